// Finds the part of each pixel's ray that lies in the volume, and has it followed.
import { composite } from "./composite";
import { project } from "./maximum";
import { useConstants } from "./lanes";
import { aim } from "./ray";
import { STOP } from "./stops";

/** In view space. marcher.ts writes this. */
@unmanaged
class Camera {
  perspective: f64;
  /** The ray through the top left pixel, and the way to the next pixel's. */
  left: f64;
  top: f64;
  pixel: f64;
  near: f64;
  /** From one sample to the next. */
  step: f64;
  mip: f64;
  clipCount: f64;
}

/** After the camera come three rows that lead to the grid, the clips, and the volume's six faces. */
const ROWS: usize = offsetof<Camera>(), PLANES: usize = ROWS + 96;

let camera: usize = 0;

export function useCamera(address: usize): void {
  camera = address;
}

/**
 * Answers the stops of some rows of pixels (stops.ts). `starts` has the index of each pixel's first
 * stop. It goes column by column, since rays that lie close together share their voxels.
 */
export function marchPixels(top: i32, width: i32, rows: i32, starts: usize, stops: usize): void {
  useConstants();
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < rows; y++) {
      const start = starts + 4 * (y * width + x);
      const first = stops + STOP * load<u32>(start), end = stops + STOP * load<u32>(start, 4);
      for (let stop = first; stop < end; stop += STOP) v128.store(stop, f32x4.splat(0));
      march(x, top + y, first, end);
    }
  }
}

@inline
function atEye(row: usize, x: f64, y: f64): f64 {
  return load<f64>(row) * x + load<f64>(row, 8) * y;
}

/** The change of a row or plane with depth. */
@inline
function rate(row: usize, dx: f64, dy: f64): f64 {
  return atEye(row, dx, dy) - load<f64>(row, 16);
}

function march(column: i32, row: i32, first: usize, end: usize): void {
  const view = changetype<Camera>(camera);
  const rayX = view.left + column * view.pixel, rayY = view.top - row * view.pixel;
  const dx = rayX * view.perspective, dy = rayY * view.perspective, x = rayX - dx, y = rayY - dy;
  let from = view.near, to = f64(load<f32>(end - STOP, 16)), cut = false;
  const faces = camera + PLANES + 32 * usize(view.clipCount);
  for (let plane = camera + PLANES; plane < faces + 6 * 32; plane += 32) {
    const height = atEye(plane, x, y) - load<f64>(plane, 24), rise = rate(plane, dx, dy);
    if (rise == 0 && height < 0) return;
    const depth = -height / rise;
    if (rise < 0 && depth < to) to = depth;
    else if (rise > 0 && depth > from) from = depth, cut = plane < faces;
  }
  if (!(from < to)) return;
  const step = view.step / sqrt(dx * dx + dy * dy + 1);
  for (let stop = first; stop < end; stop += STOP) {
    store<f32>(stop, f32((min(f64(load<f32>(stop, 16)), to) - from) / step), 20);
  }
  // A projection has its samples in the middle of each step.
  let origin = f32x4.splat(0), stride = origin;
  for (let axis = camera + ROWS + 64; axis >= camera + ROWS; axis -= 32) {
    const change = rate(axis, dx, dy), start = atEye(axis, x, y) + load<f64>(axis, 24);
    origin = v128.shuffle<f32>(f32x4.splat(f32(start + (from + view.mip * step / 2) * change)), origin, 0, 4, 5, 6);
    stride = v128.shuffle<f32>(f32x4.splat(f32(step * change)), stride, 0, 4, 5, 6);
  }
  aim(origin, stride);
  if (view.mip) project(first, end);
  else composite(first, end, cut);
}
