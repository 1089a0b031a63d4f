// The passes of the distance transform, and of dilation with a ball.
import { envelope } from "./envelope";
import { everyLane } from "./vectors";

/** All ones for each of four voxels that is no site. */
@inline
function awayFromSites(mask: usize, flip: v128): v128 {
  const wide = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(mask)));
  return v128.xor(i32x4.eq(wide, i32x4.splat(0)), flip);
}

/** One more than in the row before, or 1 if that voxel is of the other side. Updates both rows. */
@inline
function stepsAfter(steps: usize, sides: usize, side: v128): v128 {
  const kept = v128.andnot(v128.load(steps), v128.xor(side, v128.load(sides)));
  const next = f32x4.add(kept, f32x4.splat(1));
  v128.store(steps, next);
  v128.store(sides, side);
  return next;
}

@inline
function beginSweep(mask: usize, flip: v128, width: usize, steps: usize, sides: usize): void {
  for (let x: usize = 0; x < width; x += 4) {
    v128.store(steps + 4 * x, f32x4.splat(Infinity));
    v128.store(sides + 4 * x, awayFromSites(mask + x, flip));
  }
}

/**
 * Squared distances within each slice, to the mask or, if `inverted`, to the background. Those
 * above `limit` may be too large, and the first and last `spareRows` are left unfinished. `work`
 * takes 36 bytes for each voxel of a row, and 256 more.
 */
export function sliceDistances(
  mask: usize,
  to: usize,
  width: usize,
  height: usize,
  slices: usize,
  weightX: f32,
  weightY: f32,
  inverted: bool,
  signed: bool,
  limit: f32,
  spareRows: usize,
  work: usize,
): void {
  const rowBytes = 4 * width, room = (rowBytes + 31) & ~15;
  const steps = work, sides = work + room, line = sides + room, stack = line + room;
  const flip = everyLane(inverted), keepInside = everyLane(signed), minus = f32x4.splat(-0.0);
  const weight = f32x4.splat(weightY), most = f32x4.splat(limit), far = f32x4.splat(Infinity);
  for (let slice: usize = 0; slice < slices; slice++) {
    const first = slice * width * height, last = first + width * (height - 1);
    beginSweep(mask + first, flip, width, steps, sides);
    for (let row = first; row <= last; row += width) {
      for (let x: usize = 0; x < width; x += 4) {
        const side = awayFromSites(mask + row + x, flip);
        v128.store(to + 4 * (row + x), stepsAfter(steps + 4 * x, sides + 4 * x, side));
      }
    }
    beginSweep(mask + last, flip, width, steps, sides);
    for (let row = last; row > last - width * spareRows; row -= width) {
      for (let x: usize = 0; x < width; x += 4) {
        stepsAfter(steps + 4 * x, sides + 4 * x, awayFromSites(mask + row + x, flip));
      }
    }
    for (let y = height - spareRows; y-- > spareRows;) {
      const row = first + y * width, out = to + 4 * row;
      for (let x: usize = 0; x < width; x += 4) {
        const side = awayFromSites(mask + row + x, flip);
        const back = stepsAfter(steps + 4 * x, sides + 4 * x, side);
        const least = f32x4.pmin(back, v128.load(out + 4 * x));
        let squared = f32x4.mul(weight, f32x4.mul(least, least));
        squared = v128.bitselect(far, squared, f32x4.gt(squared, most));
        const inside = v128.and(v128.or(squared, minus), keepInside);
        v128.store(line + 4 * x, v128.bitselect(squared, inside, side));
      }
      const nextRow = v128.load(out + rowBytes);
      envelope(line, out, i32(width), weightX, stack);
      v128.store(out + rowBytes, nextRow);
    }
  }
}

/** Copies four vectors, with rows and columns exchanged. */
@inline
function transpose(from: usize, fromPitch: usize, to: usize, toPitch: usize): void {
  const a = v128.load(from), b = v128.load(from + fromPitch);
  const c = v128.load(from + 2 * fromPitch), d = v128.load(from + 3 * fromPitch);
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5), abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5), cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  v128.store(to + toPitch, v128.shuffle<f64>(abLow, cdLow, 1, 3));
  v128.store(to + 2 * toPitch, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
  v128.store(to + 3 * toPitch, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
}

/**
 * Finishes the transform down the columns of a block, and takes roots. `work` takes 44 bytes for
 * each row, and 256 more.
 */
export function columnDistances(
  block: usize,
  width: usize,
  rows: usize,
  pitch: usize,
  weight: f32,
  unit: f32,
  work: usize,
): void {
  const room = (4 * rows + 31) & ~15, solved = work + 4 * room, stack = solved + room;
  const step = 4 * pitch, whole = rows & ~3, scale = f32x4.splat(unit), minus = f32x4.splat(-0.0);
  for (let x: usize = 0; x < width; x += 4) {
    const top = block + 4 * x;
    for (let z: usize = 0; z < whole; z += 4) transpose(top + z * step, step, work + 4 * z, room);
    for (let i = 4 * whole; i < 4 * rows; i++) {
      const z = i >> 2, column = i & 3;
      store<f32>(work + column * room + 4 * z, load<f32>(top + z * step + 4 * column));
    }
    for (let column: usize = 0; column < min<usize>(4, width - x); column++) {
      const line = work + column * room;
      envelope(line, solved, i32(rows), weight, stack);
      for (let at: usize = 0; at < 4 * rows; at += 16) {
        const squared = v128.load(solved + at);
        const distance = f32x4.mul(scale, f32x4.sqrt(f32x4.abs(squared)));
        v128.store(line + at, v128.or(distance, v128.and(squared, minus)));
      }
    }
    for (let z: usize = 0; z < whole; z += 4) transpose(work + 4 * z, room, top + z * step, step);
    for (let i = 4 * whole; i < 4 * rows; i++) {
      const z = i >> 2, column = i & 3;
      store<f32>(top + z * step + 4 * column, load<f32>(work + column * room + 4 * z));
    }
  }
}

@inline
function fourReaches(at: usize, limit: v128, perWeight: v128): v128 {
  const left = f32x4.sub(limit, v128.load(at)), zero = f32x4.splat(0);
  const reach = f32x4.floor(f32x4.sqrt(f32x4.mul(f32x4.pmax(left, zero), perWeight)));
  // Adding 2²³ leaves a small whole number in the low bits.
  const bits = f32x4.add(f32x4.pmin(reach, f32x4.splat(254)), f32x4.splat(8388609));
  return v128.and(v128.and(bits, i32x4.splat(255)), f32x4.ge(left, zero));
}

/** For each squared distance, a byte: how many slices the ball covers from here, this included. */
export function reaches(from: usize, to: usize, count: usize, limit: f32, weight: f32): void {
  const most = f32x4.splat(limit), perWeight = f32x4.splat(1 / weight);
  for (let i: usize = 0; i < count; i += 8) {
    const eight = i16x8.narrow_i32x4_s(
      fourReaches(from + 4 * i, most, perWeight),
      fourReaches(from + 4 * i + 16, most, perWeight),
    );
    v128.store64_lane(to + i, i8x16.narrow_i16x8_u(eight, eight), 0);
  }
}

/** Spreads reaches up and down the columns. Leaves 1 where they arrive, or if `inverted`, 0. */
export function spreadReaches(
  block: usize,
  width: usize,
  rows: usize,
  pitch: usize,
  inverted: bool,
): void {
  const one = i8x16.splat(1), flip = v128.and(everyLane(inverted), one);
  for (let x: usize = 0; x < width; x += 16) {
    let reach = i8x16.splat(0), at = block + x;
    for (let z: usize = 0; z < rows; z++, at += pitch) {
      reach = i8x16.max_u(v128.load(at), i8x16.sub_sat_u(reach, one));
      v128.store(at, reach);
    }
    for (let z: usize = 0; z < rows; z++) {
      at -= pitch;
      reach = i8x16.max_u(v128.load(at), i8x16.sub_sat_u(reach, one));
      v128.store(at, v128.xor(i8x16.min_u(reach, one), flip));
    }
  }
}
