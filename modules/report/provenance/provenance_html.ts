import { scriptSafe } from "../../display/embed.ts";
import { tableHTML as recordsHTML } from "../../display/table/table_view.ts";
import { type JsonRecord, type JsonValue, tableIn } from "../../scripting/json_value.ts";
import { escapeMarkup } from "../../still/markup.ts";
import type { ModuleSettings, Provenance } from "./provenance.ts";

/** A result is what a report is for, so far more of it is shown than of a table in a cell. */
const RESULT_ROWS = 1000;
const CHANGED = "unknown: the file changed after it was read";

/** The foot of a report: tables to read, and the same as JSON for programs. */
export function provenanceHTML(provenance: Provenance): string {
  const { versions, source, overrides, modules, files } = provenance;
  const made = `Made ${source ? `from ${source} ` : ""}by Fieldbook ${versions.fieldbook} ` +
    `on Deno ${versions.deno} (V8 ${versions.v8})`;
  const json = scriptSafe(JSON.stringify(provenance));
  return [
    `<footer><details><summary>${escapeMarkup(made)}</summary>`,
    valuesHTML("Arguments", provenance.arguments),
    valuesHTML("Overrides", overrides),
    tableHTML("Files read, with SHA-256", files.map((file) => [file.path, file.sha256 ?? CHANGED])),
    ...Object.entries(modules).map(([name, settings]) => moduleHTML(name, settings)),
    `</details><script type="application/json" id="provenance">${json}</script></footer>`,
  ].join("\n");
}

/** A table of named values; nothing if there are none. */
function valuesHTML(caption: string, values: JsonRecord): string {
  return tableHTML(caption, Object.entries(values).map(([name, value]) => [name, textOf(value)]));
}

/** Like `valuesHTML`, but each list of records stands below the rest as a table of its own. */
export function resultsHTML(caption: string, results: JsonRecord): string {
  const all = Object.entries(results).map(([name, value]) => ({
    name,
    value,
    table: tableIn(value),
  }));
  const plain = all.filter(({ table }) => !table).map(({ name, value }) => [name, textOf(value)]);
  const tables = all.map(({ name, table }) => {
    const title = plain.length > 0 ? name : `${caption} · ${name}`;
    return table
      ? `<div class="result">${recordsHTML(table, { title, maxRows: RESULT_ROWS })}</div>`
      : "";
  });
  return tableHTML(caption, plain) + tables.join("");
}

function moduleHTML(name: string, { type, parameters, connections }: ModuleSettings): string {
  const connected = Object.entries(connections).map(([field, sources]) => {
    const value = Object.hasOwn(parameters, field) ? `${textOf(parameters[field])} ` : "";
    return [field, `${value}← ${sources.join(", ")}`];
  });
  return valuesHTML(`${name} (${type})`, { ...parameters, ...Object.fromEntries(connected) });
}

function tableHTML(caption: string, rows: string[][]): string {
  if (rows.length === 0) return "";
  const cells = rows.map(([name, value]) =>
    `<tr><th scope="row">${escapeMarkup(name)}</th><td>${escapeMarkup(value)}</td></tr>`
  );
  return `<table class="values"><caption>${escapeMarkup(caption)}</caption>${
    cells.join("")
  }</table>`;
}

function textOf(value: JsonValue): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
