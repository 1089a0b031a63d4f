// @ts-types="@types/d3-array"
import defer * as d3 from "d3-array";

export interface Tick {
  value: number;
  /** From 0 at the start of the range to 1 at its end. */
  share: number;
  label: string;
}

/** About `count` round numbers from `start` to `end`, with just the digits that tell them apart. */
export function roundTicks([start, end]: readonly [number, number], count: number): Tick[] {
  if (start === end) return [{ value: start, share: 0.5, label: `${+start.toPrecision(6)}` }];
  const largest = Math.max(Math.abs(start), Math.abs(end)), span = Math.abs(end - start);
  // d3 throws where the steps leave the range or the precision of float64.
  const divisible = span > Math.max(1e-300, 1e-14 * largest) && span < Infinity;
  const round = divisible ? d3.ticks(start, end, count) : [];
  const values = round.length > 1 ? round : [start, end];
  const step = Math.abs(values[1] - values[0]) / (values === round ? 1 : 100);
  const lastPlace = Math.floor(Math.log10(step) + 0.01);
  const plain = largest < 1e6 ? largest >= 1e-3 : largest < 1e15 && lastPlace < 5;
  const write = (value: number): string => {
    if (value === 0) return "0";
    if (plain) return value.toFixed(Math.min(Math.max(-lastPlace, 0), 20));
    return Number(value.toPrecision(15)).toExponential().replace("e+", "e");
  };
  return values.map((value) => ({
    value,
    share: shareOf(value, [start, end]),
    label: write(value).replaceAll("-", "−"),
  }));
}

/** Where `value` lies between the ends of a range. Halving first keeps the widest ranges finite. */
export function shareOf(value: number, [start, end]: readonly [number, number]): number {
  return (value / 2 - start / 2) / (end / 2 - start / 2);
}
