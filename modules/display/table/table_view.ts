/** A table for reading: rounded, and cut in the middle if it is long. @module */
import { type Cell, holdsNumbers } from "../../geometry/table/cells.ts";
import type { Table } from "../../geometry/table/table.ts";
import { escapeMarkup } from "../../still/markup.ts";
import { counted, withDigits } from "../wording.ts";

export interface TableLook {
  /** Replaces the table's own. */
  title?: string;
  maxRows?: number;
  digits?: number;
}

interface Column {
  heading: string;
  texts: string[];
  /** Of a column of numbers: how many characters of each text follow its last whole digit. */
  tails?: number[];
}

interface View {
  columns: Column[];
  rowCount: number;
  /** The row before which others are left out, or -1. */
  cutAt: number;
  /** Empty if all is shown. */
  note: string;
}

const MAX_ROWS = 60;
const MAX_COLUMNS = 50;
/** More would stall a browser. */
const MAX_CELLS = 100_000;
const MAX_TEXT_LENGTH = 200;
const MAX_LIST_LENGTH = 16;

function viewOf(table: Table, { maxRows = MAX_ROWS, digits = 6 }: TableLook): View {
  const names = table.columns.slice(0, MAX_COLUMNS), total = table.size();
  const rowCount = Math.min(total, maxRows, Math.floor(MAX_CELLS / Math.max(names.length, 1)));
  const first = Math.ceil(rowCount / 2);
  const rows = [...table.rows.slice(0, first), ...table.rows.slice(total - rowCount + first)];
  const columns = names.map((name): Column => {
    const cells = rows.map((row): Cell => row[name]);
    const texts = cells.map((cell) => cellText(cell, digits));
    const tails = holdsNumbers(cells)
      ? texts.map((t) => /[.e].*/.exec(t)?.[0].length ?? 0)
      : undefined;
    return { heading: shortened(table.heading(name)), texts, tails };
  });
  const cuts = [
    rowCount < total && `${rowCount.toLocaleString("en-US")} of ${counted(total, "row")}`,
    names.length < table.columns.length &&
    `${names.length} of ${counted(table.columns.length, "column")}`,
  ].filter(Boolean).join(" and ");
  const note = cuts ? `Showing ${cuts}; save the table as CSV for all` : total ? "" : "No rows";
  return { columns, rowCount, cutAt: rowCount < total ? first : -1, note };
}

function cellText(cell: Cell, digits: number): string {
  if (typeof cell === "number") return withDigits(cell, digits);
  if (typeof cell !== "object" || cell === null) return shortened(String(cell ?? ""));
  const numbers = cell.slice(0, MAX_LIST_LENGTH).map((value) => withDigits(value, digits));
  return `(${numbers.join(", ")}${cell.length > MAX_LIST_LENGTH ? ", …" : ""})`;
}

function shortened(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH).toWellFormed()}…` : text;
}

function longest(lengths: readonly number[]): number {
  return lengths.reduce((most, length) => Math.max(most, length), 0);
}

/** Its first line stands alone. */
export function tableText(table: Table, look: TableLook = {}): string {
  const { columns, rowCount, cutAt, note } = viewOf(table, look);
  // A line break or an escape code in a cell must not act on the terminal.
  const inert = (text: string): string =>
    text.replace(/\p{Cc}/gu, (code) => `\\x${code.charCodeAt(0).toString(16).padStart(2, "0")}`);
  const padded = columns.map(({ heading, texts, tails }) => {
    const tail = longest(tails ?? []);
    const aligned = texts.map((text, i) => tails ? text + " ".repeat(tail - tails[i]) : text);
    const cells = [heading, ...aligned].map(inert), width = longest(cells.map((t) => t.length));
    return cells.map((text) => tails ? text.padStart(width) : text.padEnd(width));
  });
  const lines = Array.from({ length: rowCount + 1 }, (_, i) => padded.map((c) => c[i]).join("  "));
  if (cutAt >= 0) lines.splice(cutAt + 1, 0, "…");
  const size = `${counted(table.size(), "row")}, ${counted(table.columns.length, "column")}`;
  const head = `${inert(look.title || table.title || "Table")}: ${size}`;
  return [head, ...lines, table.size() > 0 ? note : ""].map((line) => line.trimEnd())
    .filter(Boolean).join("\n  ");
}

/** The page's own text colour is kept, and lines are translucent, so any theme suits. */
const STYLES = {
  table: "border-collapse:collapse;table-layout:auto;margin:4px 0;font-size:13px;" +
    "font-variant-numeric:tabular-nums",
  heading: "padding:3px 10px;vertical-align:bottom;border-bottom:1px solid #888",
  cell: "padding:3px 10px;vertical-align:top",
  number: "text-align:right;white-space:nowrap",
  short: "text-align:left;white-space:pre",
  long: "text-align:left;white-space:pre-wrap;min-width:16em;overflow-wrap:anywhere",
};
const LONGEST_UNBROKEN = 40;

export function tableHTML(table: Table, look: TableLook = {}): string {
  const { columns, rowCount, cutAt, note } = viewOf(table, look);
  const title = look.title || table.title;
  const headings = columns.map(({ heading, tails }) =>
    `<th scope="col" style="${STYLES.heading};text-align:${tails ? "right" : "left"}">` +
    `${escapeMarkup(heading)}</th>`
  );
  const cells = columns.map(columnHTML);
  const rows = Array.from({ length: rowCount }, (_, i) => cells.map((c) => c[i]).join(""));
  const dots = ({ tails }: Column): string =>
    `<td style="${STYLES.cell};${tails ? STYLES.number : STYLES.short}">⋮</td>`;
  if (cutAt >= 0) rows.splice(cutAt, 0, columns.map(dots).join(""));
  return [
    `<div class="tex2jax_ignore mathjax_ignore">`,
    title && `<b>${escapeMarkup(title)}</b>`,
    `<div style="overflow-x:auto"><table style="${STYLES.table}">`,
    `<thead><tr>${headings.join("")}</tr></thead>`,
    `<tbody>${rows.map((row) => `<tr>${row}</tr>`).join("")}</tbody></table></div>`,
    note && `<div style="font-size:12px;opacity:0.75">${note}</div>`,
    "</div>",
  ].join("");
}

function columnHTML({ texts, tails }: Column): string[] {
  // In digits, of which a point takes half.
  const widths = tails?.map((tail) => Math.max(tail - 0.5, 0)), widest = longest(widths ?? []);
  return texts.map((text, i) => {
    const style = widths
      ? `${STYLES.number};padding-right:calc(10px + ${widest - widths[i]}ch)`
      : STYLES[text.length > LONGEST_UNBROKEN ? "long" : "short"];
    return `<td style="${STYLES.cell};${style}">${escapeMarkup(text)}</td>`;
  });
}
