/** How plotly is to write the numbers of an axis, in the notation of d3-format. @module */
import { type Axis, spanOf, ticksOn } from "../../still/plot/axis.ts";

const HOVER_DIGITS = 4;
/** Those beyond are the noise of adding up steps. */
const SOUND_DIGITS = 13;

/**
 * Left to itself, plotly gives all ticks one exponent, as in 0.2e+4, or writes a thousandth as 1m.
 * These follow the ticks of the SVG.
 */
export function tickFormat(axis: Axis): string {
  if (hasExponents(axis)) return `.${SOUND_DIGITS - 1}~e`;
  return `.${Math.min(Math.max(SOUND_DIGITS - wholeDigits(axis), 0), 20)}~f`;
}

/** Four digits, more where the axis spans little of its values, and all of a whole part. */
export function hoverFormat(axis: Axis): string {
  const shared = axis.log ? 0 : Math.floor(Math.log10(largestOn(axis) / spanOf(axis)));
  const whole = hasExponents(axis) && !axis.whole ? 0 : wholeDigits(axis);
  return `.${Math.min(Math.max(HOVER_DIGITS + Math.max(shared, 0), whole), 15)}~g`;
}

/**
 * Plotly labels each digit of a log axis where a tick has less than 0.3 decades to itself, which
 * crowds them; 1, 2 and 5 up to 0.7 decades; and only powers of ten beyond.
 */
export function logTickCount({ extent: [start, end] }: Axis): number {
  const decades = Math.abs(Math.log10(end) - Math.log10(start));
  return decades < 1 ? 3 : Math.min(Math.floor(decades / (decades < 2.5 ? 0.35 : 0.8)), 6);
}

function hasExponents(axis: Axis): boolean {
  return ticksOn(axis, 6).some(({ label }) => label.includes("e"));
}

function largestOn({ extent }: Axis): number {
  return Math.max(...extent.map(Math.abs));
}

function wholeDigits(axis: Axis): number {
  return Math.floor(Math.log10(largestOn(axis))) + 1;
}
