import type { VoxelArray } from "./paged_image.ts";

const BLOCK = 4096;

/** The least and greatest finite value, or `null` if there is none. */
export function finiteRange(data: VoxelArray): [min: number, max: number] | null {
  // Loops slow down once they have met many kinds of array, so these two only ever meet one.
  const whole = data.BYTES_PER_ELEMENT < 4 || data instanceof Int32Array;
  const block = new (whole ? Int32Array : Float64Array)(Math.min(BLOCK, data.length));
  const range = Float64Array.of(Infinity, -Infinity);
  for (let at = 0; at < data.length; at += BLOCK) {
    const part = data.subarray(at, at + BLOCK);
    block.set(part);
    if (block instanceof Int32Array) widenByIntegers(range, block, part.length);
    else widenByFloats(range, block, part.length);
  }
  return range[0] <= range[1] ? [range[0], range[1]] : null;
}

function widenByIntegers(range: Float64Array, values: Int32Array, count: number): void {
  let min = values[0], max = min;
  for (let i = 1; i < count; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  range[0] = Math.min(range[0], min);
  range[1] = Math.max(range[1], max);
}

function widenByFloats(range: Float64Array, values: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (value < range[0] && value > -Infinity) range[0] = value;
    if (value > range[1] && value < Infinity) range[1] = value;
  }
}
