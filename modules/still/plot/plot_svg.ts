import type { Plot, PlotAxis } from "../../scene/draw/plot.ts";
import { element, estimateWidth, fitText, rounded, svgDocument, textElement } from "../svg.ts";
import { roundTicks, shareOf, type Tick } from "../ticks.ts";
import {
  type Chart,
  chartOf,
  GRID_COLOR,
  PLOT_HEIGHT,
  type PlotSize,
  type Series,
  standsAlone,
} from "./chart.ts";

type Range = [start: number, end: number];

/** The rectangle that holds the curves, and the values along its sides. */
interface Frame {
  page: Required<PlotSize>;
  left: number;
  top: number;
  width: number;
  height: number;
  xRange: Range;
  yRange: Range;
  xTicks: Tick[];
  yTicks: Tick[];
}

const WIDTH = 640;
/** Titles, ticks and the legend leave no room for curves in less. */
const SMALLEST = { width: 360, height: 140 };
const FONT_SIZE = 12;
const LEGEND = { row: 20, sample: 24, textWidth: 150 };

/** Renderers give up on coordinates much larger than this. */
const FARTHEST = 1e6;

/** A standalone picture of the plot, for front ends without plotly. */
export function plotSVG(plot: Plot, size: PlotSize = {}): string {
  const page = {
    width: Math.max(size.width ?? WIDTH, SMALLEST.width),
    height: Math.max(size.height ?? PLOT_HEIGHT, SMALLEST.height),
  };
  const chart = chartOf(plot), frame = frameOf(chart, page), { left, top, width, height } = frame;
  const curves = chart.series.map((series) => {
    const xs = series.x.map((x) => width * shareOf(x, frame.xRange));
    return seriesElement(series, xs, series.y.map((y) => height * (1 - shareOf(y, frame.yRange))));
  });
  return svgDocument({ ...page, title: chart.title || "Plot" }, [
    chart.paper ? element("rect", { ...page, rx: 6, fill: chart.paper }) : "",
    element("g", { fill: chart.ink }, [
      ...axesElements(chart, frame),
      ...titleElements(chart, frame),
      ...chart.hasLegend ? legendElements(chart, frame) : [],
    ]),
    // An inner picture clips the curves without needing an id.
    element("svg", { x: left, y: top, width, height }, curves),
  ]);
}

function frameOf(chart: Chart, page: Frame["page"]): Frame {
  const { series } = chart;
  const widest = (texts: string[]): number =>
    texts.reduce((width, text) => Math.max(width, estimateWidth(text, FONT_SIZE)), 0);
  const xPadding = series.some(({ marker }) => marker !== "none") ? 0.03 : 0.005;
  const xRange = rangeOf(chart.xAxis, series.flatMap(({ x }) => x), xPadding);
  const yRange = rangeOf(chart.yAxis, series.flatMap(({ y }) => y), 0.05);
  const yTicks = roundTicks(yRange, Math.min(6, page.height / 50));
  const left = Math.round(widest(yTicks.map(({ label }) => label)) + (chart.yAxis.title ? 42 : 20));
  const names = Math.min(widest(series.map(({ name }) => name)), LEGEND.textWidth);
  const width = Math.round(page.width - left - (chart.hasLegend ? names + LEGEND.sample + 34 : 28));
  const top = 16 + (chart.title ? 26 : 0) + (chart.note ? 12 : 0);
  const height = page.height - top - (chart.xAxis.title ? 50 : 30);
  const label = widest(roundTicks(xRange, 7).map(({ label }) => label));
  const xTicks = roundTicks(xRange, Math.min(7, width / (1.6 * label + 10)));
  return { page, left, top, width, height, xRange, yRange, xTicks, yTicks };
}

function rangeOf({ range }: PlotAxis, values: number[], padding: number): Range {
  if (range) return range;
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const min = finite.reduce((a, b) => Math.min(a, b)),
    max = finite.reduce((a, b) => Math.max(a, b));
  const isFlat = max - min <= 1e-13 * Math.abs(max);
  const spare = isFlat ? Math.abs(max) / 10 || 1 : padding * max - padding * min;
  return [Math.max(min - spare, -Number.MAX_VALUE), Math.min(max + spare, Number.MAX_VALUE)];
}

function axesElements({ ink }: Chart, frame: Frame): string[] {
  const { left, top, width, height, xTicks, yTicks } = frame, bottom = top + height;
  const xs = xTicks.map(({ share }) => Math.round(left + share * width - 0.5) + 0.5);
  const ys = yTicks.map(({ share }) => Math.round(bottom - share * height - 0.5) + 0.5);
  const grid = [
    ...xs.map((x) => `M${x} ${top}v${height}`),
    ...ys.map((y) => `M${left} ${y}h${width}`),
  ];
  const marks = [...xs.map((x) => `M${x} ${bottom}v5`), ...ys.map((y) => `M${left} ${y}h-5`)];
  const axes = `M${left - 0.5} ${top}V${bottom + 0.5}h${width}`;
  return [
    element("path", { d: grid.join(""), fill: "none", stroke: GRID_COLOR }),
    element("path", { d: axes + marks.join(""), fill: "none", stroke: ink }),
    ...xTicks.map(({ label }, i) =>
      textElement(label, { x: xs[i], y: bottom + 19, "text-anchor": "middle" })
    ),
    ...yTicks.map(({ label }, i) =>
      textElement(label, { x: left - 9, y: ys[i] + 4, "text-anchor": "end" })
    ),
  ];
}

function titleElements({ title, xAxis, yAxis, note }: Chart, frame: Frame): string[] {
  const { page, left, top, width, height } = frame;
  const centered = { "text-anchor": "middle", "font-size": 13 };
  return [
    textElement(fitText(title, 16, page.width - left), {
      x: left,
      y: 25,
      "font-size": 15,
      "font-weight": 600,
    }),
    textElement(note, { x: left, y: top - 7, "font-size": 11, "font-style": "italic" }),
    textElement(fitText(xAxis.title, 13, width), {
      x: left + width / 2,
      y: page.height - 10,
      ...centered,
    }),
    textElement(fitText(yAxis.title, 13, height), {
      transform: `translate(20 ${top + height / 2}) rotate(-90)`,
      ...centered,
    }),
  ];
}

function legendElements({ series }: Chart, { left, top, width, height }: Frame): string[] {
  const x = left + width + 16, room = Math.floor(height / LEGEND.row);
  const shown = series.length > room ? series.slice(0, room - 1) : series;
  const yOf = (row: number): number => top + 8 + row * LEGEND.row;
  const rows = shown.flatMap((entry, row) => {
    const y = yOf(row), sample = { ...entry, y: [0, 0] };
    return [
      seriesElement({ ...sample, marker: "none" }, [x, x + LEGEND.sample], [y, y]),
      seriesElement({ ...sample, lineStyle: "none" }, [x + LEGEND.sample / 2], [y]),
      textElement(fitText(entry.name, FONT_SIZE, LEGEND.textWidth), {
        x: x + LEGEND.sample + 8,
        y: y + 4,
      }),
    ];
  });
  const rest = shown === series ? "" : `and ${series.length - shown.length} more`;
  return [...rows, textElement(rest, { x, y: yOf(shown.length) + 4 })];
}

/** Draws a series through pixel positions; a y of NaN is a gap. */
function seriesElement(series: Series, xs: number[], ys: number[]): string {
  const { color, lineStyle, lineWidth, marker, markerSize } = series;
  const near = (value: number): number => rounded(Math.min(Math.max(value, -FARTHEST), FARTHEST));
  const places = xs.map((x, i) => Number.isNaN(ys[i]) ? "" : `${near(x)} ${near(ys[i])}`);
  const stroke = (d: string, width: number, cap: string, dashes?: string): string =>
    d && element("path", {
      d,
      fill: "none",
      stroke: color,
      "stroke-width": width,
      "stroke-linejoin": "round",
      "stroke-linecap": cap,
      "stroke-dasharray": dashes,
    });
  // A line of no length leaves just its cap: a disc or a square.
  const dots = (at: string[]): string => at.map((place) => place && `M${place}h0`).join("");
  const line = places.map((place, i) => place && (places[i - 1] ? "L" : "M") + place).join("");
  const unit = Math.max(lineWidth, 1.5);
  const dashes = { solid: undefined, dashed: `${3 * unit} ${3 * unit}`, dotted: `0 ${2.2 * unit}` };
  const drawn = lineStyle === "none" ? [] : [
    stroke(line, lineWidth, "round", dashes[lineStyle]),
    stroke(dots(places.filter((_, i) => standsAlone(series, i))), lineWidth + 2, "round"),
  ];
  if (marker !== "none") {
    drawn.push(stroke(dots(places), markerSize, marker === "square" ? "square" : "round"));
  }
  return drawn.join("");
}
