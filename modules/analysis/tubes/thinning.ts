/** Wears a mask down to lines without changing its pieces, loops and cavities. @module */
import { MinHeap } from "../../math/min_heap.ts";
import { reportProgress } from "../../network/progress.ts";
import { type Lumen, neighbours } from "./lumen.ts";

/** Sets of the 26 neighbours, a bit for each. */
interface Neighbourhood {
  /** Those that share a face with the middle, and those that share at least an edge. */
  faces: number;
  edges: number;
  /** For each neighbour the others that touch it at all, and those that share a face with it. */
  touching: Int32Array;
  facing: Int32Array;
}

let neighbourhood: Neighbourhood | undefined;

/** Removes what it can of `voxels` from `solid`, the shallowest first, but leaves the anchors. */
export function thin(
  { offsets, depths }: Lumen,
  solid: Uint8Array,
  voxels: readonly number[],
  anchors: ReadonlySet<number>,
): void {
  const WAITING = 2, heap = new MinHeap(), sets = neighbourhood ??= describeNeighbourhood();
  const enqueue = (voxel: number): void => {
    solid[voxel] = WAITING;
    heap.push(voxel, depths[voxel]);
  };
  voxels.forEach(enqueue);
  for (let removed = 0; heap.size > 0;) {
    const voxel = heap.pop();
    let around = 0;
    for (let k = 0; k < 26; k++) if (solid[voxel + offsets[k]]) around |= 1 << k;
    solid[voxel] = anchors.has(voxel) || !isSimple(around, sets) ? 1 : 0;
    if (solid[voxel] === 1) continue;
    if (++removed % 4096 === 0) reportProgress(1 + removed / voxels.length, 3);
    for (let k = 0; k < 26; k++) if (solid[voxel + offsets[k]] === 1) enqueue(voxel + offsets[k]);
  }
}

/** Bertrand and Malandain's test: one piece of the mask around it, and one of the background. */
function isSimple(around: number, { faces, edges, touching, facing }: Neighbourhood): boolean {
  const open = ~around & faces;
  return around !== 0 && open !== 0 && reached(around & -around, around, touching) === around &&
    (reached(open & -open, ~around & edges, facing) & faces) === open;
}

/** All that can be reached from the bit `seed` within a set. */
function reached(seed: number, within: number, links: Int32Array): number {
  let found = seed;
  for (let front = seed; front !== 0;) {
    const k = 31 - Math.clz32(front), fresh = links[k] & within & ~found;
    found |= fresh;
    front = front ^ 1 << k | fresh;
  }
  return found;
}

function describeNeighbourhood(): Neighbourhood {
  const steps = neighbours();
  const near = (to: number[], squared: number): number =>
    steps.reduce((bits, step, k) => {
      const gap = step.reduce((sum, x, axis) => sum + (x - to[axis]) ** 2, 0);
      return gap <= squared ? bits | 1 << k : bits;
    }, 0);
  return {
    faces: near([0, 0, 0], 1),
    edges: near([0, 0, 0], 2),
    touching: Int32Array.from(steps, (step) => near(step, 3)),
    facing: Int32Array.from(steps, (step) => near(step, 1)),
  };
}
