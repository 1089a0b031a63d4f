import { describe } from "../math/checks.ts";
import { Field } from "../network/field.ts";
import type { Unchecked } from "../network/field_spec.ts";
import { Module } from "../network/module.ts";
import { checkOptions } from "../network/suggest.ts";
import { SoNode } from "../scene/graph/node.ts";
import { expectOption, isPositive } from "../scene/quick/style.ts";
import { visibleFields } from "./field_table.ts";

/** A field with a label or slider of your choosing. */
export interface PanelRow {
  /** The field to show and change. */
  field: Field<Unchecked, Unchecked>;
  /** The field's name if absent. */
  label?: string;
  /** The slider's left end. It follows the field's limit, or else its value, if absent. */
  min?: number;
  /** The slider's right end. */
  max?: number;
  /** The slider's smallest move. */
  step?: number;
}

/** A module or scene node for all its visible fields, one field, or a row. */
export type PanelMember = Module<Unchecked> | SoNode | Field<Unchecked, Unchecked> | PanelRow;

/** Controls for fields. It draws itself as a cell's last expression, or through `show`. */
export class Panel {
  /**
   * The heading.
   * @internal
   */
  readonly title: string;
  /**
   * One for each control.
   * @internal
   */
  readonly rows: (PanelRow & { label: string })[];

  /**
   * Scripts use `panel`.
   * @internal
   */
  constructor(members: readonly PanelMember[]) {
    const rows = members.flatMap(rowsOf);
    if (rows.length === 0) throw new TypeError("A panel needs a module or some fields");
    const holders = [...new Set(rows.map(({ field }) => field.state.holder))];
    this.title = holders.map((holder) => holder.label()).join(", ");
    this.rows = rows.map((row) => ({
      ...row,
      label: row.label ?? (holders.length > 1 ? row.field.fullName() : row.field.getName()),
    }));
  }
}

/** Sliders, check boxes, menus, buttons and read-outs for fields, live in both directions. */
export function panel(...members: (PanelMember | readonly PanelMember[])[]): Panel {
  return new Panel(members.flat());
}

/** An SoGroup, for one, has no field that a panel could show. */
export function hasPanel(member: PanelMember): boolean {
  return rowsOf(member).length > 0;
}

function rowsOf(member: PanelMember): PanelRow[] {
  if (member instanceof Field) return [{ field: member }];
  if (member instanceof Module || member instanceof SoNode) {
    const fields = visibleFields(member).filter(({ state }) =>
      !state.carriesObjects && !(state.role === "output" && state.spec.type.kind === "trigger")
    );
    const status = member.findState("statusMessage")?.role === "output";
    return [...fields, ...status ? [member.field("statusMessage")] : []].map((field) => ({
      field,
    }));
  }
  if (!(member?.field instanceof Field)) {
    throw new TypeError(
      `A panel takes modules, nodes, fields or { field, … }, got ${describe(member)}`,
    );
  }
  checkOptions(member, ["field", "label", "min", "max", "step"], "panel");
  const { label, min = -Infinity, max = Infinity, step } = member;
  expectOption("label", label, typeof label === "string", "a string");
  expectOption("min", min, typeof min === "number" && min < max, "a number below max");
  expectOption("max", max, typeof max === "number", "a number");
  expectOption("step", step, isPositive(step), "a number above 0");
  return [member];
}
