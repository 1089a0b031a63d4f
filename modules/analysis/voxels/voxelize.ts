import type { Grid } from "../../geometry/image/grid.ts";
import type { Label } from "../../geometry/image/labels.ts";
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { allocateVoxels, typeHolding, voxelCount } from "../../geometry/image/voxel_types.ts";
import { inverseOf } from "../../geometry/image/world_matrix.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { identity, transformPoints } from "../../math/matrix.ts";
import { forVoxelsNear, signedDistances } from "./band.ts";
import { type Filling, fillInside, insideMask } from "./inside.ts";

export interface Voxelized extends Partial<Filling> {
  readonly data: VoxelArray;
  readonly labels?: ReadonlyMap<number, Label>;
}

export interface MaskOptions {
  readonly fillInside: boolean;
  /** Of a shell around the surface; `null` for none. */
  readonly thickness: number | null;
  /** The distance over which values fade from 1 to 0 across the mask's border; 0 for a sharp one. */
  readonly fade: number;
}

/** The same mesh and grid in a space whose unit is the voxel. */
export function inVoxelSpace({ positions, indices }: Triangles, grid: Grid): [Triangles, Grid] {
  const toVoxels = inverseOf(grid.matrix, "The grid's matrix");
  return [
    { positions: transformPoints(toVoxels, positions), indices },
    { size: grid.size, matrix: identity() },
  ];
}

export function meshMask(mesh: Triangles, grid: Grid, options: MaskOptions): Voxelized {
  const { thickness, fade } = options, half = (thickness ?? 0) / 2, reach = half + fade / 2;
  const share = (distance: number): number =>
    fade > 0 ? Math.max(0, Math.min(1, (reach - distance) / fade)) : 1;
  if (options.fillInside && fade > 0) {
    const result = signedDistances(mesh, grid, { inside: fade, outside: reach + fade });
    for (let i = 0; i < result.data.length; i++) result.data[i] = share(result.data[i]);
    return result;
  }
  const result = options.fillInside
    ? insideMask(mesh, grid)
    : { data: allocateVoxels(fade > 0 ? "float" : "unsigned int8", voxelCount(grid.size)) };
  if (thickness !== null) {
    forVoxelsNear(mesh, grid, reach, (voxel, distance) => result.data[voxel] = share(distance));
  }
  return result;
}

/** Fills each patch with its id, or with its place from 1 if some id is 0. Later ones lie on top. */
export function patchLabels(patches: readonly WEMPatch[], grid: Grid): Voxelized {
  const byId = patches.every((patch) => patch.getId() !== 0);
  const values = patches.map((patch, index) => byId ? patch.getId() : index + 1);
  const data = allocateVoxels(typeHolding(values, "unsigned int8"), voxelCount(grid.size));
  const fillings = patches.map((patch, i) => fillInside(patch.triangles, grid, data, values[i]));
  return {
    data,
    labels: new Map(
      patches.map((
        patch,
        i,
      ) => [values[i], { name: patch.getLabel(), color: patch.color ?? undefined }]),
    ),
    openEdges: fillings.reduce((sum, { openEdges }) => sum + openEdges, 0),
    cutOff: fillings.some(({ cutOff }) => cutOff),
  };
}
