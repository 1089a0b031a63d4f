import type { Grid } from "../../geometry/image/grid.ts";
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { SLACK } from "../../geometry/image/sample.ts";
import { allocateVoxels, voxelCount } from "../../geometry/image/voxel_types.ts";
import { inverseOf } from "../../geometry/image/world_matrix.ts";
import { closureOf, type Triangles } from "../../geometry/wem/topology/closure.ts";
import { boxAround } from "../../math/box.ts";
import { multiply, transformPoints, translation } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { crossRows } from "./crossings.ts";

/** Of the six rays along the grid's axes, so many must find a voxel enclosed by an open mesh. */
const LEAST_VOTES = 4;

/** What {@link fillInside} found out about the mesh. */
export interface Filling {
  /** Above 0, the inside was decided by a vote. */
  readonly openEdges: number;
  /** Whether the mesh reaches past the grid by over half a voxel, so that voxels may be missing. */
  readonly cutOff: boolean;
}

/** 1 for each voxel whose centre the mesh encloses, else 0. See {@link fillInside}. */
export function insideMask(mesh: Triangles, grid: Grid): Filling & { data: Uint8Array } {
  const data = allocateVoxels("unsigned int8", voxelCount(grid.size)) as Uint8Array;
  return { data, ...fillInside(mesh, grid, data, 1) };
}

/**
 * Writes `value` to the voxels whose centres the mesh encloses. Overlapping parts are joined, and a
 * mesh may be inside out; where its faces are wound against each other, crossings count by parity.
 * A centre on the surface is inside on the sides of lower index only, so that volumes stay unbiased.
 */
export function fillInside(
  mesh: Triangles,
  grid: Grid,
  voxels: VoxelArray,
  value: number,
): Filling {
  const { openEdges, conflictingEdges } = closureOf(mesh), shift = -0.5 - SLACK;
  const positions = transformPoints(
    multiply(translation([shift, shift, shift]), inverseOf(grid.matrix, "The grid's matrix")),
    mesh.positions,
  );
  const box = boxAround(positions);
  if (!box) return { openEdges, cutOff: false };
  const cutOff = grid.size.some((n, axis) => box.min[axis] <= -1 || box.max[axis] > n);
  // Working within the mesh's own box keeps the cost of many small meshes low.
  const start = box.min.map((min) => Math.max(0, Math.ceil(min)));
  const size = box.max.map((max, a) => Math.min(grid.size[a], Math.ceil(max)) - start[a]) as Vec3;
  if (size.some((n) => n <= 0)) return { openEdges, cutOff };
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) positions[at + axis] -= start[axis];
  }
  const fill = (first: number, from: number, to: number): void => {
    const row = first / size[0], y = start[1] + row % size[1];
    const z = start[2] + Math.floor(row / size[1]);
    const offset = start[0] + grid.size[0] * (y + grid.size[1] * z);
    voxels.fill(value, offset + from, offset + to);
  };
  const local = { positions, indices: mesh.indices }, mask = conflictingEdges > 0 ? 1 : -1;
  (openEdges > 0 ? fillByVote : fillClosed)(local, size, mask, fill);
  return { openEdges, cutOff };
}

type SpanFiller = (firstOfRow: number, from: number, to: number) => void;

const turnOf = (crossing: number): number => 2 * (crossing & 1) - 1;

/** `mask` selects the bits of a winding number that count: all, or the lowest. */
function fillClosed(mesh: Triangles, size: Vec3, mask: number, fill: SpanFiller): void {
  crossRows(mesh, size, 0, (first, crossings, count) => {
    for (let i = 1, winding = 0; i < count; i++) {
      winding += turnOf(crossings[i - 1]);
      if (winding & mask) fill(first, crossings[i - 1] >> 1, crossings[i] >> 1);
    }
  });
}

function fillByVote(mesh: Triangles, size: Vec3, mask: number, fill: SpanFiller): void {
  const votes = new Uint8Array(voxelCount(size));
  for (let axis = 0, stride = 1; axis < 3; stride *= size[axis++]) {
    crossRows(mesh, size, axis, (first, crossings, count) => {
      let behind = 0, ahead = 0;
      for (let i = 0; i < count; i++) ahead += turnOf(crossings[i]);
      for (let i = 0, at = 0; i <= count; i++) {
        const end = i < count ? crossings[i] >> 1 : size[axis];
        const rays = Number((behind & mask) !== 0) + Number((ahead & mask) !== 0);
        for (; rays > 0 && at < end; at++) votes[first + at * stride] += rays;
        at = end;
        if (i === count) break;
        behind += turnOf(crossings[i]);
        ahead -= turnOf(crossings[i]);
      }
    });
  }
  for (let first = 0; first < votes.length; first += size[0]) {
    for (let x = 0; x < size[0]; x++) {
      const from = x;
      while (x < size[0] && votes[first + x] >= LEAST_VOTES) x++;
      if (x > from) fill(first, from, x);
    }
  }
}
