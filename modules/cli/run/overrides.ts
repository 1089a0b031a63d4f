/** `--set Module.field=value`. @module */
import { sameValue } from "../../network/conversion.ts";
import { fieldOf } from "../../network/field.ts";
import type { FieldState } from "../../network/field_state.ts";
import type { Module } from "../../network/module.ts";
import { unknownName } from "../../network/suggest.ts";
import { analysis, blaming } from "../../scripting/analysis.ts";

/** The fields that an override has taken hold of, with its path and value. */
const held = new Map<FieldState, { path: string; value: unknown }>();
const seenNames = new Set<string>();

/** Sets and pins the module's overridden fields, before a script can get at them. */
export function applyOverrides(module: Module): void {
  seenNames.add(module.name);
  for (const [path, text] of analysis.overrides) {
    const [moduleName, fieldName] = splitPath(path);
    if (moduleName !== module.name) continue;
    blaming(`--set ${path}`, () => {
      if (module.definition.placeholder) throw new Error(`Fieldbook has no ${module.type()}`);
      const { state } = module.field(fieldName);
      if (!held.has(state)) held.set(state, { path, value: pin(state, text) });
    });
  }
}

/** The overrides that never met their module. */
export function unmatchedOverrides(): string[] {
  return [...analysis.overrides.keys()].filter((path) => !seenNames.has(splitPath(path)[0]))
    .map((path) =>
      `--set ${path}: ${unknownName("module", splitPath(path)[0], seenNames).message}`
    );
}

/** A module may still write its own field, as when it clamps a slice to the image. */
export function changedOverrides(): string[] {
  return [...held].filter(([state, { value }]) => !sameValue(state.value, value))
    .map(([{ spec, value }, { path }]) =>
      `--set ${path}: The module has changed it to ${spec.type.format(value).slice(0, 200)}`
    );
}

function pin(state: FieldState, text: string): unknown {
  const { role, name, spec: { type }, min, max } = state;
  if (role === "output") throw new Error("It is a result, and cannot be set");
  if (type.kind !== "value") throw new Error(`A field of type ${type.name} takes no value`);
  if (name === "instanceName") throw new Error("A module's name cannot be set");
  const value = type.parse(text);
  if (typeof value === "number" && (value < min || value > max)) {
    throw new Error(`It must lie between ${min} and ${max}`);
  }
  fieldOf(state).setStringValue(text);
  state.pinned = true;
  return value;
}

function splitPath(path: string): [string, string] {
  const dot = path.indexOf(".");
  return [path.slice(0, dot), path.slice(dot + 1)];
}
