// The largest value along a ray.
import { above, ceilingsFrom } from "./blocks";
import { colorOf } from "./colors";
import { all, rounded, spread, STEPS } from "./lanes";
import { xAt, yAt, zAt } from "./ray";
import { stepsTo, STOP } from "./stops";
import { valuesAt } from "./volume";

/** Where the ray before was brightest. Starting there saves time, and changes no result. */
let peak = 0;

/** Of samples n to n + 3, but none after `last`. */
function largestOfFour(n: i32, last: i32): i32 {
  const samples = f32x4.pmin(f32x4.add(all(f32(n)), STEPS), all(f32(last)));
  let values = valuesAt(xAt(samples), yAt(samples), zAt(samples));
  values = f32x4.pmax(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  values = f32x4.pmax(values, v128.shuffle<f32>(values, values, 1, 0, 3, 2));
  return i32x4.extract_lane(rounded(values), 0);
}

export function project(first: usize, end: usize): void {
  let largest = 0, done = 0;
  for (let stop = first; stop < end; stop += STOP) {
    const last = i32(ceil(stepsTo(stop) - 0.5)) - 1;
    if (last < 0) continue;
    if (done == 0) largest = largestOfFour(peak, last);
    for (let batch = done; batch <= last; batch += 16) {
      for (let groups = above(ceilingsFrom(batch), largest); groups; groups &= groups - 1) {
        const n = batch + 4 * ctz(groups), value = largestOfFour(n, last);
        if (value > largest) largest = value, peak = n;
      }
    }
    done = last + 1;
    if (largest == 0) continue;
    const color = colorOf(largest);
    v128.store(stop, f32x4.mul(f32x4.replace_lane(color, 3, 1), spread(color, 3)));
  }
}
