// Nearest points in a k-d tree. A box's distance goes through the same operations as a point's,
// and rounding never reverses an order, so the answers are exactly those of brute force.
import {
  HEADER_SIZE,
  KD_CHILDREN,
  KD_HIGH,
  KD_LEAF_BITS,
  KD_LOWEST_ID,
  LANE_INPUT,
  LANE_OUTPUT,
  POINT_ID,
  POINT_SIZE,
  ROOT,
  SCALE,
} from "./layout";

/** In the order of search, so that each starts from the answer before it. */
const enum Metric {
  Manhattan,
  Chebyshev,
  Euclidean,
  SecondEuclidean,
}

/** On the stack: the distance of a box, its reference and its lowest number. */
const ENTRY_SIZE: usize = 16;
const ROW_SIZE: usize = 64;

/** Euclidean distances stay squared. */
@inline
function combine(x: v128, y: v128, z: v128, metric: Metric): v128 {
  if (metric == Metric.Manhattan) return f64x2.add(f64x2.add(x, y), z);
  if (metric == Metric.Chebyshev) return f64x2.pmax(f64x2.pmax(x, y), z);
  return f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z));
}

@inline
function gap(lows: usize, value: v128): v128 {
  const below = f64x2.sub(v128.load(lows), value),
    above = f64x2.sub(value, v128.load(lows, KD_HIGH));
  return f64x2.pmax(f64x2.pmax(below, above), f64x2.splat(0));
}

@inline
function distanceTo(point: usize, xy: v128, z: v128, metric: Metric): f64 {
  const alongXY = f64x2.abs(f64x2.sub(v128.load(point), xy));
  const alongY = v128.shuffle<f64>(alongXY, alongXY, 1, 1);
  const alongZ = f64x2.abs(f64x2.sub(v128.load(point, 16), z));
  return f64x2.extract_lane(combine(alongXY, alongY, alongZ, metric), 0);
}

/**
 * Writes distance and number to `row`, and returns the point. `guess` is any point; a near one
 * saves work. For the second nearest, it is the nearest.
 */
@inline
function search(
  tree: usize,
  lane: usize,
  query: usize,
  guess: usize,
  row: usize,
  metric: Metric,
): usize {
  const scale = load<f64>(tree, SCALE);
  const x = f64x2.splat(load<f64>(query) * scale), y = f64x2.splat(load<f64>(query, 8) * scale);
  const z = f64x2.splat(load<f64>(query, 16) * scale), xy = v128.shuffle<f64>(x, y, 0, 2);
  let nearest = guess, best = distanceTo(guess, xy, z, metric);
  if (metric == Metric.SecondEuclidean) best = Infinity;
  let top = lane, reference = load<u32>(tree, ROOT);
  while (true) {
    if (!(reference & 1)) {
      const node = tree + reference;
      const gaps = combine(gap(node, x), gap(node + 16, y), gap(node + 32, z), metric);
      const within = i64x2.bitmask(f64x2.le(gaps, f64x2.splat(best)));
      if (within == 3) {
        const left = f64x2.extract_lane(gaps, 0), right = f64x2.extract_lane(gaps, 1);
        let second = usize(left < right);
        if (left == right) {
          second = usize(load<u32>(node, KD_LOWEST_ID) < load<u32>(node, KD_LOWEST_ID + 4));
        }
        store<f64>(top, f64x2.extract_lane(f64x2.pmax(gaps, f64x2.splat(right)), 0));
        store<u32>(top, load<u32>(node + 4 * second, KD_CHILDREN), 8);
        store<u32>(top, load<u32>(node + 4 * second, KD_LOWEST_ID), 12);
        top += ENTRY_SIZE;
        reference = load<u32>(node + 4 * (second ^ 1), KD_CHILDREN);
        continue;
      }
      // Two branches, not arithmetic: sorted queries predict well, and the descent runs ahead.
      if (within == 1) {
        reference = load<u32>(node, KD_CHILDREN);
        continue;
      }
      if (within == 2) {
        reference = load<u32>(node, KD_CHILDREN + 4);
        continue;
      }
    } else {
      const first = tree + (reference & ~KD_LEAF_BITS);
      const last = first + ((reference & KD_LEAF_BITS) >> 1) * POINT_SIZE;
      for (let point = first; point <= last; point += POINT_SIZE) {
        const distance = distanceTo(point, xy, z, metric);
        if (distance > best || (metric == Metric.SecondEuclidean && point == guess)) continue;
        if (distance < best || load<f64>(point, POINT_ID) < load<f64>(nearest, POINT_ID)) {
          best = distance;
          nearest = point;
        }
      }
    }
    do {
      if (top == lane) {
        const isSquared = metric == Metric.Euclidean || metric == Metric.SecondEuclidean;
        store<f64>(row, (isSquared ? sqrt(best) : best) / scale);
        store<f64>(row, load<f64>(nearest, POINT_ID), 8);
        return nearest;
      }
      top -= ENTRY_SIZE;
    } while (
      load<f64>(top) > best ||
      (load<f64>(top) == best && f64(load<u32>(top, 12)) >= load<f64>(nearest, POINT_ID))
    );
    reference = load<u32>(top, 8);
  }
}

function nearestOf(
  tree: usize,
  lane: usize,
  query: usize,
  guess: usize,
  row: usize,
  metric: Metric,
): usize {
  if (metric == Metric.Euclidean) return search(tree, lane, query, guess, row, Metric.Euclidean);
  if (metric == Metric.Manhattan) return search(tree, lane, query, guess, row, Metric.Manhattan);
  if (metric == Metric.Chebyshev) return search(tree, lane, query, guess, row, Metric.Chebyshev);
  return search(tree, lane, query, guess, row, Metric.SecondEuclidean);
}

@inline
function isSamePoint(a: usize, b: usize): bool {
  return load<f64>(a) == load<f64>(b) && load<f64>(a, 8) == load<f64>(b, 8) &&
    load<f64>(a, 16) == load<f64>(b, 16);
}

/** Output rows have a distance and a number for each metric; `metrics` has a bit each. */
export function nearestPoints(tree: usize, lane: usize, queries: usize, metrics: i32): void {
  let guess = tree + HEADER_SIZE;
  for (let i: usize = 0; i < queries; i++) {
    const query = lane + LANE_INPUT + 24 * i, row = lane + LANE_OUTPUT + ROW_SIZE * i;
    if (i > 0 && isSamePoint(query, query - 24)) {
      memory.copy(row, row - ROW_SIZE, ROW_SIZE);
      continue;
    }
    for (let metric = 0; metric <= Metric.SecondEuclidean; metric++) {
      if (metrics >> metric & 1) {
        guess = nearestOf(tree, lane, query, guess, row + 16 * metric, metric);
      }
    }
  }
}
