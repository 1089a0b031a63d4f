/**
 * Triangulates a polygon with holes by a sweep. Ear clipping will not do for a cap: it overlooks
 * points on straight sides, and fails on rings that touch.
 * @module
 */
import { turn } from "../../geometry/contours/nesting.ts";

/** The sweep runs askew, so that the straight sides of real shapes do not lie along its front. */
const COS = Math.cos(0.3), SIN = Math.sin(0.3);
const LEFT = 1, RIGHT = -1;

interface Side {
  low: number;
  high: number;
  /** Whether the polygon lies to its right. */
  opens: boolean;
}

/**
 * Counter-clockwise triangles for an outline that runs that way, followed by clockwise holes. Rings
 * are indices into the x, y pairs of `flat`, and may share some. `null` if they are found to cross.
 */
export function sweepTriangles(rings: readonly number[][], flat: Float64Array): number[] | null {
  const level = (point: number): number => SIN * flat[2 * point] + COS * flat[2 * point + 1];
  const order = [...new Set(rings.flat())].sort((a, b) => level(a) - level(b));
  const rank = new Map(order.map((point, i) => [point, i]));
  const sides = rings.flatMap((ring) =>
    ring.map((to, i): Side => {
      const from = ring.at(i - 1)!, opens = rank.get(to)! < rank.get(from)!;
      return opens ? { low: to, high: from, opens } : { low: from, high: to, opens };
    })
  );
  const [starting, ending] = [Map.groupBy(sides, (s) => s.low), Map.groupBy(sides, (s) => s.high)];
  const triangles: number[] = [], active: Side[] = [];
  const funnel = (point: number): Funnel => new Funnel(point, flat, triangles);
  // Between each pair of active sides: one funnel, or two since a point where they met.
  const regions: Funnel[][] = [];

  for (const point of order) {
    const ends = ending.get(point) ?? [];
    const starts = (starting.get(point) ?? []).sort((a, b) => turn(flat, point, a.high, b.high));
    const found = active.findIndex(({ low, high }) =>
      ends.length > 0 ? high === point : turn(flat, low, high, point) > 0
    );
    const first = found < 0 ? active.length : found, after = first + ends.length;
    if (active.slice(first, after).some(({ high }) => high !== point)) return null;
    if (starts.some(({ opens }, i) => opens !== ((first + i) % 2 === 0))) return null;
    active.splice(first, ends.length, ...starts);

    const funnels = regions.slice(first >> 1, (after + 1) >> 1).flat();
    if (ends.length === 0 && funnels.length === 1) {
      // The point splits a region, along a line to the last point that the funnel took.
      funnels.splice(funnels[0].side === RIGHT ? 1 : 0, 0, funnel(funnels[0].newest));
    }
    const left = first % 2 ? [funnels.shift()!.add(point, RIGHT)] : [];
    const right = after % 2 ? [funnels.pop()!.add(point, LEFT)] : [];
    for (const closed of funnels) closed.add(point, -closed.side);
    const opened = starts.slice(0, -1).filter(({ opens }) => opens).map(() => [funnel(point)]);
    const next = starts.length > 0 ? [left, ...opened, right] : [[...left, ...right]];
    regions.splice(
      first >> 1,
      ((after + 1) >> 1) - (first >> 1),
      ...next.filter((own) => own.length > 0),
    );
  }
  return triangles;
}

/** The points of a monotone piece that still lack triangles. All but the first lie on one side. */
class Funnel {
  side = LEFT;
  #points: number[];

  constructor(first: number, readonly flat: Float64Array, readonly triangles: number[]) {
    this.#points = [first];
  }

  get newest(): number {
    return this.#points.at(-1)!;
  }

  add(point: number, side: number): this {
    const points = this.#points, newest = this.newest, across = side !== this.side;
    while (points.length > 1) {
      const [a, b] = this.side === RIGHT ? points.slice(-2) : points.slice(-2).reverse();
      if (!across && !this.#isCorner(a, b, point)) break;
      this.triangles.push(a, b, point);
      points.pop();
    }
    if (across) this.#points = [newest];
    this.#points.push(point);
    this.side = side;
    return this;
  }

  /** A turn that is no more than rounding would give a triangle without area. */
  #isCorner(a: number, b: number, c: number): boolean {
    const { flat } = this;
    const size = Math.abs(flat[2 * a] - flat[2 * c]) + Math.abs(flat[2 * a + 1] - flat[2 * c + 1]);
    return turn(flat, a, b, c) > 1e-9 * size * size;
  }
}
