/** The options of `show` that concern tables and plots. @module */
import { expectOption } from "../../scene/quick/style.ts";
import type { PlotSize } from "../../still/plot/chart.ts";
import type { TableLook } from "../table/table_view.ts";
import type { ShowOptions } from "../things.ts";

/** How tables and plots are shown. */
export interface PlotOptions {
  /** How many rows of a table are shown, half from each end; 60 if absent. */
  maxRows?: number;
  /** The significant digits of a table's numbers; 6 if absent. */
  digits?: number;
}

export const PLOT_OPTION_KEYS: readonly (keyof PlotOptions)[] = ["maxRows", "digits"];

/** Only what was given: tables and plots have defaults of their own. */
export interface PlotSettings extends PlotOptions, PlotSize, TableLook {}

/** Throws for an option that is malformed. */
export function plotSettings(options: ShowOptions, _parts: readonly unknown[]): PlotSettings {
  const { maxRows, digits, width, height, title } = options;
  const whole = (value = 0, most: number): boolean =>
    Math.floor(value) === value && value >= 1 && value <= most;
  expectOption("maxRows", maxRows, whole(maxRows, Infinity), "a whole number above 0");
  expectOption("digits", digits, whole(digits, 17), "a whole number from 1 to 17");
  return { maxRows, digits, width, height, title };
}
