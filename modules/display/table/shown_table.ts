import { Table } from "../../geometry/table/table.ts";
import { describe } from "../../math/checks.ts";
import { upstreamProblem } from "../../network/computation.ts";
import { Field } from "../../network/field.ts";
import { Module } from "../../network/module.ts";
import { checkStyle, type Style } from "../../scene/quick/style.ts";
import type { PlotOptions } from "../plot/options.ts";

/** A table among the things of `show`, or a field that is followed for its table. */
export class ShownTable {
  constructor(readonly source: Table | Field, readonly style: Style) {
    checkStyle(style);
  }
}

/**
 * The table that a thing stands for, if any. `standIns` are the outputs that a module would
 * otherwise be drawn as; an option that only a table heeds picks its table among all of them.
 */
export function tableSourceOf(
  thing: unknown,
  standIns: readonly unknown[],
  { y, maxRows, digits }: PlotOptions,
): Table | Field | undefined {
  if (!(thing instanceof Module)) return isTableSource(thing) ? thing : undefined;
  const outputs = (y ?? maxRows ?? digits) === undefined
    ? standIns
    : thing.outputs().map((name) => thing.field(name));
  return outputs.find(isTableSource);
}

/** The table as it is now, or why there is none. */
export function currentTable(source: Table | Field): Table | string {
  if (source instanceof Table) return source;
  const value: unknown = source.value;
  if (value instanceof Table) return value;
  if (value !== null) return `${source.fullName()} holds ${describe(value)}, which is no table.`;
  const problem = upstreamProblem(source.state);
  return problem
    ? `${source.fullName()} is empty. ${problem.text}`
    : `${source.fullName()} is empty.`;
}

/** An empty field is judged by the class that it declares. */
function isTableSource(thing: unknown): thing is Table | Field {
  if (!(thing instanceof Field)) return thing instanceof Table;
  const { kind, objectClass } = thing.state.spec.type;
  return kind === "object" && (objectClass === Table || thing.value instanceof Table);
}
