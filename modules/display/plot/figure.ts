import type { Plot, PlotAxis } from "../../scene/draw/plot.ts";
import {
  chartOf,
  GRID_COLOR,
  PLOT_HEIGHT,
  type PlotSize,
  type Series,
  standsAlone,
} from "../../still/plot/chart.ts";
import { runsRightward } from "../../still/plot/thinning.ts";
import { FONT } from "../../still/svg.ts";

type Settings = Record<string, unknown>;

/** The content of the MIME type `application/vnd.plotly.v1+json`. */
export interface PlotFigure {
  data: Settings[];
  layout: Settings;
  config: Settings;
}

const DASHES = { solid: "solid", dashed: "dash", dotted: "dot", none: "solid" };
const TRANSPARENT = "rgba(0,0,0,0)";

export function plotFigure(plot: Plot, { width, height = PLOT_HEIGHT }: PlotSize = {}): PlotFigure {
  const { title, xAxis, yAxis, series, hasLegend, note, ink, paper = TRANSPARENT } = chartOf(plot);
  const corner = { xref: "paper", yref: "paper", x: 1, y: 1, xanchor: "right", yanchor: "top" };
  return {
    data: series.map(traceOf),
    layout: {
      title: { text: literal(title), x: 0, xref: "paper", font: { size: 15 } },
      font: { family: FONT, size: 12, color: ink },
      height,
      ...width && { width },
      margin: { l: 64, r: 24, t: title ? 48 : 28, b: 48 },
      paper_bgcolor: paper,
      plot_bgcolor: paper,
      xaxis: axisOf(xAxis, ink),
      yaxis: axisOf(yAxis, ink),
      showlegend: hasLegend,
      hovermode: series.length <= 10 && series.every(runsRightward) ? "x" : "closest",
      hoverlabel: { namelength: -1 },
      modebar: { bgcolor: TRANSPARENT, color: ink, activecolor: ink },
      annotations: note ? [{ ...corner, text: note, showarrow: false, yshift: 16 }] : [],
    },
    // A responsive plot takes its height from the output area, which in JupyterLab has none of its
    // own, and collapses at the first resize. The share button would upload the data.
    config: { responsive: false, displaylogo: false, showSendToCloud: false },
  };
}

/** Plotly reads tags, entities, TeX between dollar signs and `%{…}` in any text. */
function literal(text: string): string {
  return text.replace(/[&<>$]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`);
}

function axisOf({ title, range }: PlotAxis, ink: string): Settings {
  return {
    type: "linear",
    title: { text: literal(title), standoff: 10 },
    ...range && { range },
    automargin: true,
    zeroline: false,
    showline: true,
    linecolor: ink,
    ticks: "outside",
    tickcolor: ink,
    gridcolor: GRID_COLOR,
    // The default writes a thousandth of a millimetre as "1m".
    exponentformat: "e",
  };
}

function traceOf(series: Series): Settings {
  const { name, color, x, y, lineStyle, lineWidth, marker, markerSize } = series;
  const plain = (values: number[]): (number | null)[] =>
    values.map((value) => Number.isFinite(value) ? value : null);
  const dotted = marker === "none" && lineStyle !== "none" &&
    y.some((_, i) => standsAlone(series, i));
  const parts = [lineStyle !== "none" && "lines", (marker !== "none" || dotted) && "markers"];
  return {
    type: "scatter",
    name: literal(name),
    x: plain(x),
    y: plain(y),
    mode: parts.filter(Boolean).join("+") || "none",
    line: { color, width: lineWidth, dash: DASHES[lineStyle] },
    marker: {
      color,
      opacity: 1,
      line: { width: 0 },
      symbol: marker === "square" ? "square" : "circle",
      size: dotted ? y.map((_, i) => standsAlone(series, i) ? lineWidth + 2 : 0) : markerSize,
    },
  };
}
