import { InvalidObjectError } from "../network/errors.ts";
import { runBatch } from "./batch.ts";
import { TripleRule } from "./query_input.ts";
import { pointOrder } from "./query_order.ts";
import { StoredTree } from "./stored_tree.ts";
import type { BatchOptions } from "./triangle_hierarchy.ts";

/** In the order of the kernel's output columns. */
const SEARCHES = ["manhattan", "chebyshev", "euclidean", "secondEuclidean"] as const;
/** `secondEuclidean` finds the target that is next after the Euclidean nearest. */
type Search = typeof SEARCHES[number];
export type Metric = Exclude<Search, "secondEuclidean">;

/** For each query, its nearest target. Where there is none, Infinity and -1. */
export interface Nearest {
  distance: Float64Array;
  index: Int32Array;
}

/** An output row has a distance and an index for each search. */
const ROW = 2 * SEARCHES.length;
/** For each target: itself, and its share of the nodes in most trees. */
const BUILD_BYTES = 48;
const MOST_TARGETS = 50_000_000;

/** Finds the nearest target of each query by each metric. Of equally near ones, the first. */
export function nearestPoints<Wanted extends Search>(
  queries: Float64Array,
  targets: Float64Array,
  metrics: readonly Wanted[],
  options: BatchOptions = {},
): Record<Wanted, Nearest> {
  return new PointTree(targets, largestCoordinate(queries, "point")).nearest(
    queries,
    metrics,
    options,
  );
}

/** A k-d tree, for points that are searched more than once. */
export class PointTree {
  readonly #tree: StoredTree | null;
  readonly #queryRule: TripleRule;

  /** No coordinate of a query may be larger in size than `reach`, or than those of the targets. */
  constructor(targets: Float64Array, reach: number) {
    if (targets.length / 3 > MOST_TARGETS) {
      throw new InvalidObjectError(
        `At most ${MOST_TARGETS} points can be searched, got ${targets.length / 3}`,
      );
    }
    const largest = Math.max(reach, largestCoordinate(targets, "target"));
    this.#queryRule = new TripleRule("point", 0, largest);
    this.#tree = targets.length === 0
      ? null
      : new StoredTree(BUILD_BYTES * targets.length / 3, (builders) => {
        const at = builders.preparePoints(targets.length / 3);
        new Float64Array(builders.memory.buffer, at, targets.length).set(targets);
        return builders.buildPointTree(largest);
      });
  }

  /** As {@link nearestPoints}. */
  nearest<Wanted extends Search>(
    queries: Float64Array,
    metrics: readonly Wanted[],
    { threads }: BatchOptions = {},
  ): Record<Wanted, Nearest> {
    const count = queries.length / 3;
    const answers = metrics.map((metric) => ({
      column: SEARCHES.indexOf(metric),
      distance: new Float64Array(count).fill(Infinity),
      index: new Int32Array(count).fill(-1),
    }));
    if (this.#tree && count > 0) {
      runBatch(this.#tree, {
        kernel: "nearestPoints",
        parameters: [searchBits(metrics)],
        count,
        order: (start, end) => pointOrder(queries, start, end),
        pack: (chosen, lanes, at) => this.#queryRule.pack(queries, chosen, { lanes, at, width: 3 }),
        unpack: (chosen, lanes, at) => {
          for (const { column, distance, index } of answers) {
            for (let i = 0, from = at + 2 * column; i < chosen.length; i++, from += ROW) {
              distance[chosen[i]] = lanes[from];
              index[chosen[i]] = lanes[from] < Infinity ? lanes[from + 1] : -1;
            }
          }
        },
      }, threads);
    }
    const entries = answers.map(({ distance, index }, i) => [metrics[i], { distance, index }]);
    return Object.fromEntries(entries);
  }
}

function searchBits(searches: readonly Search[]): number {
  const needed = searches.includes("secondEuclidean") ? [...searches, "euclidean"] : searches;
  return SEARCHES.reduce((bits, search, i) => needed.includes(search) ? bits | 1 << i : bits, 0);
}

function largestCoordinate(points: Float64Array, what: string): number {
  let largest = 0;
  for (let i = 0; i < points.length; i++) {
    if (!(Math.abs(points[i]) <= largest)) largest = Math.max(largest, Math.abs(points[i]));
  }
  if (!Number.isFinite(largest)) new TripleRule(what, 0, Number.MAX_VALUE).checkAll(points);
  return largest;
}
