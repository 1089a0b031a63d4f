/** The options of `show` that concern tables and plots. @module */
import { CurveData, CurveList } from "../../geometry/curves/curves.ts";
import { finiteNumbers } from "../../math/checks.ts";
import { Field } from "../../network/field.ts";
import { asPoints, type Plot, type PlotAxis } from "../../scene/draw/plot.ts";
import { SoNode } from "../../scene/graph/node.ts";
import { expectOption } from "../../scene/quick/style.ts";
import type { PlotSize } from "../../still/plot/chart.ts";
import { ShownTable } from "../table/shown_table.ts";
import type { Composition, ShowOptions } from "../things.ts";

/** How tables and plots are shown. */
export interface PlotOptions {
  /** The column of a table to plot along; the row's index if absent. Text gives bars. */
  x?: string;
  /** The columns to plot. With it, a table is shown as a plot. */
  y?: string | readonly string[];
  /** Draws points in place of lines or bars. */
  scatter?: boolean;
  /** Draws a bar for each row of a table, even if `x` holds numbers. */
  bars?: boolean;
  /** Makes the horizontal axis logarithmic. */
  logX?: boolean;
  /** Makes the vertical axis logarithmic. */
  logY?: boolean;
  /** The title of the horizontal axis. */
  xLabel?: string;
  /** The title of the vertical axis. */
  yLabel?: string;
  /** The values at the left and the right end; they fit the data if absent. */
  xRange?: readonly [left: number, right: number];
  /** The values at the lower and the upper end; they fit the data if absent. */
  yRange?: readonly [bottom: number, top: number];
  /** How many rows of a table are shown, half from each end; 60 if absent. */
  maxRows?: number;
  /** The significant digits of a table's numbers; 6 if absent. */
  digits?: number;
}

const COLUMN_KEYS = ["x", "y", "bars"] as const;
const AXIS_KEYS = ["scatter", "logX", "logY", "xLabel", "yLabel", "xRange", "yRange"] as const;
const TABLE_KEYS = ["maxRows", "digits"] as const;

export const PLOT_OPTION_KEYS: readonly (keyof PlotOptions)[] = [
  ...COLUMN_KEYS,
  ...AXIS_KEYS,
  ...TABLE_KEYS,
];

/** Only what was given: tables and plots have defaults of their own. */
export interface PlotSettings extends PlotOptions, PlotSize {
  title?: string;
  decoration?: boolean;
}

/** Throws for an option that is malformed, or that none of `parts` would heed. */
export function plotSettings(options: ShowOptions, parts: Composition["parts"]): PlotSettings {
  const keys: string[] = [...PLOT_OPTION_KEYS, "width", "height", "title", "decoration"];
  const given = Object.entries(options).filter(([key]) => keys.includes(key));
  const settings: PlotSettings = Object.fromEntries(given);
  checkForms(settings);
  const hasTable = parts.some((part) => part instanceof ShownTable),
    plotsTable = settings.y !== undefined;
  const hasCurves = parts.some((part) =>
    Array.isArray(part) && part.some(({ source }) => mayPlot(source))
  );
  const refuse = (names: readonly (keyof PlotOptions)[], need: string): void => {
    const name = names.find((key) => settings[key] !== undefined);
    if (name) throw new TypeError(`The option ${name} needs ${need}`);
  };
  if (!hasTable) refuse([...COLUMN_KEYS, ...TABLE_KEYS], "a table among the things to show");
  if (plotsTable) refuse(TABLE_KEYS, "a table that is not plotted: leave out y");
  else refuse(COLUMN_KEYS, "y, the column to plot");
  if (!hasCurves && !plotsTable) {
    refuse(AXIS_KEYS, "a plot: curves, a histogram, or a table with y");
  }
  // A plot that is followed must not change with the caller's lists.
  return structuredClone(settings);
}

/** An empty field may get curves later, and a scene may hold a diagram. */
function mayPlot(source: unknown): boolean {
  const object: unknown = source instanceof Field ? source.value : source;
  return object === null || [CurveList, CurveData, SoNode].some((kind) => object instanceof kind);
}

function checkForms(settings: PlotSettings): void {
  const { y, maxRows, digits } = settings;
  for (const name of ["x", "xLabel", "yLabel", "title"] as const) {
    expectOption(name, settings[name], typeof settings[name] === "string", "a string");
  }
  for (const name of ["scatter", "bars", "logX", "logY"] as const) {
    expectOption(name, settings[name], typeof settings[name] === "boolean", "true or false");
  }
  if (settings.scatter && settings.bars) {
    throw new TypeError("A plot takes scatter or bars, not both");
  }
  const names = [y].flat(),
    areNames = names.length > 0 && names.every((n) => typeof n === "string");
  expectOption("y", y, areNames, "the name of a column, or a list of names");
  for (const [name, log] of [["xRange", settings.logX], ["yRange", settings.logY]] as const) {
    const range = settings[name],
      [start, end] = range === undefined ? [] : finiteNumbers(range, 2, name);
    expectOption(name, range, start !== end, "two different numbers");
    expectOption(name, range, !log || (start > 0 && end > 0), "above 0 on a log axis");
  }
  const whole = (value = 0, most: number): boolean =>
    Math.floor(value) === value && value >= 1 && value <= most;
  expectOption("maxRows", maxRows, whole(maxRows, Infinity), "a whole number above 0");
  expectOption("digits", digits, whole(digits, 17), "a whole number from 1 to 17");
}

/** The options win over what curves or a diagram say. */
export function withSettings(plot: Plot, settings: PlotSettings): Plot {
  const { scatter, xLabel, yLabel, xRange, yRange, logX, logY } = settings;
  const axis = (
    own: PlotAxis,
    title = own.title,
    range?: readonly number[],
    log?: boolean,
  ): PlotAxis => ({
    ...own,
    title,
    range: range ? [range[0], range[1]] : own.range,
    log,
  });
  return {
    ...plot,
    title: settings.title || plot.title,
    xAxis: axis(plot.xAxis, xLabel, xRange, logX),
    yAxis: axis(plot.yAxis, yLabel, yRange, logY),
    curves: scatter ? plot.curves.map(asPoints) : plot.curves,
    bare: settings.decoration === false,
  };
}
