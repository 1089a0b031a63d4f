// Numbers and places the nodes. A cell has those on the three edges that leave its first corner.
import { FLOAT, INT16, INT32, INT8, UINT16, UINT32, UINT8 } from "../../../imaging/assembly/types";
import { CELL_BYTES, ENTRY_BYTES, FIRST_PLACE, Job, OWN } from "./job";

/**
 * Numbers the nodes of a layer's cells from `first` on, and returns how many there are. `numbers`
 * gets three for each place, those along y, z and x. `edges` gets four times the place plus the
 * axis for each node. A lane of the table's OWN holds four times a number's offset, plus an axis.
 */
export function numberNodes(
  job: Job,
  table: usize,
  cells: usize,
  end: usize,
  first: u32,
  numbers: usize,
  edges: usize,
): u32 {
  const axisBits = i32x4.splat(job.three);
  let count: u32 = 0;
  // Of each vector, the lanes without a node are never read or are written over.
  for (; cells < end; cells += CELL_BYTES) {
    const cell = load<u64>(cells), place = u32(cell);
    const own = v128.load(table + ENTRY_BYTES * u32(cell >> 32), OWN),
      offsets = i32x4.shr_u(own, 2);
    v128.store(numbers + 12 * place, i32x4.add(i32x4.splat(first + count), offsets));
    v128.store(edges + 4 * count, v128.or(i32x4.splat(4 * place), v128.and(own, axisBits)));
    count += i32x4.extract_lane(offsets, 3);
  }
  return count;
}

/** For each axis: a step along it in x and y, in z, and in bytes; and how many samples have one. */
const ALONG_XY = 0, ALONG_Z = 16, STRIDE = 24, LAST = 28, AXIS_BYTES = 32;

function placeAs<T>(
  job: Job,
  z: u32,
  slice: usize,
  edges: usize,
  count: u32,
  to: usize,
  axes: usize,
): void {
  const width = job.width, pitch = job.pitch, min = job.min, max = job.max;
  const least = job.margin, most = 1 - least, layer = f64(z) - 0.5, halves = f64x2.splat(job.half);
  for (let axis: u32 = 0; axis < 3; axis++) {
    const own = axes + AXIS_BYTES * axis;
    v128.store(own, f64x2(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0), ALONG_XY);
    store<f64>(own, axis == 2 ? 1 : 0, ALONG_Z);
    store<u32>(own, sizeof<T>() * (axis == 0 ? 1 : axis == 1 ? width : width * job.height), STRIDE);
    store<u32>(own, (axis == 0 ? width : axis == 1 ? job.height : job.depth) - 1, LAST);
  }
  const byU = f64x2(job.xx, job.yx), byV = f64x2(job.xy, job.yy), byW = f64x2(job.xz, job.yz);
  const origin = f64x2(job.x1, job.y1), zx = job.zx, zy = job.zy, zz = job.zz, z1 = job.z1;
  for (const end = edges + 4 * count; edges < end; edges += 4, to += 24) {
    const edge = load<u32>(edges), axis = edge & 3, own = axes + AXIS_BYTES * axis;
    const row = (edge >> 2) / pitch, x = (edge >> 2) - row * pitch - FIRST_PLACE, y = row - 1;
    // Half way at the border, and beside NaN or infinity.
    let share = 0.5;
    if (select<u32>(z - 1, select<u32>(y, x, axis & 1), axis & 2) < load<u32>(own, LAST)) {
      const at = slice + (x + width * y) * sizeof<T>();
      const from = f64(load<T>(at)), next = f64(load<T>(at + load<u32>(own, STRIDE)));
      if (isFinite(next - from)) {
        share = ((i32(from < min) | i32(next < min) ? min : max) - from) / (next - from);
        share = share < least ? least : share > most ? most : share;
      }
    }
    const centre = f64x2.add(f64x2.convert_low_i32x4_s(i32x4(x, y, 0, 0)), halves);
    const uv = f64x2.add(centre, f64x2.mul(f64x2.splat(share), v128.load(own, ALONG_XY)));
    const u = f64x2.extract_lane(uv, 0), v = f64x2.extract_lane(uv, 1);
    const w = layer + share * load<f64>(own, ALONG_Z);
    const inPlane = f64x2.add(f64x2.mul(byU, f64x2.splat(u)), f64x2.mul(byV, f64x2.splat(v)));
    v128.store(to, f64x2.add(f64x2.add(inPlane, f64x2.mul(byW, f64x2.splat(w))), origin));
    store<f64>(to, zx * u + zy * v + zz * w + z1, 16);
  }
}

/** Writes the positions of the nodes on `edges` of layer `z`. `axes` is 96 bytes of room. */
export function placeNodes(
  job: Job,
  z: u32,
  slice: usize,
  edges: usize,
  count: u32,
  to: usize,
  axes: usize,
): void {
  const type = job.type;
  if (type == INT8) placeAs<i8>(job, z, slice, edges, count, to, axes);
  else if (type == UINT8) placeAs<u8>(job, z, slice, edges, count, to, axes);
  else if (type == INT16) placeAs<i16>(job, z, slice, edges, count, to, axes);
  else if (type == UINT16) placeAs<u16>(job, z, slice, edges, count, to, axes);
  else if (type == INT32) placeAs<i32>(job, z, slice, edges, count, to, axes);
  else if (type == UINT32) placeAs<u32>(job, z, slice, edges, count, to, axes);
  else if (type == FLOAT) placeAs<f32>(job, z, slice, edges, count, to, axes);
  else placeAs<f64>(job, z, slice, edges, count, to, axes);
}
