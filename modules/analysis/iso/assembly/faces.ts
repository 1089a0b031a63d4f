// Writes the faces of cells. Deno checks each access to memory, so whole vectors are moved.
import { CELL_BYTES, COUNTS, ENDS, ENTRY_BYTES, Job, PICKS } from "./job";

/** The bytes that `picks` names among the 48 of three vectors. */
@inline
function picked(a: v128, b: v128, c: v128, picks: v128, sixteen: v128): v128 {
  const inB = i8x16.sub(picks, sixteen), inC = i8x16.sub(inB, sixteen);
  return v128.or(i8x16.swizzle(a, picks), v128.or(i8x16.swizzle(b, inB), i8x16.swizzle(c, inC)));
}

/**
 * Writes where each face ends, and its nodes, and returns the end of `ends`. `lower` and `upper` are
 * the numbers of two layers. `items` is where corner 0 would be, and `corner` is the layer's first.
 */
export function addFaces(
  job: Job,
  table: usize,
  cells: usize,
  end: usize,
  lower: usize,
  upper: usize,
  corner: u32,
  ends: usize,
  items: usize,
): usize {
  const row = 12 * job.pitch, sixteen = i8x16.splat(i8(job.sixteen));
  for (; cells < end; cells += CELL_BYTES) {
    const cell = load<u64>(cells), entry = table + ENTRY_BYTES * u32(cell >> 32);
    const below = lower + 12 * u32(cell), above = upper + 12 * u32(cell);
    // In the order of EDGE_ORDER in kernel_input.ts.
    const a = v128.load(below), b = v128.load32_lane(below, v128.load(below + row, 4), 2, 16);
    const c = v128.load32_lane(above + row, v128.load(above), 1, 8);
    const counts = load<u64>(entry, COUNTS + 4), faces = u32(counts), corners = u32(counts >> 32);
    const to = items + 4 * corner, before = i32x4.splat(corner);
    // Writing four faces always is cheaper than a wrong guess of their number.
    v128.store(to, picked(a, b, c, v128.load(entry, PICKS), sixteen));
    v128.store(to, picked(a, b, c, v128.load(entry, PICKS + 16), sixteen), 16);
    v128.store(to, picked(a, b, c, v128.load(entry, PICKS + 32), sixteen), 32);
    v128.store(ends, i32x4.add(before, v128.load(entry, ENDS)));
    if (corners > 12) {
      v128.store(to, picked(a, b, c, v128.load(entry, PICKS + 48), sixteen), 48);
      store<u32>(ends, corner + corners, 16);
    }
    corner += corners;
    ends += 4 * faces;
  }
  return ends;
}
