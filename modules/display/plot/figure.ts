import type { Plot } from "../../scene/draw/plot.ts";
import { type Axis, stepsByOne } from "../../still/plot/axis.ts";
import {
  BAR_SHARE,
  type Chart,
  chartOf,
  GRID,
  isOutlined,
  PLOT_HEIGHT,
  type PlotSize,
} from "../../still/plot/chart.ts";
import { type Series, standsAlone } from "../../still/plot/series.ts";
import { runsRightward } from "../../still/plot/thinning.ts";
import { estimateWidth, FONT, NEUTRAL_INK } from "../../still/svg.ts";
import { LIGHT_THEME } from "../../viewer/theme.ts";
import { hoverFormat, logTickCount, tickFormat } from "./number_formats.ts";

type Settings = Record<string, unknown>;

/** The content of the MIME type `application/vnd.plotly.v1+json`. */
export interface PlotFigure {
  data: Settings[];
  layout: Settings;
  config: Settings;
}

const DASHES = { solid: "solid", dashed: "dash", dotted: "dot", none: "solid" };
const TRANSPARENT = "rgba(0,0,0,0)";
/** The kernel does not know the page's theme, and only in a span does plotly let CSS through. */
const PAGE_INK = ['<span style="fill:currentColor">', "</span>"];
/** Of an output in a window 480 pixels wide. */
const NARROW_WIDTH = 360;
const MOST_COMPARED = 10;

export function plotFigure(plot: Plot, { width, height = PLOT_HEIGHT }: PlotSize = {}): PlotFigure {
  const chart = chartOf(plot), { series, bare, ink = NEUTRAL_INK, paper = TRANSPARENT } = chart;
  const title = bare ? [] : linesOf(chart.title, width), notes = bare ? [] : chart.notes;
  const lines = (texts: string[]): string => texts.map((text) => inked(text, chart)).join("<br>");
  const corner = { xref: "paper", yref: "paper", x: 1, y: 1, xanchor: "right", yanchor: "bottom" };
  // The toolbar has the top 26 pixels to itself.
  const top = 28 + 20 * title.length + 15 * notes.length;
  return {
    data: series.map((entry) => traceOf(entry, chart)),
    layout: {
      title: {
        text: lines(title),
        ...{
          x: 0,
          y: 1,
          xanchor: "left",
          yanchor: "top",
          pad: { l: 8, t: title.length > 1 ? 40 : 28 },
        },
        font: { size: 15, weight: 600 },
      },
      font: { family: FONT, size: 12, color: ink },
      height,
      ...width && { width },
      margin: bare
        ? { l: 0, r: 0, t: 0, b: 0 }
        : { l: 48, r: 16, t: top + (title.length ? 6 : 0), b: 40 },
      paper_bgcolor: paper,
      plot_bgcolor: paper,
      xaxis: { ...axisOf(chart.xAxis, chart), ...hoverTitleOf(chart) },
      yaxis: axisOf(chart.yAxis, chart),
      barmode: chart.xAxis.categories ? "group" : "overlay",
      bargap: 1 - BAR_SHARE,
      showlegend: chart.hasLegend,
      // Below the plot, where it costs a narrow page no width.
      legend: {
        orientation: "h",
        x: 0,
        y: 0,
        yref: "container",
        yanchor: "bottom",
        maxheight: 0.25,
      },
      hovermode: comparesAlongX(chart) ? "x unified" : "closest",
      hoverlabel: {
        bgcolor: LIGHT_THEME.background,
        bordercolor: LIGHT_THEME.muted,
        font: { family: FONT, size: 12, color: LIGHT_THEME.text },
        align: "left",
      },
      modebar: { bgcolor: TRANSPARENT, color: ink, activecolor: ink },
      annotations: notes.length === 0 ? [] : [
        {
          ...corner,
          text: lines(notes),
          align: "right",
          showarrow: false,
          opacity: 0.75,
          font: { size: 11 },
        },
      ],
    },
    // A responsive plot takes its height from the output area, which in JupyterLab has none of its
    // own, and collapses at the first resize. The share button would upload the data.
    config: {
      responsive: false,
      displaylogo: false,
      showSendToCloud: false,
      modeBarButtonsToRemove: ["select2d", "lasso2d"],
    },
  };
}

/** Plotly reads tags, entities, TeX between dollar signs and `%{…}` in any text. */
function literal(text: string): string {
  return text.replace(/[&<>$]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`);
}

function inked(text: string, { ink }: Chart): string {
  return ink || !text ? literal(text) : PAGE_INK.join(literal(text));
}

/** Plotly breaks no lines, so a title that may not fit is split near its middle. */
function linesOf(title: string, width = NARROW_WIDTH): string[] {
  const at = estimateWidth(title, 15) > width ? title.indexOf(" ", 0.4 * title.length) : -1;
  return at > 0 ? [title.slice(0, at), title.slice(at + 1)] : [title].filter(Boolean);
}

/** Whether hovering lists all series at one x, or else names the nearest point. */
function comparesAlongX({ series, xAxis }: Chart): boolean {
  const isLine = (entry: Series): boolean => entry.lineStyle !== "none" && runsRightward(entry);
  return series.length <= MOST_COMPARED && !xAxis.categories &&
    series.every((entry) => entry.bars || isLine(entry));
}

function hoverTitleOf(chart: Chart): Settings {
  if (!comparesAlongX(chart)) return {};
  const { xAxis, series } = chart, name = literal(xAxis.title || "x");
  const text = series.some(({ bars }) => bars) ? name : `${name}: %{x:${hoverFormat(xAxis)}}`;
  // Plotly lays a white line, two pixels thicker, under the one that marks x. This makes that none.
  return { unifiedhovertitle: { text }, spikethickness: -2, spikecolor: NEUTRAL_INK };
}

function axisOf(axis: Axis, chart: Chart): Settings {
  const { title, range, log, categories } = axis, { ink = NEUTRAL_INK } = chart;
  const [tickprefix, ticksuffix] = chart.ink ? ["", ""] : PAGE_INK;
  const scale = categories
    ? {
      type: "category",
      categoryorder: "array",
      categoryarray: categories.map(literal),
      showgrid: false,
    }
    : {
      type: log ? "log" : "linear",
      tickformat: tickFormat(axis),
      labelalias: { [`${tickprefix}0e+0${ticksuffix}`]: `${tickprefix}0${ticksuffix}` },
      ...log && { nticks: logTickCount(axis) },
      ...stepsByOne(axis) && { dtick: 1 },
    };
  return {
    ...scale,
    ...range && { range: log ? range.map(Math.log10) : range },
    visible: !chart.bare,
    title: { text: inked(title, chart), standoff: 10, font: { size: 13 } },
    tickprefix,
    ticksuffix,
    automargin: true,
    zeroline: false,
    showline: true,
    linecolor: ink,
    ticks: "outside",
    tickcolor: ink,
    gridcolor: translucent(GRID.color, GRID.opacity),
  };
}

function translucent(hex: string, opacity: number): string {
  return `rgba(${[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16))},${opacity})`;
}

function traceOf(series: Series, chart: Chart): Settings {
  const { categories } = chart.xAxis;
  const names = categories && series.x.map((index) => literal(categories[index]));
  const plain = (values: number[]): (number | null)[] =>
    values.map((value) => Number.isFinite(value) ? value : null);
  return {
    name: inked(series.name, chart),
    x: names ?? plain(series.x),
    // In a hover text, x itself would come in the page's ink.
    ...names && { customdata: names },
    y: plain(series.y),
    ...series.pointNames && { hovertext: series.pointNames.map(literal) },
    hovertemplate: `${hoverTextOf(series, chart)}<extra></extra>`,
    ...series.bars ? barLook(series, categories ? undefined : series.bars) : pointLook(series),
  };
}

function hoverTextOf(series: Series, chart: Chart): string {
  const { xAxis, yAxis } = chart, name = chart.hasLegend ? literal(series.name) : "";
  const y = `%{y:${hoverFormat(yAxis)}}`, yName = literal(yAxis.title || "y");
  const along = (value: string): string => `%{${value}:${hoverFormat(xAxis)}}`;
  const x = xAxis.categories
    ? "%{customdata}"
    : series.bars
    ? `${along("customdata[0]")} to ${along("customdata[1]")}`
    : along("x");
  if (comparesAlongX(chart)) {
    return `${series.bars ? [name, x].filter(Boolean).join(", ") : name || yName}: ${y}`;
  }
  const head = [series.pointNames && "<b>%{hovertext}</b>", name].filter(Boolean);
  return [...head, `${literal(xAxis.title || "x")}: ${x}`, `${yName}: ${y}`].join("<br>");
}

/** Plotly itself sets the bars of categories side by side. */
function barLook(series: Series, bins: Series["bars"]): Settings {
  const { color, fill = 1 } = series;
  return {
    type: "bar",
    marker: {
      color: translucent(color, fill),
      line: { color, width: isOutlined(series) ? 1 : 0.3 },
    },
    ...bins && {
      width: bins.from.map((from, i) => bins.to[i] - from),
      customdata: bins.from.map((from, i) => [from, bins.to[i]]),
    },
  };
}

function pointLook(series: Series): Settings {
  const { color, opacity = 1, y, lineStyle, lineWidth, marker, markerSize } = series;
  const dotted = marker === "none" && lineStyle !== "none" &&
    y.some((_, i) => standsAlone(series, i));
  const parts = [lineStyle !== "none" && "lines", (marker !== "none" || dotted) && "markers"];
  return {
    type: "scatter",
    mode: parts.filter(Boolean).join("+") || "none",
    line: {
      color: opacity < 1 ? translucent(color, opacity) : color,
      width: lineWidth,
      dash: DASHES[lineStyle],
    },
    marker: {
      color,
      opacity,
      line: { width: 0 },
      symbol: marker === "square" ? "square" : "circle",
      size: dotted ? y.map((_, i) => standsAlone(series, i) ? lineWidth + 2 : 0) : markerSize,
    },
  };
}
