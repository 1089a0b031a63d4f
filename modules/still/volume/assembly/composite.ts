// Gathers the light along a ray, front to back and four steps at a time. viewer/volume/volume_pass.ts
// does the same on the GPU.
import { above, ceilingsFrom } from "./blocks";
import { colorOf } from "./colors";
import { all, clamp, mix, mulAdd, ONE, rounded, shifted, spread, STEPS } from "./lanes";
import { diffuse, gloss, lightMap, shade } from "./lighting";
import { xAt, yAt, zAt } from "./ray";
import { stepsTo, STOP } from "./stops";
import { entries, entriesAt, estimateSlopes, measureSlopes, valuesAt } from "./volume";

let segments: usize = 0, lastClear = 0;
let spent: f32 = 0, solidCut: f32 = 0, faint = all(0);

/** All bytes up to `clear` are clear. The last three are `SPENT`, `SOLID_CUT` and `FAINT`. */
export function useSegments(address: usize, clear: i32, least: f32, solid: f32, rough: f32): void {
  segments = address, lastClear = clear, spent = least, solidCut = solid, faint = all(rough);
}

/** The opacity and the middle of two steps. */
@inline
function segmentsAt(first: usize, second: usize): v128 {
  return v128.load64_lane(segments + second, v128.load64_zero(segments + first), 1);
}

/** The colour of one of four steps, with 1 in the last lane. */
@inline
function litColor(entry: i32, lane: i32): v128 {
  const lit = mulAdd(colorOf(entry), spread(diffuse, lane), spread(gloss, lane));
  return v128.shuffle<f32>(f32x4.pmin(ONE, lit), ONE, 0, 1, 2, 7);
}

/** Puts four steps behind what has been gathered, which has its opacity in the last lane. */
@inline
function behind(sum: v128, alpha: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  const one = ONE;
  let reaching = shifted(f32x4.sub(one, sum), f32x4.sub(one, alpha));
  reaching = f32x4.mul(reaching, shifted(one, reaching));
  reaching = f32x4.mul(reaching, v128.shuffle<f32>(one, reaching, 2, 3, 4, 5));
  const weights = f32x4.mul(reaching, alpha);
  const near = mulAdd(a, spread(weights, 0), f32x4.mul(b, spread(weights, 1)));
  const far = mulAdd(c, spread(weights, 2), f32x4.mul(d, spread(weights, 3)));
  return f32x4.add(sum, f32x4.add(near, far));
}

@inline
function isSpent(sum: v128): bool {
  return f32x4.extract_lane(sum, 3) >= 1 - spent;
}

/** The little light that a spent ray has left gets the colour of the rest. */
@inline
function finished(sum: v128): v128 {
  return isSpent(sum) ? f32x4.div(sum, spread(sum, 3)) : sum;
}

/** How much of a step's opacity lies before a place in it. It is spread evenly around `middle`. */
@inline
function shareBefore(place: v128, middle: v128): v128 {
  const reach = f32x4.pmin(middle, f32x4.sub(ONE, middle));
  const offset = f32x4.div(f32x4.sub(place, middle), reach);
  return clamp(mulAdd(offset, all(0.5), all(0.5)), ONE);
}

/** How strongly to shade a ray that begins on a cut. */
function strengthBehindCut(): v128 {
  const start = all(0), value = valuesAt(xAt(start), yAt(start), zAt(start));
  const opacity = f32x4.extract_lane(colorOf(i32x4.extract_lane(rounded(value), 0)), 3);
  return all(max<f32>(1 - opacity / solidCut, 0));
}

/** Step n leads to sample n from the one before. */
export function composite(stop: usize, end: usize, cut: bool): void {
  const last = i32(ceil(stepsTo(end - STOP))), strength = cut ? strengthBehindCut() : ONE;
  let sum = all(0), values = sum, following = -1;
  for (let batch = 0; batch <= last && !isSpent(sum); batch += 16) {
    for (let groups = above(ceilingsFrom(batch), lastClear); groups; groups &= groups - 1) {
      const n = batch + 4 * ctz(groups);
      if (n > last || isSpent(sum)) break;
      const ends = f32x4.add(all(f32(n)), STEPS), starts = f32x4.sub(ends, ONE), before = values;
      values = valuesAt(xAt(ends), yAt(ends), zAt(ends));
      const fronts = shifted(before, values);
      const pairs = v128.or(i32x4.shl(rounded(fronts), 11), i32x4.shl(rounded(values), 3));
      const near = segmentsAt(i32x4.extract_lane(pairs, 0), i32x4.extract_lane(pairs, 1));
      const far = segmentsAt(i32x4.extract_lane(pairs, 2), i32x4.extract_lane(pairs, 3));
      let alpha = v128.shuffle<f32>(near, far, 0, 2, 4, 6);
      // After a leap, the first step is known to be clear.
      if (n != following) alpha = f32x4.replace_lane(alpha, 0, 0);
      following = n + 4;
      if (!v128.any_true(alpha)) continue;

      const middle = v128.shuffle<f32>(near, far, 1, 3, 5, 7), at = f32x4.add(starts, middle);
      if (lightMap) {
        const weight = f32x4.mul(alpha, f32x4.sub(ONE, spread(sum, 3)));
        const effect = f32x4.mul(weight, f32x4.add(f32x4.abs(f32x4.sub(values, fronts)), all(8)));
        if (v128.any_true(f32x4.ge(effect, faint))) measureSlopes(xAt(at), yAt(at), zAt(at));
        else estimateSlopes();
        shade(strength);
      }
      const shown = entries
        ? entriesAt(xAt(at), yAt(at), zAt(at))
        : rounded(mix(fronts, values, middle));
      const a = litColor(i32x4.extract_lane(shown, 0), 0);
      const b = litColor(i32x4.extract_lane(shown, 1), 1);
      const c = litColor(i32x4.extract_lane(shown, 2), 2);
      const d = litColor(i32x4.extract_lane(shown, 3), 3);
      for (; stop < end && stepsTo(stop) < f32(n + 3); stop += STOP) {
        const share = shareBefore(f32x4.sub(all(stepsTo(stop)), starts), middle);
        v128.store(stop, finished(behind(sum, f32x4.mul(alpha, share), a, b, c, d)));
      }
      sum = behind(sum, alpha, a, b, c, d);
    }
  }
  for (; stop < end; stop += STOP) v128.store(stop, finished(sum));
}
