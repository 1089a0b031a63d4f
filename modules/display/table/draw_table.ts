import { Table } from "../../geometry/table/table.ts";
import { describe } from "../../math/checks.ts";
import { upstreamProblem } from "../../network/computation.ts";
import { Field } from "../../network/field.ts";
import { followed, keyOf } from "../follow.ts";
import type { Drawn } from "../output.ts";
import type { PlotSettings } from "../plot/options.ts";
import type { ShownTable } from "./shown_table.ts";
import { tableHTML, tableText } from "./table_view.ts";

export function drawTable({ source, style }: ShownTable, settings: PlotSettings): Drawn {
  const look = { ...settings, title: settings.title || style.label };
  const read = (): { content: Table | string } => ({ content: currentTable(source) });
  return followed(read(), {
    key: source instanceof Field ? keyOf([source, style, settings]) : undefined,
    read,
    render: ({ content }) =>
      typeof content === "string"
        ? { text: content }
        : { text: tableText(content, look), html: tableHTML(content, look) },
  });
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
