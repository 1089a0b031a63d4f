import { describe, finiteVec3, numberList } from "../../math/checks.ts";
import { type PointsLike, toPoints } from "../../math/points.ts";
import type { Vec3, Vec3Like } from "../../math/vector.ts";
import { checkOptions } from "../../network/suggest.ts";

/** A contour as a script writes it down. Arrays may be nested or flat, and are copied. */
export interface CSOInput {
  /** x, y, z of each point of the line. A closed contour need not repeat its first. */
  points: PointsLike;
  /** Whether the last point joins the first; true if left out. */
  closed?: boolean;
  /** The handles that an editor shows; none if left out. */
  seedPoints?: PointsLike;
  /** A short name. */
  label?: string;
  /** The kind of contour, such as `polygon` or `spline`, which tells editors whose it is. */
  subType?: string;
  /** Red, green and blue from 0 to 1. */
  color?: Vec3Like;
  /** The width of the line in pixels; 1 if left out. */
  width?: number;
  /** The time point, counted from 0. */
  timePoint?: number;
  /** Named lists with one number for each point. */
  valueLists?: Record<string, ArrayLike<number>>;
  /** The label of the group to put it in, or several. A missing group is made. */
  group?: string | readonly string[];
}

/** A group as a script writes it down. */
export interface CSOGroupInput {
  /** The name. */
  label: string;
  /** The colour of its contours: red, green and blue from 0 to 1. */
  color?: Vec3Like;
}

/** What a contour is made of. The arrays are shared and never written to. */
export interface ContourData {
  readonly points: Float64Array;
  readonly closed: boolean;
  readonly seedPoints?: Float64Array;
  readonly label?: string;
  readonly subType?: string;
  readonly color?: Vec3;
  readonly width?: number;
  readonly timePoint?: number;
  readonly valueLists?: ReadonlyMap<string, Float64Array>;
}

/** A contour on its way into a list, with the groups that it joins there. */
export interface NewContour extends ContourData {
  /** Found by their labels, unless they are groups of the list themselves. */
  readonly groups?: readonly { label: string; color?: Vec3 }[];
}

const KEYS = [
  "points",
  "closed",
  "seedPoints",
  "label",
  "subType",
  "color",
  "width",
  "timePoint",
  "valueLists",
  "group",
];

export function checkedContour(given: CSOInput | PointsLike, what: string): NewContour {
  const isRecord = given?.constructor === Object && !("positions" in given || "pos" in given);
  const input = (isRecord ? given : { points: given }) as CSOInput;
  checkOptions(input, KEYS, what);
  const { closed = true, seedPoints, color, width, timePoint } = input;
  if (typeof closed !== "boolean") {
    throw new TypeError(`closed of ${what} must be true or false, got ${describe(closed)}`);
  }
  const all = toPoints(input.points, `points of ${what}`), count = all.length / 3;
  if (count === 0) throw new RangeError(`There are no points in ${what}`);
  const repeats = closed && count > 1 && [0, 1, 2].every((k) => all[k] === all.at(k - 3));
  const kept = repeats ? count - 1 : count;
  const lists = Object.entries(input.valueLists ?? {}).map(([name, list]) => {
    const values = numberList(list, `Value list "${name}"`);
    if (values.length === count) return [name, values.subarray(0, kept)] as const;
    throw new RangeError(`Value list "${name}" has ${values.length} entries for ${count} points`);
  });
  return {
    points: all.subarray(0, 3 * kept),
    closed,
    seedPoints: seedPoints && toPoints(seedPoints, `seedPoints of ${what}`),
    label: checkedText(input.label ?? "", "label"),
    subType: checkedText(input.subType ?? "", "subType"),
    color: color === undefined ? undefined : checkedColor(color),
    width: width === undefined ? undefined : checkedWidth(width),
    timePoint: timePoint === undefined ? undefined : checkedTimePoint(timePoint),
    valueLists: lists.length > 0 ? new Map(lists) : undefined,
    groups: [input.group ?? []].flat().map((label) => ({ label: checkedText(label, "group") })),
  };
}

export function checkedText(text: string, what: string): string {
  if (typeof text === "string") return text;
  throw new TypeError(`${what} must be text, got ${describe(text)}`);
}

export function checkedColor(color: Vec3Like): Vec3 {
  const channels = finiteVec3(color, "A colour");
  if (channels.every((channel) => channel >= 0 && channel <= 1)) return channels;
  throw new RangeError(`A colour's channels run from 0 to 1, got ${describe(color)}`);
}

export function checkedWidth(width: number): number {
  if (Number.isFinite(width) && width > 0) return width;
  throw new RangeError(`A line's width must be a positive number, got ${describe(width)}`);
}

export function checkedTimePoint(timePoint: number): number {
  if (Number.isSafeInteger(timePoint) && timePoint >= 0) return timePoint;
  throw new RangeError(`A time point must be a whole number from 0, got ${describe(timePoint)}`);
}
