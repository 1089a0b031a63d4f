import { describe, finiteNumbers, isList } from "../../math/checks.ts";
import { coordinatesOf, type PointLike, toPoint } from "../../math/points.ts";
import type { Vec3, Vec3Like } from "../../math/vector.ts";
import { checkOptions } from "../../network/suggest.ts";

/** A position in all six image dimensions. */
export type Vec6 = [x: number, y: number, z: number, c: number, t: number, u: number];

/** A copy of one marker of an {@link XMarkerList}. */
export interface XMarker {
  /** The position, with channel, time point and user coordinate. */
  readonly pos: Vec6;
  /** A vector that starts at the position. */
  readonly vec: Vec3;
  /** A whole number that groups markers. */
  readonly type: number;
  /** Free text. */
  readonly name: string;
  /** Unique in its list; survives inserts and deletes. */
  readonly id: number;
  /** `pos[0]`. */
  readonly x: number;
  /** `pos[1]`. */
  readonly y: number;
  /** `pos[2]`. */
  readonly z: number;
}

/** A marker as a script writes it down. */
export interface MarkerInput {
  /** Three to six numbers; the missing ones are zero. */
  pos: ArrayLike<number>;
  /** Zero if left out. */
  vec?: Vec3Like;
  /** Zero if left out. */
  type?: number;
  /** Empty if left out. */
  name?: string;
  /** A free one is chosen if left out or taken. */
  id?: number;
}

export type CheckedMarker = Pick<XMarker, "pos" | "vec" | "type" | "name"> & { id?: number };

/** With x, y and z, so that a marker taken from one list can be put into another. */
export const MARKER_KEYS: readonly string[] = ["pos", "vec", "type", "name", "id", "x", "y", "z"];

/** Any point as a record; a record stays as it is. */
export function markerRecord(input: MarkerInput | PointLike): MarkerInput {
  if (isList(input)) return { pos: input as ArrayLike<number> };
  // A record with `position` beside a marker's keys has misspelt `pos`, and is refused later.
  const isHit = coordinatesOf(input) && !MARKER_KEYS.some((key) => key in input);
  return (isHit ? { pos: coordinatesOf(input) } : input) as MarkerInput;
}

export function checkedMarker(input: MarkerInput | PointLike, what: string): CheckedMarker {
  if (typeof input !== "object" || input === null) {
    throw new TypeError(`Expected a position or a record for ${what}, got ${describe(input)}`);
  }
  const record = markerRecord(input);
  checkOptions(record, MARKER_KEYS, what);
  const { vec = [0, 0, 0], type = 0, name = "", id } = record;
  const pos = coordinatesOf(record.pos) ?? record.pos;
  const count = isList(pos) ? Math.min(6, Math.max(3, pos.length)) : 3;
  const [x, y, z, c = 0, t = 0, u = 0] = finiteNumbers(pos, count, `The position of ${what}`);
  for (const [key, value] of [["type", type], ["id", id ?? 0]] as const) {
    if (typeof value !== "number" || (value | 0) !== value) {
      throw new TypeError(`The ${key} of ${what} must be a 32-bit integer, got ${describe(value)}`);
    }
  }
  if (typeof name !== "string") {
    throw new TypeError(`The name of ${what} must be a string, got ${describe(name)}`);
  }
  return { pos: [x, y, z, c, t, u], vec: toPoint(vec, `The vector of ${what}`), type, name, id };
}
