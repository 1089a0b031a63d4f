// Samples a volume along straight rows, by the rules of geometry/image/sample.ts.
import { FLOAT, INT16, INT32, INT8, UINT16, UINT32, UINT8 } from "../../assembly/types";
import { Job, rowStart } from "./job";
import { inFours, MOST_IN_FOURS } from "./short_voxels";
import { bitsOf, loadPair, loadVoxel, storePair, storeVoxel, WHOLE_BITS } from "./voxels";

const SLACK = 1e-9;
/** Far more than rounding can move a point. */
const MARGIN = 1e-6;

@inline
function contains(job: Job, x: f64, y: f64, z: f64): bool {
  return x >= -SLACK && y >= -SLACK && z >= -SLACK &&
    x <= job.width + SLACK && y <= job.height + SLACK && z <= job.depth + SLACK;
}

@inline
function clamped(value: f64, last: f64): f64 {
  return value < 0 ? 0 : value > last ? last : value;
}

@inline
function addressOf<T>(job: Job, source: usize, i: f64, j: f64, k: f64): usize {
  return source + sizeof<T>() * <usize> bitsOf(i + job.width * (j + job.height * k));
}

@inline
function nearest<T>(job: Job, source: usize, x: f64, y: f64, z: f64): T {
  const i = clamped(floor(x + SLACK), job.width - 1), j = clamped(floor(y + SLACK), job.height - 1);
  return load<T>(addressOf<T>(job, source, i, j, clamped(floor(z + SLACK), job.depth - 1)));
}

@inline
function fromFirstCentre(coordinate: f64, size: f64): f64 {
  const position = clamped(coordinate - 0.5, size - 1), centre = floor(position + 0.5);
  return abs(position - centre) <= SLACK ? centre : position;
}

@inline
function mix(a: f64, b: f64, share: f64): f64 {
  return a == b ? a : a * (1 - share) + b * share;
}

@inline
function mixInSlice<T>(at: usize, dx: usize, dy: usize, fx: f64, fy: f64): f64 {
  const near = mix(loadVoxel<T>(at), loadVoxel<T>(at + dx), fx);
  return mix(near, mix(loadVoxel<T>(at + dy), loadVoxel<T>(at + dy + dx), fx), fy);
}

/** For the border, and beside voxels that are not finite. */
function carefully<T>(job: Job, source: usize, x: f64, y: f64, z: f64): f64 {
  const u = fromFirstCentre(x, job.width), v = fromFirstCentre(y, job.height);
  const w = fromFirstCentre(z, job.depth), i = floor(u), j = floor(v), k = floor(w);
  const dx: usize = u > i ? sizeof<T>() : 0;
  const dy: usize = v > j ? sizeof<T>() * <usize> bitsOf(job.width) : 0;
  return mix(
    mixInSlice<T>(addressOf<T>(job, source, i, j, k), dx, dy, u - i, v - j),
    mixInSlice<T>(addressOf<T>(job, source, i, j, ceil(w)), dx, dy, u - i, v - j),
    w - k,
  );
}

@inline
function mixPairs(a: v128, b: v128, share: v128): v128 {
  return f64x2.add(a, f64x2.mul(f64x2.sub(b, a), share));
}

/** The first column of a row that is `margin` within the volume's faces, and the one past the last. */
function spanWithin(job: Job, row: f64, margin: f64): v128 {
  let from: f64 = 0, to = job.columns;
  for (let axis: usize = 0; axis < 3; axis++) {
    const fields = changetype<usize>(job) + 8 * axis, start = rowStart(job, row, axis);
    const step = load<f64>(fields, offsetof<Job>("columnX"));
    const below = margin - start,
      above = load<f64>(fields, offsetof<Job>("width")) - margin - start;
    if (below > above || (step == 0 && (below > 0 || above < 0))) return f64x2.splat(0);
    if (step == 0) continue;
    from = max(from, ceil(min(below / step, above / step)));
    to = min(to, floor(max(below / step, above / step)) + 1);
  }
  return from < to ? f64x2(from, to) : f64x2.splat(0);
}

/** Any columns of a row, one at a time. */
function oneByOne<T>(
  linear: bool,
  job: Job,
  row: f64,
  from: f64,
  to: f64,
  source: usize,
  target: usize,
): void {
  for (let column = from; column < to; column += 1) {
    const x = rowStart(job, row, 0) + column * job.columnX;
    const y = rowStart(job, row, 1) + column * job.columnY;
    const z = rowStart(job, row, 2) + column * job.columnZ;
    const at = target + sizeof<T>() * <usize> bitsOf(column);
    if (!contains(job, x, y, z)) storeVoxel<T>(at, job.outside);
    else if (linear) storeVoxel<T>(at, carefully<T>(job, source, x, y, z));
    else store<T>(at, nearest<T>(job, source, x, y, z));
  }
}

/** Two neighbours along x, mixed along y and z. */

@inline
function mixAcross<T>(at: usize, dy: usize, dz: usize, fy: v128, fz: v128): v128 {
  const near = mixPairs(loadPair<T>(at), loadPair<T>(at + dy), fy);
  return mixPairs(near, mixPairs(loadPair<T>(at + dz), loadPair<T>(at + dz + dy), fy), fz);
}

@inline
function lane(pair: v128, index: i32): v128 {
  return index == 0 ? v128.shuffle<f64>(pair, pair, 0, 0) : v128.shuffle<f64>(pair, pair, 1, 1);
}

/** An even number of columns that are clear of the border, two at a time. */
function inPairs<T>(
  linear: bool,
  job: Job,
  row: f64,
  from: f64,
  to: f64,
  source: usize,
  target: usize,
): void {
  const shift = linear ? -0.5 : SLACK, x = f64x2.splat(rowStart(job, row, 0) + shift);
  const y = f64x2.splat(rowStart(job, row, 1) + shift),
    z = f64x2.splat(rowStart(job, row, 2) + shift);
  const stepX = f64x2.splat(job.columnX),
    stepY = f64x2.splat(job.columnY),
    stepZ = f64x2.splat(job.columnZ);
  const rowBytes = job.width * <f64> sizeof<T>(), sliceBytes = rowBytes * job.height;
  const dy = <usize> bitsOf(rowBytes), dz = <usize> bitsOf(sliceBytes);
  const strideX = f64x2.splat(<f64> sizeof<T>()), strideY = f64x2.splat(rowBytes);
  const strideZ = f64x2.splat(sliceBytes), base = f64x2.splat(<f64> source + WHOLE_BITS);
  const end = target + sizeof<T>() * <usize> bitsOf(to);
  let columns = f64x2(from, from + 1), unsure = f64x2.splat(0);
  for (let at = target + sizeof<T>() * <usize> bitsOf(from); at < end; at += 2 * sizeof<T>()) {
    const u = f64x2.add(x, f64x2.mul(columns, stepX)), i = f64x2.floor(u);
    const v = f64x2.add(y, f64x2.mul(columns, stepY)), j = f64x2.floor(v);
    const w = f64x2.add(z, f64x2.mul(columns, stepZ)), k = f64x2.floor(w);
    columns = f64x2.add(columns, f64x2.splat(2));
    const addresses = f64x2.add(
      f64x2.add(f64x2.mul(i, strideX), base),
      f64x2.add(f64x2.mul(j, strideY), f64x2.mul(k, strideZ)),
    );
    const first = <usize> i32x4.extract_lane(addresses, 0),
      second = <usize> i32x4.extract_lane(addresses, 2);
    if (!linear) {
      store<T>(at, load<T>(first));
      store<T>(at, load<T>(second), sizeof<T>());
      continue;
    }
    const fy = f64x2.sub(v, j), fz = f64x2.sub(w, k);
    const a = mixAcross<T>(first, dy, dz, lane(fy, 0), lane(fz, 0));
    const b = mixAcross<T>(second, dy, dz, lane(fy, 1), lane(fz, 1));
    const values = mixPairs(
      v128.shuffle<f64>(a, b, 0, 2),
      v128.shuffle<f64>(a, b, 1, 3),
      f64x2.sub(u, i),
    );
    storePair<T>(at, values);
    if (isFloat<T>()) unsure = v128.or(unsure, f64x2.sub(values, values));
  }
  // A value that is not finite may owe that to a neighbour without weight.
  if (v128.any_true(unsure)) oneByOne<T>(linear, job, row, from, to, source, target);
}

/** It overruns by up to a vector. */
function fill<T>(target: usize, from: f64, to: f64, value: f64): void {
  const end = target + sizeof<T>() * <usize> bitsOf(to);
  const values = v128.splat<T>(isFloat<T>() ? <T> value : <T> bitsOf(value));
  for (let at = target + sizeof<T>() * <usize> bitsOf(from); at < end; at += 16) {
    v128.store(at, values);
  }
}

function rowsOf<T>(linear: bool, job: Job, source: usize, target: usize): void {
  for (let row = job.firstRow; row < job.endRow; row += 1) {
    const outer = spanWithin(job, row, -MARGIN),
      inner = spanWithin(job, row, linear ? 0.5 + MARGIN : MARGIN);
    const first = f64x2.extract_lane(outer, 0), end = f64x2.extract_lane(outer, 1);
    const count = 4 * floor((f64x2.extract_lane(inner, 1) - f64x2.extract_lane(inner, 0)) / 4);
    const from = count > 0 ? f64x2.extract_lane(inner, 0) : first;
    fill<T>(target, 0, first, job.outside);
    oneByOne<T>(linear, job, row, first, from, source, target);
    if (sizeof<T>() > 2 || !linear) {
      inPairs<T>(linear, job, row, from, from + count, source, target);
    } else {
      for (let at = from; at < from + count; at += MOST_IN_FOURS) {
        inFours<T>(job, row, at, min(from + count, at + MOST_IN_FOURS), source, target);
      }
    }
    oneByOne<T>(linear, job, row, from + count, end, source, target);
    fill<T>(target, end, job.columns, job.outside);
    target += sizeof<T>() * <usize> bitsOf(job.columns);
  }
}

export function sampleRows(type: i32, linear: bool, at: usize, source: usize, target: usize): void {
  const job = changetype<Job>(at);
  if (type == INT8) rowsOf<i8>(linear, job, source, target);
  else if (type == UINT8) rowsOf<u8>(linear, job, source, target);
  else if (type == INT16) rowsOf<i16>(linear, job, source, target);
  else if (type == UINT16) rowsOf<u16>(linear, job, source, target);
  else if (type == INT32) rowsOf<i32>(linear, job, source, target);
  else if (type == UINT32) rowsOf<u32>(linear, job, source, target);
  else if (type == FLOAT) rowsOf<f32>(linear, job, source, target);
  else rowsOf<f64>(linear, job, source, target);
}
