import type { Grid } from "../../geometry/image/grid.ts";
import { allocateVoxels, voxelCount } from "../../geometry/image/voxel_types.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { transformDirection, transformPoints } from "../../math/matrix.ts";
import { length } from "../../math/vector.ts";
import { reportProgress, withProgress } from "../../network/progress.ts";
import { hierarchyOf } from "../../spatial/hierarchy_cache.ts";
import { type Filling, insideMask } from "./inside.ts";

/** The edge, in voxels, of the blocks that are tried first. */
const BLOCK = 16;
/** So many blocks are refined together, which bounds the memory. */
const BLOCKS_AT_ONCE = 64;

/** How far from the surface distances are exact. Either may be infinite. */
export interface Band {
  readonly inside: number;
  readonly outside: number;
}

/**
 * The distance of each voxel's centre from the mesh, negative inside, and level beyond the band.
 * The unit is that of the mesh and the grid's matrix.
 */
export function signedDistances(
  mesh: Triangles,
  grid: Grid,
  band: Band,
): Filling & { data: Float32Array } {
  const data = allocateVoxels("float", voxelCount(grid.size)) as Float32Array;
  const { data: inside, ...filling } = insideMask(mesh, grid);
  for (let i = 0; i < data.length; i++) data[i] = inside[i] ? 0 - band.inside : band.outside;
  forVoxelsNear(mesh, grid, Math.max(band.inside, band.outside), (voxel, distance) => {
    data[voxel] = inside[voxel]
      ? 0 - Math.min(distance, band.inside)
      : Math.min(distance, band.outside);
  });
  return { data, ...filling };
}

/** Visits each voxel whose centre is within `reach` of the mesh. The work grows with their number. */
export function forVoxelsNear(
  mesh: Triangles,
  grid: Grid,
  reach: number,
  visit: (voxel: number, distance: number) => void,
): void {
  withProgress("Distances from the mesh", () => refineBlocks(mesh, grid, reach, visit));
}

function refineBlocks(
  mesh: Triangles,
  grid: Grid,
  reach: number,
  visit: (voxel: number, distance: number) => void,
): void {
  const { size: [width, height, depth] } = grid, blocks: number[] = [];
  for (let z = 0; z < depth; z += BLOCK) {
    for (let y = 0; y < height; y += BLOCK) {
      for (let x = 0; x < width; x += BLOCK) blocks.push(x, y, z);
    }
  }
  const hierarchy = hierarchyOf(mesh.positions, mesh.indices);
  for (let done = 0; done < blocks.length; done += 3 * BLOCKS_AT_ONCE) {
    let corners = blocks.slice(done, done + 3 * BLOCKS_AT_ONCE);
    for (let edge = BLOCK; corners.length > 0; edge /= 2) {
      const centres = transformPoints(grid.matrix, corners.map((corner) => corner + edge / 2));
      // As an inner task, the batch does not report its own progress.
      const { distance } = withProgress("Nearest points", () => hierarchy.closestPoints(centres));
      const limit = reach + blockRadius(grid, edge), smaller: number[] = [];
      for (let i = 0; i < distance.length; i++) {
        if (!(distance[i] <= limit)) continue;
        const x = corners[3 * i], y = corners[3 * i + 1], z = corners[3 * i + 2];
        if (edge === 1) visit(x + width * (y + height * z), distance[i]);
        else addEighths(smaller, x, y, z, edge / 2, grid);
      }
      corners = smaller;
    }
    reportProgress(done, blocks.length);
  }
}

/** How far the centre of a voxel can be from that of its block. */
function blockRadius({ matrix }: Grid, edge: number): number {
  const diagonals = [[1, 1, 1], [-1, 1, 1], [1, -1, 1], [1, 1, -1]];
  return (edge - 1) / 2 * Math.max(...diagonals.map((d) => length(transformDirection(matrix, d))));
}

function addEighths(
  corners: number[],
  x: number,
  y: number,
  z: number,
  edge: number,
  { size }: Grid,
): void {
  for (let eighth = 0; eighth < 8; eighth++) {
    const i = x + edge * (eighth & 1),
      j = y + edge * (eighth >> 1 & 1),
      k = z + edge * (eighth >> 2);
    if (i < size[0] && j < size[1] && k < size[2]) corners.push(i, j, k);
  }
}
