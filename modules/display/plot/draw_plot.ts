import type { DrawList } from "../../scene/draw/draw_list.ts";
import { flatten } from "../../scene/draw/flatten.ts";
import type { Plot } from "../../scene/draw/plot.ts";
import type { SoNode } from "../../scene/graph/node.ts";
import { plotSVG } from "../../still/plot/plot_svg.ts";
import { followed, keyOf } from "../follow.ts";
import type { Drawn, Output } from "../output.ts";
import { summarizeCurves } from "./curve_summary.ts";
import { plotFigure } from "./figure.ts";
import { type PlotSettings, withSettings } from "./options.ts";

/** An output for each plot of a flattened scene. `key` is absent if nothing in it can change. */
export function drawPlots(
  list: DrawList,
  { root, key, plot: settings }: { root: SoNode; key?: string; plot: PlotSettings },
): Drawn[] {
  return list.plots.map((plot, index) =>
    followed(plot, {
      key: key && keyOf([key, index, settings]),
      read() {
        const { plots, notes } = flatten(root);
        return plots[index] ?? notes.join("\n");
      },
      render: (now) => plotOutput(now, settings),
    })
  );
}

export function plotOutput(given: Plot, settings: PlotSettings): Output {
  const plot = withSettings(given, settings);
  return {
    text: summarizeCurves(plot.curves.map(({ data }) => data)),
    svg: plotSVG(plot, settings),
    plotly: JSON.stringify(plotFigure(plot, settings)),
  };
}
