/** The voxels of an interval that are connected to a seed. @module */
import { gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { allocateVoxels, voxelCount } from "../../geometry/image/voxel_types.ts";
import { intervalMask } from "../masks.ts";
import { smallestType } from "../types.ts";
import { discard } from "../working_memory.ts";
import { componentsOf, type Neighbourhood, rankAt } from "./components.ts";
import { paintRuns, runsOf } from "./runs.ts";

export interface GrowingOptions {
  readonly min: number;
  readonly max: number;
  readonly neighbourhood: Neighbourhood;
  readonly inside: number;
  readonly outside: number;
}

/** `seeds` are indices of voxels. Each grows within its own channel and time point. */
export function growRegion(
  image: PagedImage,
  seeds: readonly number[],
  { min, max, neighbourhood, inside, outside }: GrowingOptions,
): { region: PagedImage; voxels: number } {
  const size = gridSize(image), count = voxelCount(size);
  const data = allocateVoxels(smallestType([inside, outside]), image.data.length);
  if (outside !== 0) data.fill(outside);
  let voxels = 0;
  for (const [start, own] of Map.groupBy(seeds, (seed) => seed - seed % count)) {
    const mask = intervalMask(image.data.subarray(start, start + count), min, max);
    const components = componentsOf(runsOf(size, mask), {
      neighbourhood,
      isMember: (voxel) => mask[voxel] !== 0,
    });
    const { runs, ranks, sizes } = components;
    const reached = new Set(own.map((seed) => rankAt(components, seed - start)));
    reached.delete(0);
    paintRuns(runs, data.subarray(start), (run) => reached.has(ranks[run]) ? inside : undefined);
    for (const rank of reached) voxels += sizes[rank];
    discard(mask, runs.starts, ranks, sizes);
  }
  return { region: image.with({ data }), voxels };
}
