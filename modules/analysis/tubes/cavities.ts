import { DisjointSets } from "../../math/disjoint_sets.ts";
import type { Lumen } from "./lumen.ts";

/** Fills the mask's cavities of up to `most` voxels, and returns how many larger ones there are. */
export function fillCavities({ mask, grid: { size } }: Lumen, most: number): number {
  // The background as runs of indices. One that wraps around a row's end is on the rim anyway.
  const starts: number[] = [], ends: number[] = [];
  for (let voxel = 0; voxel < mask.length;) {
    starts.push(voxel);
    while (voxel < mask.length && mask[voxel] === 0) voxel++;
    ends.push(voxel);
    while (voxel < mask.length && mask[voxel] !== 0) voxel++;
  }
  const pieces = new DisjointSets(starts.length);
  for (const stride of [size[0], size[0] * size[1]]) {
    for (let run = 0, other = 0; run < starts.length && other < starts.length;) {
      if (starts[run] + stride < ends[other] && starts[other] < ends[run] + stride) {
        pieces.join(run, other);
      }
      if (ends[run] + stride < ends[other]) run++;
      else other++;
    }
  }
  // Piece 0 is the outside.
  const { setOf, count } = pieces.numbered(), volumes = new Float64Array(count);
  setOf.forEach((piece, run) => volumes[piece] += ends[run] - starts[run]);
  setOf.forEach((piece, run) => {
    if (piece > 0 && volumes[piece] <= most) mask.fill(1, starts[run], ends[run]);
  });
  return volumes.subarray(1).filter((volume) => volume > most).length;
}
