// One line of the separable distance transform: the lower envelope of a parabola for each voxel.
//
// A line holds squared distances as f32: positive outside the mask, and negative or 0 inside it.
// No voxel's nearest lies beyond the first voxel of the other side, so each stretch of one sign is
// solved by itself.
import { fillVectors } from "./vectors";

/** A parabola on the stack: its place, its height plus its place squared, and the voxel's value. */
const PLACE = 0, LIFTED = 8, VALUE = 16, ENTRY = 24;

/** Returns the new top of the stack. */
@inline
function push(stack: usize, top: usize, place: f64, value: f32, perWeight: f64): usize {
  const lifted = f64(value) * perWeight + place * place;
  while (top >= stack + 2 * ENTRY) {
    const last = top - ENTRY, before = last - ENTRY;
    const lastPlace = load<f64>(last, PLACE), lastLifted = load<f64>(last, LIFTED);
    const rise = (lastLifted - load<f64>(before, LIFTED)) * (place - lastPlace);
    if (rise < (lifted - lastLifted) * (lastPlace - load<f64>(before, PLACE))) break;
    top = last;
  }
  store<f64>(top, place, PLACE);
  store<f64>(top, lifted, LIFTED);
  store<f32>(top, value, VALUE);
  return top + ENTRY;
}

/** Writes the envelope from `start` to `end`. Each parabola overruns, and the next mends that. */
@inline
function draw(stack: usize, top: usize, to: usize, start: i32, end: i32, w: f32, sign: v128): void {
  const weight = f32x4.splat(w), steps = f32x4(0, 1, 2, 3), four = f32x4.splat(4);
  let x = start;
  for (let entry = stack; entry < top && x < end; entry += ENTRY) {
    const place = load<f64>(entry, PLACE);
    let stop = end;
    if (entry + ENTRY < top) {
      const rise = load<f64>(entry, ENTRY + LIFTED) - load<f64>(entry, LIFTED);
      const crossing = ceil(rise / (2 * (load<f64>(entry, ENTRY + PLACE) - place)));
      const whole = i32x4.extract_lane(
        i32x4.trunc_sat_f64x2_s_zero(f64x2.splat(crossing)),
        0,
      );
      stop = max(x, min(end, whole));
    }
    const value = v128.load32_splat(entry, VALUE);
    let offset = f32x4.add(f32x4.splat(f32(f64(x) - place)), steps);
    do {
      const squared = f32x4.add(value, f32x4.mul(weight, f32x4.mul(offset, offset)));
      v128.store(to + (usize(x) << 2), v128.or(squared, sign));
      offset = f32x4.add(offset, four);
      x += 4;
    } while (x < stop);
    x = stop;
  }
}

/** The first place from `start` whose sign differs from `sign`, or `count`. */
@inline
function endOfStretch(line: usize, start: i32, count: i32, positive: bool): i32 {
  const zero = f32x4.splat(0), flip = positive ? 15 : 0;
  for (let x = start; x < count; x += 4) {
    const others = i32x4.bitmask(f32x4.gt(v128.load(line + (usize(x) << 2)), zero)) ^ flip;
    if (others) return min(count, x + ctz(others));
  }
  return count;
}

/** `weight` is the squared step along the line. `stack` has room for `count` + 2 parabolas. */
export function envelope(line: usize, to: usize, count: i32, weight: f32, stack: usize): void {
  const perWeight = 1 / f64(weight), infinite = f32x4.splat(Infinity);
  for (let start = 0, end = 0; start < count; start = end) {
    const first = load<f32>(line + (usize(start) << 2));
    end = endOfStretch(line, start + 1, count, first > 0);
    const sign = f32x4.splat(first > 0 ? 0 : -0.0);
    let top = stack;
    if (first != 0) {
      if (start > 0) top = push(stack, top, start - 1, 0, perWeight);
      for (let x = start; x < end; x++) {
        const at = line + (usize(x) << 2), value = abs(load<f32>(at));
        if (value < Infinity) top = push(stack, top, x, value, perWeight);
        else if (i32x4.all_true(f32x4.eq(v128.load(at), infinite))) x += 3;
      }
      if (end < count) top = push(stack, top, end, 0, perWeight);
    }
    if (top > stack) draw(stack, top, to, start, end, weight, sign);
    else fillVectors(to + (usize(start) << 2), usize(end - start) << 2, f32x4.splat(first));
  }
}
