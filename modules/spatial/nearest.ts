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

const MOST_TARGETS = 50_000_000;

/** Finds the nearest target of each query by each metric. Of equally near ones, the first. */
export function nearestPoints<Wanted extends Search>(
  queries: Float64Array,
  targets: Float64Array,
  metrics: readonly Wanted[],
  { threads }: BatchOptions = {},
): Record<Wanted, Nearest> {
  if (targets.length / 3 > MOST_TARGETS) {
    throw new InvalidObjectError(
      `At most ${MOST_TARGETS} points can be searched, got ${targets.length / 3}`,
    );
  }
  const count = queries.length / 3;
  const answers = metrics.map((metric) => ({
    column: SEARCHES.indexOf(metric),
    distance: new Float64Array(count).fill(Infinity),
    index: new Int32Array(count).fill(-1),
  }));
  const queryRule = new TripleRule("point", 0, Number.MAX_VALUE);
  if (count > 0 && targets.length > 0) {
    const largest = Math.max(
      largestCoordinate(queries, queryRule),
      largestCoordinate(targets, new TripleRule("target", 0, Number.MAX_VALUE)),
    );
    runBatch(pointTree(targets, largest), {
      kernel: "nearestPoints",
      parameters: [searchBits(metrics)],
      count,
      order: (start, end) => pointOrder(queries, start, end),
      pack: (chosen, lanes, at) => queryRule.pack(queries, chosen, { lanes, at, width: 3 }),
      unpack: (chosen, lanes, at) => {
        for (const { column, distance, index } of answers) {
          for (
            let i = 0, from = at + 2 * column;
            i < chosen.length;
            i++, from += 2 * SEARCHES.length
          ) {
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

function searchBits(searches: readonly Search[]): number {
  const needed = searches.includes("secondEuclidean") ? [...searches, "euclidean"] : searches;
  return SEARCHES.reduce((bits, search, i) => needed.includes(search) ? bits | 1 << i : bits, 0);
}

function largestCoordinate(points: Float64Array, rule: TripleRule): number {
  let largest = 0;
  for (let i = 0; i < points.length; i++) {
    if (!(Math.abs(points[i]) <= largest)) largest = Math.max(largest, Math.abs(points[i]));
  }
  if (!Number.isFinite(largest)) rule.checkAll(points);
  return largest;
}

function pointTree(points: Float64Array, largest: number): StoredTree {
  return new StoredTree((builders) => {
    const at = builders.preparePoints(points.length / 3);
    new Float64Array(builders.memory.buffer, at, points.length).set(points);
    return builders.buildPointTree(largest);
  });
}
