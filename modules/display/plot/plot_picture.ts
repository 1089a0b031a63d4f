/** A plot as a file. @module */
import { vectorAt } from "../../math/vector.ts";
import type { DrawList } from "../../scene/draw/draw_list.ts";
import type { Plot } from "../../scene/draw/plot.ts";
import { currentTable, ShownTable } from "../table/shown_table.ts";
import { tablePlot } from "../table/table_plot.ts";
import type { Composition } from "../things.ts";
import { viewIndices } from "../views.ts";
import { withSettings } from "./options.ts";

/** The plot of a composition, if it has one. Throws if there is more, which a picture would lack. */
export function lonePlot(composition: Composition, list?: DrawList): Plot | undefined {
  const { parts, plot: settings, scene: { background } } = composition;
  const plots = [...list?.plots ?? []];
  for (const part of parts) {
    if (!(part instanceof ShownTable)) continue;
    if (settings.y === undefined) {
      throw new TypeError("A picture of a table is a plot of it: give y, the column to plot");
    }
    const table = currentTable(part.source);
    if (typeof table === "string") throw new RangeError(table);
    plots.push(tablePlot(table, part.style, settings));
  }
  if (plots.length === 0) return undefined;
  const others = list ? viewIndices(list).length : 0;
  if (plots.length + others > 1 || parts.length > 1) {
    throw new TypeError(
      "A picture holds one plot and nothing else. Join curves with CurveList.from, or use show",
    );
  }
  return {
    ...withSettings(plots[0], settings),
    background: typeof background === "object" ? vectorAt(background, 0) : background,
  };
}
