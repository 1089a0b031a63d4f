/** Reads the built-in modules, with their fields, from the running library. */
import { createContext } from "../../mod.ts";
import * as catalog from "../../modules/catalog/mod.ts";
import type { FieldState } from "../../modules/network/field_state.ts";

export function moduleLines(): string[] {
  const context = createContext();
  return Object.values(catalog).flatMap(({ type }) => [
    `${type} | exists`,
    ...[...context.addModule(type).states()].flatMap((state) => fieldLines(type, state)),
  ]);
}

function fieldLines(owner: string, { name, role, spec }: FieldState): string[] {
  const { type, initial, min, max, deprecated = [], deprecatedItems = {} } = spec;
  const kind = [role, type.name, type.objectClass && `(${type.objectClass.name})`];
  const initialText = type.kind === "value" && `= ${JSON.stringify(type.format(initial))}`;
  const facts = [
    [...kind, initialText].filter(Boolean).join(" "),
    ...min === undefined ? [] : [`at least ${min}`],
    ...max === undefined ? [] : [`at most ${max}`],
    ...spec.optional ? ["may be empty"] : [],
    ...type.items?.map((item) => `item ${item}`) ?? [],
    ...deprecated.map((old) => `formerly ${old}`),
    ...Object.entries(deprecatedItems).map(([old, item]) => `item ${item} formerly ${old}`),
  ];
  return facts.map((fact) => `${owner}.${name} | ${fact}`);
}
