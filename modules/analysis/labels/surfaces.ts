import type { Grid } from "../../geometry/image/grid.ts";
import { inverseOf } from "../../geometry/image/world_matrix.ts";
import { triangleLists } from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { linearDeterminant } from "../../math/matrix.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { runChunks } from "../../parallel/chunks.ts";
import defer * as binaries from "./binaries.ts";
import { cellTable } from "./cell_table.ts";
import { countCommon, countVoxels, type Runs } from "./runs.ts";

/** Those of one label must fit the kernels' memory; all together would take about 6 GB. */
const MAX_NODES = { label: 30_000_000, all: 100_000_000 };

/** Places in a lane. The first holds the fields of assembly/surface.ts. */
const TRIANGLE_COUNT = 60, COUNTERS = 128, ARRAYS = 192;

/** A node lies on each voxel face between the label and the rest. */
interface NodeCounts {
  readonly x: number;
  readonly y: number;
  readonly all: number;
}

/**
 * The closed, manifold, outward surface of each label. Without smoothing it is that of marching
 * cubes at half level. With it, each of its closed pieces encloses the volume of its voxels.
 */
export function surfacesOf(labels: readonly Runs[], grid: Grid, smoothing: number): PatchData[] {
  inverseOf(grid.matrix, "The image's matrix");
  const row = grid.size[0] + 1, slice = row * (grid.size[1] + 1);
  const counts = labels.map((runs) => countNodes(runs, row, slice));
  const most = counts.reduce((nodes, { all }) => Math.max(nodes, all), 0);
  const total = counts.reduce((nodes, { all }) => nodes + all, 0);
  if (most > MAX_NODES.label || total > MAX_NODES.all) {
    throw new InvalidObjectError(
      `The surfaces would have ${total} nodes; the limit is ${MAX_NODES.all}, and ${MAX_NODES.label} ` +
        "for one label. Remove noise with CleanMask, or coarsen the image with Resample3D",
    );
  }
  const surfaces: PatchData[] = [], mirrors = Number(linearDeterminant(grid.matrix) < 0);
  let starts: Uint32Array = new Uint32Array();
  runChunks({
    binary: binaries.KERNELS,
    chunks: labels.length,
    laneBytes: layoutFor(most, 0).end,
    common: [cellTable(), Float64Array.from(grid.matrix.flat())],
    fill(label, { buffer, address, common: [cells, matrix] }) {
      const runs = labels[label], { x, y, all } = counts[label], at = layoutFor(all, address);
      new Uint32Array(buffer, address, TRIANGLE_COUNT / 4).set([
        ...[row, slice, x, y, all, cells, at.spare, at.triangles],
        ...[at.centres, at.neighbours, at.positions, at.normals, at.spare, at.pieceOf, at.pieces],
      ]);
      const places = new Uint32Array(buffer, at.spare, runs.length + 1);
      places.set(runs);
      places[runs.length] = 2 ** 32 - 1;
      return [
        ["buildSurface", address, address + COUNTERS, smoothing],
        ["placeSurface", address, matrix, mirrors, at.positions],
      ];
    },
    drain(label, { buffer, address }): void {
      const nodes = counts[label].all, at = layoutFor(nodes, address);
      const [triangles] = new Uint32Array(buffer, address + TRIANGLE_COUNT, 1);
      const items = new Uint32Array(buffer, at.triangles, 3 * triangles).slice();
      // All lists of triangles start alike, so the patches share the longest so far.
      if (starts.length <= triangles) starts = triangleLists(items).starts;
      surfaces.push({
        positions: new Float64Array(buffer, at.positions, 3 * nodes).slice(),
        faces: { starts: starts.subarray(0, triangles + 1), items },
      });
    },
  });
  return surfaces;
}

function countNodes(runs: Runs, row: number, slice: number): NodeCounts {
  const voxels = countVoxels(runs);
  const [y, z] = [row, slice].map((step) => 2 * (voxels - countCommon(runs, runs, step)));
  return { x: runs.length, y, all: runs.length + y + z };
}

/**
 * Bytes for each node. The runs lie in `spare` at first, and the result over `positions` and
 * `normals` at last. Each node has four outline edges, and a cell's outline of n gives n − 2
 * triangles with n at most 7. A piece has at least six nodes.
 */
const NODE_BYTES = {
  centres: 16,
  neighbours: 16,
  positions: 16,
  normals: 16,
  spare: 16,
  triangles: 36,
  pieceOf: 4,
  pieces: 11,
  end: 0,
};

function layoutFor(nodes: number, address: number): Record<keyof typeof NODE_BYTES, number> {
  const layout = { ...NODE_BYTES };
  let next = address + ARRAYS;
  for (const name of Object.keys(layout) as (keyof typeof layout)[]) {
    layout[name] = next;
    next += 64 * Math.ceil(NODE_BYTES[name] * nodes / 64);
  }
  return layout;
}
