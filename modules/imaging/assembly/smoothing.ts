// Symmetric filters along one axis, in place. Beyond a line's ends its outer voxels repeat.
import { DOUBLE } from "./types";
import { copyVectors, fillVectors } from "./vectors";

/** The bytes that are filtered at once. */
const STRIP: usize = 64;

@inline
function withPair<F>(sum: v128, weight: v128, before: usize, after: usize): v128 {
  return v128.add<F>(sum, v128.mul<F>(weight, v128.add<F>(v128.load(before), v128.load(after))));
}

/** `weights` runs from the centre outwards. Only `bytes` of the strip are written. */
@inline
function filterStrip<F>(
  centre: usize,
  step: usize,
  weights: usize,
  radius: usize,
  to: usize,
  bytes: usize,
  spare: usize,
): void {
  let weight = v128.load_splat<F>(weights);
  let a = v128.mul<F>(weight, v128.load(centre)), b = v128.mul<F>(weight, v128.load(centre, 16));
  let c = v128.mul<F>(weight, v128.load(centre, 32));
  let d = v128.mul<F>(weight, v128.load(centre, 48));
  let before = centre, after = centre;
  for (let k: usize = 1; k <= radius; k++) {
    weight = v128.load_splat<F>(weights + k * sizeof<F>());
    before -= step;
    after += step;
    a = withPair<F>(a, weight, before, after);
    b = withPair<F>(b, weight, before + 16, after + 16);
    c = withPair<F>(c, weight, before + 32, after + 32);
    d = withPair<F>(d, weight, before + 48, after + 48);
  }
  const out = bytes < STRIP ? spare : to;
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
  if (bytes < STRIP) for (let i: usize = 0; i < bytes; i += 4) store<u32>(to + i, load<u32>(out + i));
}

function alongRows<F>(
  block: usize,
  width: usize,
  rows: usize,
  weights: usize,
  radius: usize,
  work: usize,
): void {
  const bytes = width * sizeof<F>(), margin = radius * sizeof<F>(), line = work + STRIP + margin;
  for (let row = block; row < block + rows * bytes; row += bytes) {
    fillVectors(line - margin, margin, v128.load_splat<F>(row));
    copyVectors(row, line, bytes);
    fillVectors(line + bytes, margin + STRIP, v128.load_splat<F>(row + bytes - sizeof<F>()));
    for (let x: usize = 0; x < bytes; x += STRIP) {
      filterStrip<F>(line + x, sizeof<F>(), weights, radius, row + x, bytes - x, work);
    }
  }
}

function alongColumns<F>(
  block: usize,
  width: usize,
  rows: usize,
  pitch: usize,
  weights: usize,
  radius: usize,
  work: usize,
): void {
  const bytes = width * sizeof<F>(), step = pitch * sizeof<F>(), strip = work + STRIP;
  for (let x: usize = 0; x < bytes; x += STRIP) {
    for (let i: usize = 0; i < rows + 2 * radius; i++) {
      const from = block + x + step * (min(max(i, radius), rows + radius - 1) - radius);
      const to = strip + i * STRIP;
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      v128.store(to, v128.load(from, 32), 32);
      v128.store(to, v128.load(from, 48), 48);
    }
    for (let y: usize = 0; y < rows; y++) {
      const centre = strip + (y + radius) * STRIP;
      filterStrip<F>(centre, STRIP, weights, radius, block + x + y * step, bytes - x, work);
    }
  }
}

/** `work` takes a row, twice the radius, and 192 bytes. */
export function smoothRows(
  type: i32,
  block: usize,
  width: usize,
  rows: usize,
  weights: usize,
  radius: usize,
  work: usize,
): void {
  if (type == DOUBLE) alongRows<f64>(block, width, rows, weights, radius, work);
  else alongRows<f32>(block, width, rows, weights, radius, work);
}

/** Filters `sheets` blocks that follow each other. `work` takes 64 × (rows + 2 radius + 1) bytes. */
export function smoothColumns(
  type: i32,
  block: usize,
  width: usize,
  rows: usize,
  pitch: usize,
  sheets: usize,
  weights: usize,
  radius: usize,
  work: usize,
): void {
  for (let first: usize = 0; first < sheets * rows * pitch; first += rows * pitch) {
    if (type != DOUBLE) alongColumns<f32>(block + 4 * first, width, rows, pitch, weights, radius, work);
    else alongColumns<f64>(block + 8 * first, width, rows, pitch, weights, radius, work);
  }
}
