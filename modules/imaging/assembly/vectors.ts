// What all kernels share. Loops work on whole vectors, and so overrun their arrays a little.

export function copyVectors(from: usize, to: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(to + i, v128.load(from + i));
}

export function fillVectors(to: usize, bytes: usize, value: v128): void {
  for (let i: usize = 0; i < bytes; i += 16) v128.store(to + i, value);
}

/** All ones, or all zeros. */
@inline
export function everyLane(flag: bool): v128 {
  return i32x4.splat(flag ? -1 : 0);
}

/** The low halves of the 64-bit lanes of both. */
@inline
export function narrow64(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 2, 4, 6);
}
