import { sameValue } from "../network/conversion.ts";
import { STATUS_FIELD_NAMES } from "../network/definition.ts";
import type { Field } from "../network/field.ts";
import type { FieldState } from "../network/field_state.ts";
import type { Module } from "../network/module.ts";
import { escapeMarkup } from "../still/markup.ts";
import { valueText } from "./summary.ts";

export interface FieldTable {
  html: string;
  text: string;
}

const SECTIONS = { input: "Inputs", parameter: "Parameters", output: "Outputs" };
/** The page's own colour, fainter, reads in any theme. */
const MUTED = "opacity:0.7";
const CELL = "text-align:left;vertical-align:top;padding:2px 12px 2px 8px";
const LONGEST_UNBROKEN = 18;

export function isStatusField({ role, name }: FieldState): boolean {
  return role === "output" && STATUS_FIELD_NAMES.includes(name);
}

/** The fields that a reader cares about. The status fields become the table's headline. */
export function visibleFields(holder: { fields(): Field[] }): Field[] {
  return holder.fields().filter(({ state }) =>
    !state.spec.hidden && !state.spec.noEffect && !isStatusField(state)
  );
}

export function moduleTable(module: Module): FieldTable {
  const { state, message } = module.getStatus();
  const title = `${module.name} (${module.type()})`;
  const status = state === "valid" ? "" : state === "failed" ? `Failed: ${message}` : message;
  const fields = visibleFields(module).filter((field) => field.getType() !== "Trigger");
  return fieldTable({ title, status, fields, nameOf: (field) => field.getName() });
}

export function fieldTable(
  content: { title: string; status?: string; fields: Field[]; nameOf(field: Field): string },
): FieldTable {
  const { title, status, fields, nameOf } = content;
  const width = fields.reduce((most, field) => Math.max(most, nameOf(field).length), 0);
  const lines = [title, status].filter(Boolean);
  const rows: string[] = [];
  for (const [role, heading] of Object.entries(SECTIONS)) {
    const members = fields.filter((field) => field.state.role === role);
    if (members.length === 0) continue;
    rows.push(`<tr><td colspan="2" style="${CELL};${MUTED}">${heading}</td></tr>`);
    for (const field of members) {
      const [name, value, source] = [nameOf(field), valueText(field), sourceText(field)];
      lines.push(`  ${name.padEnd(width)}  ${value} ${source}`.trimEnd());
      rows.push(row(field, [name, value, source]));
    }
  }
  const warning = status ? `<div style="color:#c8642c">${escapeMarkup(status)}</div>` : "";
  return {
    text: lines.join("\n"),
    html: `<div class="tex2jax_ignore mathjax_ignore"><b>${escapeMarkup(title)}</b>${warning}` +
      `<table style="margin:4px 0;table-layout:auto;font-size:12px">${rows.join("")}</table></div>`,
  };
}

function sourceText({ state: { sources } }: Field): string {
  return sources.length > 0 ? `← ${sources.map(({ path }) => path).join(", ")}` : "";
}

/** A parameter that differs from its default is set in bold. */
function row({ state }: Field, cells: string[]): string {
  const [name, value, source] = cells.map(escapeMarkup);
  const changed = state.role === "parameter" && !sameValue(state.value, state.spec.initial);
  // In the value's cell, since a narrow page has no room for a third column.
  const from = source && ` <span style="${MUTED};display:inline-block">${source}</span>`;
  // Such a page also has to break the longest names.
  const words = cells[0].length > LONGEST_UNBROKEN
    ? name.replace(/(?<=[a-z])(?=[A-Z])/g, "<wbr>")
    : name;
  return `<tr title="${escapeMarkup(state.spec.doc ?? "")}">` +
    `<td style="${CELL};font-family:monospace">${words}</td>` +
    `<td style="${CELL};overflow-wrap:anywhere">${
      changed ? `<b>${value}</b>` : value
    }${from}</td></tr>`;
}
