/** Boolean operations, offsets and shells by way of signed distances on a grid. @module */
import { type Grid, gridAround } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { listMeans } from "../../geometry/wem/edit/rebuild.ts";
import { triangleLists } from "../../geometry/wem/index_lists.ts";
import { boxAroundFaces } from "../../geometry/wem/measure/size.ts";
import { isoSurface } from "../iso/iso_surface.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { reducePatch } from "../../geometry/wem/reduce/reduce.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { type Box, unionOfBoxes } from "../../math/box.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { quickHierarchyOf } from "../../spatial/hierarchy_cache.ts";
import { forVoxelsNear } from "../voxels/band.ts";
import { insideMask } from "../voxels/inside.ts";
import type { BooleanMode } from "./boolean.ts";
import { carriedOnto, type Places } from "./carry.ts";

const MAX_CELLS = 2 ** 28;
/** In cells. The surface is placed between two samples, so their distances must both be true. */
const BAND = 1.5;
/** In cells. A sample right on a face must keep the side that the inside test gave it. */
const LEAST_DISTANCE = 1e-6;

export interface LevelSetOptions {
  mode: BooleanMode;
  cellSize: number;
  /** Moves the surface outward, or inward if negative. */
  offset: number;
  /** Above 0, only so much is kept below the moved surface. */
  thickness: number;
  /** How far merging triangles may move the surface. */
  tolerance: number;
}

/** Of one mesh or two, which may have no faces. `null` if nothing remains. */
export function combineOnGrid(meshes: Triangles[], options: LevelSetOptions): Triangles | null {
  const { mode, offset, thickness, tolerance } = options;
  // Combined distances are true only outside a union. Elsewhere they also feel the faces that went.
  const direct = offset - thickness > 0 && (mode === "Union" || meshes.length === 1);
  let patch = levelSurface(meshes, direct ? options : { ...options, offset: 0, thickness: 0 });
  if (patch && !direct && (offset !== 0 || thickness > 0)) {
    patch = levelSurface([patch.triangles], options);
  }
  if (!patch || tolerance === 0) return patch?.triangles ?? null;
  return reducePatch(patch, {
    share: 1,
    greatestError: tolerance,
    greatestTurn: Math.PI / 6,
    optimalPlacement: true,
    areaWeighted: false,
    valenceWeighted: false,
    lengthWeighted: false,
  }).patch.triangles;
}

/** Each node and face takes its colour and values from the nearest place on `old`. */
export function withNearestValues(old: WEMPatch, mesh: Triangles): WEMPatch {
  const nearest = (points: Float64Array): Places =>
    quickHierarchyOf(old.positions, old.triangles.indices).closestPoints(points);
  return carriedOnto(old, mesh, {
    ofTriangles: () => nearest(listMeans(mesh.positions, 3, triangleLists(mesh.indices))).triangle,
    ofNodes: () => [nearest(mesh.positions)],
  });
}

function levelSurface(meshes: Triangles[], options: LevelSetOptions): WEMPatch | null {
  const { mode, cellSize, offset, thickness } = options, box = resultBox(meshes, mode);
  if (!box) return null;
  const grid = gridAround(box, cellSize, 1 + Math.ceil(Math.max(0, offset) / cellSize));
  if (!(voxelCount(grid.size) <= MAX_CELLS)) {
    throw new InvalidParameterError(
      `The grid would have ${grid.size.join(" × ")} cells, and the limit is ${MAX_CELLS}. ` +
        "Raise gridCellSize",
    );
  }
  const reach = Math.max(Math.abs(offset), Math.abs(offset - thickness)) / cellSize + BAND;
  const [data, other] = meshes.map((mesh) => distancesInCells(mesh, grid, cellSize, reach));
  const outer = offset / cellSize, inner = thickness > 0 ? outer - thickness / cellSize : -Infinity;
  const sign = mode === "Difference" ? -1 : 1, join = mode === "Union" ? Math.min : Math.max;
  for (let i = 0; i < data.length; i++) {
    const distance = other ? join(data[i], sign * other[i]) : data[i];
    data[i] = Math.max(distance - outer, inner - distance);
  }
  const image = PagedImage.from({ data, extent: grid.size, voxelToWorld: grid.matrix });
  const patch = isoSurface(image, { max: 0 });
  return patch.getNumFaces() > 0 ? patch : null;
}

function distancesInCells(mesh: Triangles, grid: Grid, cell: number, reach: number): Float32Array {
  const data = new Float32Array(voxelCount(grid.size)).fill(reach);
  if (mesh.indices.length === 0) return data;
  const inside = insideMask(mesh, grid).data;
  forVoxelsNear(mesh, grid, reach * cell, (voxel, distance) => {
    data[voxel] = Math.max(distance / cell, LEAST_DISTANCE);
  });
  for (let i = 0; i < data.length; i++) if (inside[i]) data[i] = -data[i];
  return data;
}

function resultBox(meshes: Triangles[], mode: BooleanMode): Box | null {
  const boxes = meshes.map(boxAroundFaces);
  if (mode === "Union") return unionOfBoxes(boxes);
  const [a, b] = boxes;
  if (mode === "Difference" || meshes.length === 1) return a;
  if (!a || !b) return null;
  const min = a.min.map((low, axis) => Math.max(low, b.min[axis])) as Vec3;
  const max = a.max.map((high, axis) => Math.min(high, b.max[axis])) as Vec3;
  return min.every((low, axis) => low < max[axis]) ? { min, max } : null;
}
