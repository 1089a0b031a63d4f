/** Checks queries while copying them into a lane, so that a batch is read only once. */
import { describe, isList } from "../math/checks.ts";
import {
  coordinatesOf,
  type PointLike,
  pointList,
  type PointsLike,
  toPoints,
} from "../math/points.ts";
import { vectorAt } from "../math/vector.ts";

/** Flat x, y, z triples. A `Float64Array` is used as it is; `TripleRule.pack` checks its values. */
export function triplesOf(points: PointsLike, what: string): Float64Array {
  const list = pointList(points, what);
  return list instanceof Float64Array && list.length % 3 === 0 ? list : toPoints(list, what);
}

/** One kind of triple in a query, and the rule that it must meet. */
export class TripleRule {
  /** A triple's largest absolute value must lie between `least` and `most`. */
  constructor(
    private readonly what: string,
    private readonly least: number,
    private readonly most: number,
  ) {}

  /** Copies one triple. */
  write(point: PointLike, lanes: Float64Array, at: number): void {
    const triple = coordinatesOf(point);
    if (!triple) throw this.#refusal(point, this.what);
    const x = triple[0], y = triple[1], z = triple[2];
    const numeric = typeof x === "number" && typeof y === "number" && typeof z === "number";
    if (!numeric || !this.#allows(x, y, z)) throw this.#refusal([x, y, z], this.what);
    lanes[at] = x;
    lanes[at + 1] = y;
    lanes[at + 2] = z;
  }

  /** Copies the chosen triples into rows of `width` numbers. A lone triple serves every query. */
  pack(triples: Float64Array, chosen: Uint32Array, target: RowsInLane): void {
    const { lanes, width } = target, { least, most } = this;
    const stride = triples.length === 3 ? 0 : 3;
    for (let i = 0, at = target.at, end = chosen.length; i < end; i++, at += width) {
      const from = stride * chosen[i];
      const x = triples[from], y = triples[from + 1], z = triples[from + 2];
      // The sum is quicker, and nearly always settles it.
      const sum = Math.abs(x) + Math.abs(y) + Math.abs(z);
      if (!(sum <= most && sum >= least) && !this.#allows(x, y, z)) this.checkAll(triples);
      lanes[at] = x;
      lanes[at + 1] = y;
      lanes[at + 2] = z;
    }
  }

  /** Throws for the first triple that breaks the rule. */
  checkAll(triples: Float64Array): void {
    for (let at = 0; at < triples.length; at += 3) {
      if (this.#allows(triples[at], triples[at + 1], triples[at + 2])) continue;
      throw this.#refusal(vectorAt(triples, at / 3), `${this.what} ${at / 3}`);
    }
  }

  #allows(x: number, y: number, z: number): boolean {
    const largest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
    return largest <= this.most && largest >= this.least;
  }

  #refusal(triple: unknown, name: string): Error {
    const got = `got ${describe(triple)}`;
    if (!isList(triple) || triple.length !== 3 || !Array.from(triple).every(Number.isFinite)) {
      return new TypeError(`${name} must be 3 finite numbers, ${got}`);
    }
    const isZero = Array.from(triple).every((value) => value === 0);
    const rule = isZero ? "must not be zero" : `must be within ${this.most.toPrecision(2)} of zero`;
    return new RangeError(`${name} ${rule}, ${got}`);
  }
}

interface RowsInLane {
  lanes: Float64Array;
  at: number;
  width: number;
}
