import { Table } from "../../geometry/table/table.ts";
import { Field } from "../../network/field.ts";
import { Module } from "../../network/module.ts";
import type { Style } from "../../scene/quick/style.ts";
import type { PlotOptions } from "../plot/options.ts";

/** A table among the things of `show`, or a field that is followed for its table. */
export class ShownTable {
  constructor(readonly source: Table | Field, readonly style: Style) {}
}

/**
 * The table that a thing stands for, if any. `standIns` are what it would otherwise be drawn as:
 * itself, or the outputs of a module.
 */
export function tableSourceOf(
  thing: unknown,
  standIns: readonly unknown[],
  _options: PlotOptions,
): Table | Field | undefined {
  return (thing instanceof Module ? standIns : [thing]).find(isTableSource);
}

/** An empty field is judged by the class that it declares. */
function isTableSource(thing: unknown): thing is Table | Field {
  if (!(thing instanceof Field)) return thing instanceof Table;
  const { kind, objectClass } = thing.state.spec.type;
  return kind === "object" && (objectClass === Table || thing.value instanceof Table);
}
