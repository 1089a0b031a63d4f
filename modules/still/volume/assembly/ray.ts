// The ray that is being followed, in the grid. Its samples are numbered from 0.
import { all, mulAdd, spread } from "./lanes";

let x0 = all(0), y0 = all(0), z0 = all(0);
let dx = all(0), dy = all(0), dz = all(0);

/** Both have x, y and z in their lanes. */
@inline
export function aim(origin: v128, stride: v128): void {
  x0 = spread(origin, 0), y0 = spread(origin, 1), z0 = spread(origin, 2);
  dx = spread(stride, 0), dy = spread(stride, 1), dz = spread(stride, 2);
}

@inline
export function xAt(samples: v128): v128 {
  return mulAdd(samples, dx, x0);
}

@inline
export function yAt(samples: v128): v128 {
  return mulAdd(samples, dy, y0);
}

@inline
export function zAt(samples: v128): v128 {
  return mulAdd(samples, dz, z0);
}
