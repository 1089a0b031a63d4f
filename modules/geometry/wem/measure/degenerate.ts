import { cross, norm, normalize, subtract, type Vec3, vectorAt } from "../../../math/vector.ts";
import { faceAreaVectors } from "../normals.ts";
import type { WEMPatch } from "../patch.ts";
import { nodeDistance } from "./size.ts";

/** The length that rounding alone can make or hide at a node. */
export function resolutionAt(positions: Float64Array, node: number): number {
  const x = positions[3 * node], y = positions[3 * node + 1], z = positions[3 * node + 2];
  return 4 * Number.EPSILON * Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
}

/** 1 for each face that is no wider than the rounding of its coordinates. */
export function facesWithoutArea({ positions, faces }: WEMPatch): Uint8Array {
  const { starts, items } = faces;
  const areas = faceAreaVectors(positions, faces);
  const flags = new Uint8Array(starts.length - 1);
  for (let face = 0; face < flags.length; face++) {
    let reach = 0, resolution = 0;
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      reach = Math.max(reach, nodeDistance(positions, items[starts[face]], items[corner]));
      resolution = Math.max(resolution, resolutionAt(positions, items[corner]));
    }
    const area = norm(areas[3 * face], areas[3 * face + 1], areas[3 * face + 2]);
    if (area <= reach * resolution && reach < Infinity) flags[face] = 1;
  }
  return flags;
}

/** The cross product of the unit directions from node `a` to `b` and from `b` to `c`. */
export function turnAt(positions: Float64Array, a: number, b: number, c: number): Vec3 {
  const middle = vectorAt(positions, b);
  return cross(
    normalize(subtract(middle, vectorAt(positions, a))),
    normalize(subtract(vectorAt(positions, c), middle)),
  );
}
