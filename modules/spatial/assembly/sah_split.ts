// Splits a run of triangle boxes in two by the binned surface area heuristic (Wald 2007).
import { sortInto } from "./partition";

/** f32 low x, y, z, the triangle's number, high x, y, z. */
export const BOX_SIZE: usize = 32;
const MOST_BINS: usize = 16;
/** Longer runs are judged by a sample of about this many boxes. */
const SAMPLES: usize = 512;
/** Shorter runs are cut at the middle of their longest side, which costs far less. */
const FEWEST_FOR_BINS: usize = 8;

/** Each bin has a box and a count, for each axis. */
const BIN_SIZE: usize = 64;
const BIN_COUNT: usize = 32;
const RIGHT_COST: usize = 48;
const AXIS_SIZE: usize = MOST_BINS * BIN_SIZE;
export const BINS_SIZE: usize = 3 * AXIS_SIZE + 64;

/** Twice the centre of a box. */
@inline
function centroid(box: usize): v128 {
  return f32x4.add(v128.load(box), v128.load(box, 16));
}

@inline
function halfArea(low: v128, high: v128): f32 {
  const size = f32x4.sub(high, low);
  const faces = f32x4.mul(size, v128.shuffle<f32>(size, size, 1, 2, 0, 0));
  return f32x4.extract_lane(faces, 0) + f32x4.extract_lane(faces, 1) + f32x4.extract_lane(faces, 2);
}

@inline
function addToBin(bin: usize, low: v128, high: v128): void {
  v128.store(bin, f32x4.pmin(v128.load(bin), low));
  v128.store(bin, f32x4.pmax(v128.load(bin, 16), high), 16);
  store<u32>(bin, load<u32>(bin, BIN_COUNT) + 1, BIN_COUNT);
}

export function halve(start: usize, end: usize): usize {
  return start + (end - start) / (2 * BOX_SIZE) * BOX_SIZE;
}

/** Reorders the boxes and returns where the second part starts. Neither part is empty. */
export function split(start: usize, end: usize, bins: usize): usize {
  const count = (end - start) / BOX_SIZE;
  if (count == 2) return start + BOX_SIZE;
  const step = (count / SAMPLES | 1) * BOX_SIZE;
  let low = f32x4.splat(Infinity), high = f32x4.splat(-Infinity);
  for (let box = start; box < end; box += step) {
    low = f32x4.pmin(low, centroid(box));
    high = f32x4.pmax(high, centroid(box));
  }
  const size = f32x4.sub(high, low);
  const lanes = bins + 3 * AXIS_SIZE;
  v128.store(lanes, low);
  v128.store(lanes, size, 16);

  let axis: usize, fraction: f32 = 0.5;
  if (count < FEWEST_FOR_BINS) {
    const x = load<f32>(lanes, 16), y = load<f32>(lanes, 20), z = load<f32>(lanes, 24);
    axis = select<usize>(2, usize(y > x), i32(z > x) & i32(z > y));
  } else {
    const binCount = min(MOST_BINS, 4 + count / 8);
    fillBins(start, end, step, bins, binCount, low, size);
    const cut = cheapestCut(bins, binCount);
    axis = cut / MOST_BINS;
    fraction = f32(cut % MOST_BINS) / f32(binCount);
  }
  const plane = load<f32>(lanes + 4 * axis) + fraction * load<f32>(lanes + 4 * axis, 16);
  const middle = partition(start, end, axis, plane);
  return middle == start || middle == end ? halve(start, end) : middle;
}

function fillBins(
  start: usize,
  end: usize,
  step: usize,
  bins: usize,
  binCount: usize,
  from: v128,
  size: v128,
): void {
  for (let axis = bins; axis < bins + 3 * AXIS_SIZE; axis += AXIS_SIZE) {
    for (let bin = axis; bin < axis + binCount * BIN_SIZE; bin += BIN_SIZE) {
      v128.store(bin, f32x4.splat(Infinity));
      v128.store(bin, f32x4.splat(-Infinity), 16);
      store<u32>(bin, 0, BIN_COUNT);
    }
  }
  const factor = f32x4.div(
    f32x4.splat(f32(binCount) * 0.999),
    f32x4.pmax(size, f32x4.splat(1e-30)),
  );
  // Adding 1.5 × 2^23 rounds into the low bits, faster than a saturating conversion.
  const half = f32x4.splat(0.499),
    shift = f32x4.splat(12582912),
    last = i32x4.splat(i32(MOST_BINS - 1));
  for (let box = start; box < end; box += step) {
    const low = v128.load(box), high = v128.load(box, 16);
    const place = f32x4.sub(f32x4.mul(f32x4.sub(f32x4.add(low, high), from), factor), half);
    const offset = i32x4.shl(v128.and(f32x4.add(place, shift), last), ctz(i32(BIN_SIZE)));
    addToBin(bins + i32x4.extract_lane(offset, 0), low, high);
    addToBin(bins + AXIS_SIZE + i32x4.extract_lane(offset, 1), low, high);
    addToBin(bins + 2 * AXIS_SIZE + i32x4.extract_lane(offset, 2), low, high);
  }
}

/** The first bin of the second part, counted through all three axes. */
function cheapestCut(bins: usize, binCount: usize): usize {
  let best: u64 = u64.MAX_VALUE;
  for (let first = bins; first < bins + 3 * AXIS_SIZE; first += AXIS_SIZE) {
    const last = first + (binCount - 1) * BIN_SIZE;
    let low = f32x4.splat(Infinity), high = f32x4.splat(-Infinity), count: i32 = 0;
    for (let bin = last; bin > first; bin -= BIN_SIZE) {
      low = f32x4.pmin(low, v128.load(bin));
      high = f32x4.pmax(high, v128.load(bin, 16));
      count += load<i32>(bin, BIN_COUNT);
      store<f32>(bin, halfArea(low, high) * f32(count), RIGHT_COST);
    }
    low = f32x4.splat(Infinity), high = f32x4.splat(-Infinity), count = 0;
    for (let bin = first; bin < last; bin += BIN_SIZE) {
      low = f32x4.pmin(low, v128.load(bin));
      high = f32x4.pmax(high, v128.load(bin, 16));
      count += load<i32>(bin, BIN_COUNT);
      // An empty side costs NaN, whose bits come after those of every number.
      const cost = halfArea(low, high) * f32(count) + load<f32>(bin, BIN_SIZE + RIGHT_COST);
      best = min(best, u64(reinterpret<u32>(abs(cost))) << 32 | u64(bin - bins));
    }
  }
  return usize(best) / BIN_SIZE + 1;
}

function partition(start: usize, end: usize, axis: usize, plane: f32): usize {
  let middle = start;
  for (let box = start; box < end; box += BOX_SIZE) {
    const center = load<f32>(box + 4 * axis) + load<f32>(box + 4 * axis, 16);
    middle = sortInto(middle, box, center < plane);
  }
  return middle;
}
