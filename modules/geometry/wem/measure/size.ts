import { type Box, boxCenter } from "../../../math/box.ts";
import { norm, type Vec3 } from "../../../math/vector.ts";
import type { WEMPatch } from "../patch.ts";

/**
 * The area of a patch's triangles, and the volume between them and `apex`. The volume of a closed
 * surface is the same for any apex, and negative if the surface is inside out.
 */
export function areaAndVolume(
  patch: WEMPatch,
  apex: Vec3 = middleOf(patch.getBoundingBox()),
): { area: number; volume: number } {
  const { positions: p, triangulation: { indices } } = patch;
  let area = 0, volume = 0;
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = 3 * indices[corner], b = 3 * indices[corner + 1], c = 3 * indices[corner + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    area += norm(x, y, z);
    volume += x * (p[a] - apex[0]) + y * (p[a + 1] - apex[1]) + z * (p[a + 2] - apex[2]);
  }
  return { area: area / 2, volume: volume / 6 };
}

/** The centre of a box; the origin for none. */
export function middleOf(box: Box | null): Vec3 {
  return box ? boxCenter(box) : [0, 0, 0];
}

/** The distance between two nodes. */
export function nodeDistance(positions: Float64Array, a: number, b: number): number {
  return norm(
    positions[3 * a] - positions[3 * b],
    positions[3 * a + 1] - positions[3 * b + 1],
    positions[3 * a + 2] - positions[3 * b + 2],
  );
}

/** The dot product of triple `i` of one flat array and triple `j` of another. */
export function dotAt(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
}
