import {
  identity,
  invert,
  linearDeterminant,
  type Matrix4,
  multiply,
  scaling,
} from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { asVoxelLimit } from "../../geometry/image/voxel_types.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { CELLS_TO_JUDGE, greaterSamples, offsetFromSteps } from "./crossings.ts";
import { cubeTable } from "./cube_table.ts";
import { march } from "./march.ts";
import { resample, timePointOf } from "./volume.ts";

export interface IsoSurfaceOptions {
  /** The least value inside the surface. */
  min?: number;
  /** The greatest value inside the surface. */
  max?: number;
  /** The edge lengths of a cell, in voxels. */
  cellSize?: Vec3;
  timePoint?: number;
  /** Off leaves the nodes in voxel coordinates. */
  inWorldSpace?: boolean;
  /** Off puts each node half way between two samples. */
  interpolate?: boolean;
  /** Keeps nodes from meeting on a sample whose value is exactly an end of the interval. */
  separateNodes?: boolean;
  quads?: boolean;
  /** Writes the greater of the two samples beside each node to the value list `LUT`. */
  withValues?: boolean;
  /** Is told if the image is like a mask, and the nodes lie this many cells outside its border. */
  onOffset?: (offset: number) => void;
}

/** In cells: far below any image's accuracy, yet wide enough to survive a float32 file. */
const SEPARATION = 1e-3;

/** In cells. */
const NOTABLE_OFFSET = 0.1;

/** The closed, manifold, outward surface around the voxels whose values lie in an interval. */
export function isoSurface(image: PagedImage, options: IsoSurfaceOptions): WEMPatch {
  const { min = -Infinity, max = Infinity, cellSize = [1, 1, 1], timePoint = 0 } = options;
  const { inWorldSpace = true, interpolate = true, separateNodes = true, quads = false } = options;
  if (!(min <= max)) {
    throw new InvalidParameterError(`The interval from ${min} to ${max} holds no value`);
  }
  if (!cellSize.every((size) => size > 0)) {
    throw new InvalidParameterError(`A cell must be larger than 0, got ${cellSize.join(" × ")}`);
  }
  const voxels = timePointOf(image, timePoint);
  const cells = voxels.size.map((n, axis) => Math.max(1, Math.round(n / cellSize[axis]))) as Vec3;
  const matrix = multiply(
    inWorldSpace ? regularWorldMatrix(image) : identity(),
    scaling(voxels.size.map((n, axis) => n / cells[axis])),
  );
  const table = cubeTable({ quads, mirrored: linearDeterminant(matrix) < 0 });
  // Interpolating toward a single value would put every node on the centre of a voxel.
  const margin = !interpolate || min === max ? 0.5 : separateNodes ? SEPARATION : 0;
  const interval = { min: asVoxelLimit(min, image.data), max: asVoxelLimit(max, image.data) };
  const mostCells = options.withValues ? Infinity : CELLS_TO_JUDGE;
  const samples = resample(voxels, cells);
  const { cells: crossed, ...mesh } = march(
    samples,
    { ...interval, margin, table, matrix },
    mostCells,
  );
  const offset = options.onOffset && margin < 0.5 ? offsetFromSteps(samples, crossed, interval) : 0;
  if (Math.abs(offset) > NOTABLE_OFFSET) options.onOffset!(offset);
  const values = options.withValues && greaterSamples(samples, crossed, mesh.positions.length / 3);
  return new WEMPatch({
    ...mesh,
    valueLists: values ? [new PrimitiveValueList("LUT", values)] : [],
  });
}

function regularWorldMatrix(image: PagedImage): Matrix4 {
  const matrix = image.voxelToWorldMatrix();
  if (!invert(matrix)) throw new InvalidObjectError("The image's world matrix is singular");
  return matrix;
}
