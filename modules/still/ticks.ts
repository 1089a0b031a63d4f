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
    return exponential(value);
  };
  return values.map((value) => ({
    value,
    share: shareOf(value, [start, end]),
    label: withMinus(write(value)),
  }));
}

/** About `count` ticks for a log axis between two values above 0. */
export function logTicks([start, end]: readonly [number, number], count: number): Tick[] {
  const ends = [Math.log10(start), Math.log10(end)] as const;
  const low = Math.min(...ends), high = Math.max(...ends), decades = high - low;
  const placed = ({ value, label }: Omit<Tick, "share">): Tick => (
    { value, label, share: shareOf(Math.log10(value), ends) }
  );
  if (decades < 1) return roundTicks([start, end], count).map(placed);
  const digits = decades < Math.max(count / 2, 2) ? [1, 2, 5] : [1];
  const stride = digits.length > 1 ? 1 : Math.ceil(Math.floor(decades) / Math.max(count, 2));
  const values = d3.range(Math.floor(low / stride) * stride, high + 1, stride)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
    .filter((value) => value >= Math.min(start, end) && value <= Math.max(start, end));
  const plain = values.every((value) => value >= 1e-4 && value <= 1e6);
  return values.map((value) =>
    placed({ value, label: withMinus(plain ? `${value}` : exponential(value)) })
  );
}

function exponential(value: number): string {
  return Number(value.toPrecision(15)).toExponential().replace("e+", "e");
}

function withMinus(label: string): string {
  return label.replaceAll("-", "−");
}

/** Where `value` lies between the ends of a range. Halving first keeps the widest ranges finite. */
export function shareOf(value: number, [start, end]: readonly [number, number]): number {
  return (value / 2 - start / 2) / (end / 2 - start / 2);
}
