import type { Table } from "../../geometry/table/table.ts";
import { Field } from "../../network/field.ts";
import { followed, keyOf } from "../follow.ts";
import type { Drawn, Output } from "../output.ts";
import { plotOutput } from "../plot/draw_plot.ts";
import type { PlotSettings } from "../plot/options.ts";
import { currentTable, type ShownTable } from "./shown_table.ts";
import { tablePlot } from "./table_plot.ts";
import { tableHTML, tableText } from "./table_view.ts";

/** A table's rows, or the plot of its columns. */
export function drawTable({ source, style }: ShownTable, settings: PlotSettings): Drawn {
  const look = { ...settings, title: settings.title || style.label };
  const render = (table: Table): Output =>
    settings.y === undefined
      ? { text: tableText(table, look), html: tableHTML(table, look) }
      : plotOutput(tablePlot(table, style, settings), settings);
  const key = source instanceof Field ? keyOf([source, style, settings]) : undefined;
  return followed(currentTable(source), { key, read: () => currentTable(source), render });
}
