import { type Box, boxAround, boxCenter } from "../../../math/box.ts";
import { add, norm, scale, type Vec3 } from "../../../math/vector.ts";
import type { WEMPatch } from "../patch.ts";
import type { Triangles } from "../topology/closure.ts";

/**
 * The area of a patch's triangles, and the volume between them and `apex`. The volume of a closed
 * surface is the same for any apex, and negative if the surface is inside out.
 */
export function areaAndVolume(
  patch: WEMPatch,
  apex: Vec3 = middleOf(patch.getBoundingBox()),
): { area: number; volume: number } {
  const { area, volume } = momentsAbout(patch.triangles, apex);
  return { area: area.size, volume: volume.size };
}

/** The same volume alone, in a fraction of the time. */
export function volumeAbout({ positions: p, indices }: Triangles, [x, y, z]: Vec3): number {
  let sum = 0;
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = 3 * indices[corner] | 0,
      b = 3 * indices[corner + 1] | 0,
      c = 3 * indices[corner + 2] | 0;
    const ax = p[a], ay = p[a + 1], az = p[a + 2];
    const ux = p[b] - ax, uy = p[b + 1] - ay, uz = p[b + 2] - az;
    const vx = p[c] - ax, vy = p[c + 1] - ay, vz = p[c + 2] - az;
    sum += (uy * vz - uz * vy) * (ax - x) + (uz * vx - ux * vz) * (ay - y) +
      (ux * vy - uy * vx) * (az - z);
  }
  return sum / 6;
}

/** How much there is of each, and where its centre lies. */
export type Moments = Record<"area" | "volume", { size: number; center: Vec3 }>;

export function momentsAbout({ positions: p, indices }: Triangles, apex: Vec3): Moments {
  const byArea: Vec3 = [0, 0, 0], byVolume: Vec3 = [0, 0, 0];
  let area = 0, volume = 0;
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = 3 * indices[corner], b = 3 * indices[corner + 1], c = 3 * indices[corner + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const ownArea = norm(x, y, z);
    const ownVolume = x * (p[a] - apex[0]) + y * (p[a + 1] - apex[1]) + z * (p[a + 2] - apex[2]);
    area += ownArea;
    volume += ownVolume;
    for (let axis = 0; axis < 3; axis++) {
      const from = apex[axis];
      const sum = (p[a + axis] - from) + (p[b + axis] - from) + (p[c + axis] - from);
      byArea[axis] += ownArea * sum;
      byVolume[axis] += ownVolume * sum;
    }
  }
  return {
    area: { size: area / 2, center: add(apex, scale(byArea, 1 / (3 * area))) },
    volume: { size: volume / 6, center: add(apex, scale(byVolume, 1 / (4 * volume))) },
  };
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

/** Leaves out the nodes that no triangle uses. */
export function boxAroundFaces({ positions, indices }: Triangles): Box | null {
  const used = new Float64Array(positions.length).fill(NaN);
  for (const node of indices) {
    for (let at = 3 * node; at < 3 * node + 3; at++) used[at] = positions[at];
  }
  return boxAround(used);
}
