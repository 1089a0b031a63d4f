/** Directed segments in a plane that may cross, and the outline of all that they wind around. @module */
import { spanFinder } from "../../geometry/contours/nesting.ts";
import { forOverlappingBoxes } from "../../math/box_pairs.ts";
import { DisjointSets } from "../../math/disjoint_sets.ts";
import { tallied, type Tally } from "./chains.ts";

/** A place on the way from one point to another. */
export interface Joint {
  from: number;
  to: number;
  share: number;
}

/** Where segments meet. Points are numbered as in `flat`, and the joints follow them. */
export class Meetings {
  /** Where two segments cross. */
  readonly joints: Joint[] = [];
  /** For each segment the points that lie on it, other than its ends. */
  readonly stops = new Map<number, { point: number; share: number }[]>();

  /** `ends` has pairs of points. What is nearer than `tolerance` touches. */
  constructor(
    readonly ends: readonly number[],
    readonly flat: Float64Array,
    readonly tolerance: number,
  ) {
    const boxes = new Float64Array(3 * ends.length);
    for (let i = 0; i < ends.length; i += 2) {
      for (let k = 0; k < 2; k++) {
        const from = flat[2 * ends[i] + k], to = flat[2 * ends[i + 1] + k];
        boxes[3 * i + k] = Math.min(from, to) - tolerance;
        boxes[3 * i + k + 3] = Math.max(from, to) + tolerance;
      }
    }
    forOverlappingBoxes(boxes, (a, b) => this.#meet(2 * a, 2 * b));
  }

  #meet(a: number, b: number): void {
    const { ends } = this;
    const a0 = this.#offset(b, ends[a]), a1 = this.#offset(b, ends[a + 1]);
    const b0 = this.#offset(a, ends[b]), b1 = this.#offset(a, ends[b + 1]);
    if (!(a0 * a1 < 0 && b0 * b1 < 0)) return;
    const point = this.flat.length / 2 + this.joints.length, share = a0 / (a0 - a1);
    this.joints.push({ from: ends[a], to: ends[a + 1], share });
    this.stops.getOrInsert(a, []).push({ point, share });
    this.stops.getOrInsert(b, []).push({ point, share: b0 / (b0 - b1) });
  }

  /** How far a point lies to the left of a segment's line. One on the segment becomes a stop. */
  #offset(segment: number, point: number): number {
    const { flat, tolerance } = this, from = this.ends[segment], to = this.ends[segment + 1];
    if (point === from || point === to) return 0;
    const ux = flat[2 * to] - flat[2 * from], uy = flat[2 * to + 1] - flat[2 * from + 1];
    const x = flat[2 * point] - flat[2 * from], y = flat[2 * point + 1] - flat[2 * from + 1];
    const length = Math.sqrt(ux * ux + uy * uy), offset = (ux * y - uy * x) / length;
    if (Math.abs(offset) > tolerance) return offset;
    const along = (ux * x + uy * y) / length;
    if (along >= -tolerance && along <= length + tolerance) {
      this.stops.getOrInsert(segment, []).push({ point, share: along / length });
    }
    return 0;
  }
}

export interface Enclosed {
  /** Pairs of points, counter-clockwise around all that the segments wind around. */
  rim: number[];
  /** x, y of the given points, and then of the joints. */
  flat: Float64Array;
  /** Whether they wind around some place more than once. */
  doubled: boolean;
}

/** As many segments must leave each point as arrive there. */
export function enclosedBy(meetings: Meetings): Enclosed {
  const given = meetings.flat, flat = new Float64Array(given.length + 2 * meetings.joints.length);
  flat.set(given);
  meetings.joints.forEach(({ from, to, share }, i) => {
    for (let k = 0; k < 2; k++) {
      const start = given[2 * from + k];
      flat[given.length + 2 * i + k] = start + share * (given[2 * to + k] - start);
    }
  });
  const pieces = piecesOf(meetings, flat), rim: number[] = [];
  const counters = [0, 1].map((axis) => windingCounter(pieces, flat, axis));
  let doubled = false;
  for (const piece of pieces) {
    const { from, to, balance } = piece;
    const extent = (k: number): number => Math.abs(flat[2 * to + k] - flat[2 * from + k]);
    const left = counters[Number(extent(1) > extent(0))](piece), right = left - balance;
    doubled ||= Math.abs(left) > 1 || Math.abs(right) > 1;
    if (right === 0) rim.push(from, to);
    else if (left === 0) rim.push(to, from);
  }
  return { rim, flat, doubled };
}

/** Splits the segments at their stops, and sums up the pieces that coincide. */
function piecesOf({ ends, stops, tolerance }: Meetings, flat: Float64Array): Tally[] {
  const same = new DisjointSets(flat.length / 2), pieces: number[] = [];
  for (let segment = 0; segment < ends.length; segment += 2) {
    const inner = stops.get(segment)?.sort((a, b) => a.share - b.share) ?? [];
    let from = ends[segment];
    for (const to of [...inner.map(({ point }) => point), ends[segment + 1]]) {
      const gap = Math.hypot(flat[2 * to] - flat[2 * from], flat[2 * to + 1] - flat[2 * from + 1]);
      if (gap <= 2 * tolerance) same.join(from, to);
      pieces.push(from, to);
      from = to;
    }
  }
  return tallied(pieces.map((point) => same.leaderOf(point)), flat.length / 2)
    .filter(({ balance }) => balance !== 0);
}

/** The winding number just left of a piece that runs along `axis`, by a ray across that axis. */
function windingCounter(
  pieces: readonly Tally[],
  flat: Float64Array,
  axis: number,
): (piece: Tally) => number {
  const along = (point: number): number => flat[2 * point + axis];
  // The ray runs to the right of a piece that climbs the axis.
  const across = (point: number): number => axis ? flat[2 * point] : -flat[2 * point + 1];
  const near = spanFinder(pieces.flatMap(({ from, to }) => [along(from), along(to)]));
  return (piece) => {
    const level = (along(piece.from) + along(piece.to)) / 2;
    const start = (across(piece.from) + across(piece.to)) / 2;
    let winding = along(piece.to) > along(piece.from) ? piece.balance : 0;
    for (const index of near(level)) {
      const { from, to, balance } = pieces[index], rise = along(to) - along(from);
      if (pieces[index] === piece || along(from) <= level === along(to) <= level) continue;
      const place = across(from) + (across(to) - across(from)) * (level - along(from)) / rise;
      if (place > start) winding += Math.sign(rise) * balance;
    }
    return winding;
  };
}
