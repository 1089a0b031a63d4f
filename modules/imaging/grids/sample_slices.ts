import { type Grid, gridSize, onSameGrid } from "../../geometry/image/grid.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import { type Interpolation, samplerOf, SLACK } from "../../geometry/image/sample.ts";
import { fitterFor, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { inverseOf } from "../../geometry/image/world_matrix.ts";
import { type Matrix4, multiply, transformPoint } from "../../math/matrix.ts";
import { add, scale, type Vec3 } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { runChunks } from "../../parallel/chunks.ts";
import { typeCode } from "../blocks.ts";
import defer * as binaries from "./binaries.ts";
import { alignedLike, mapVolumes, typeWithFill, voxelsAt } from "./volumes.ts";

const CHUNK_VOXELS = 1 << 16;
const JOB_BYTES = 128;
/** The kernels need a copy of the source, which a result this many times smaller does not repay. */
const SMALL_RESULT = 32;

export interface Sampling {
  readonly interpolation: Interpolation;
  /** The value outside the image. */
  readonly fillValue: number;
}

/** In the source's voxel coordinates: the first centre of a slice, then the steps along x, y and z. */
type Placement = readonly [first: Vec3, column: Vec3, row: Vec3, slice: Vec3];

interface VolumeJob extends Sampling {
  readonly sourceSize: Vec3;
  readonly size: Vec3;
  placementOf(slice: number): Placement;
}

/** The image on another grid. */
export function reformat(image: PagedImage, grid: Grid, sampling: Sampling): PagedImage {
  const [first, column, row, step] = placementIn(image, grid.matrix);
  return samplePlaced(
    image,
    grid,
    (z) => [add(first, scale(step, z)), column, row, step],
    sampling,
  );
}

/** The image on the grid of another. If that is its own, the voxels are shared. */
export function reformatLike(image: PagedImage, like: PagedImage, sampling: Sampling): PagedImage {
  const matrix = like.voxelToWorldMatrix();
  if (onSameGrid(image, like)) return image.with({ voxelToWorld: matrix });
  return reformat(image, { size: gridSize(like), matrix }, sampling);
}

/** An image on `grid`, each slice of which is sampled where `matrixOf` puts a slice 0. */
export function sampleSlices(
  image: PagedImage,
  grid: Grid,
  matrixOf: (slice: number) => Matrix4,
  sampling: Sampling,
): PagedImage {
  return samplePlaced(image, grid, (slice) => placementIn(image, matrixOf(slice)), sampling);
}

function placementIn(image: PagedImage, gridMatrix: Matrix4): Placement {
  const matrix = multiply(inverseOf(image.voxelToWorldMatrix(), "The image's matrix"), gridMatrix);
  const [x, y, z] = matrix,
    step = (axis: number): Vec3 => snapped([x[axis], y[axis], z[axis]], 1e-13);
  return [snapped(transformPoint(matrix, [0.5, 0.5, 0.5]), SLACK), step(0), step(1), step(2)];
}

function samplePlaced(
  image: PagedImage,
  grid: Grid,
  placementOf: VolumeJob["placementOf"],
  sampling: Sampling,
): PagedImage {
  const job = { ...sampling, sourceSize: gridSize(image), size: grid.size, placementOf };
  const type = typeWithFill(image, sampling.fillValue);
  return mapVolumes(image, grid, type, (source, target, share) => {
    if (target.length * SMALL_RESULT < source.length) sampleDirectly(source, target, job, share);
    else sampleInChunks(source, target, job, share);
  });
}

/** Undoes rounding, so that a shift by whole voxels copies values exactly. */
function snapped(vector: Vec3, tolerance: number): Vec3 {
  return vector.map((value) => {
    const half = Math.round(2 * value) / 2;
    return Math.abs(value - half) <= tolerance ? half : value;
  }) as Vec3;
}

function sampleDirectly(
  source: VoxelArray,
  target: VoxelArray,
  job: VolumeJob,
  [from, to]: [number, number],
): void {
  const [columns, rows, slices] = job.size, fit = fitterFor(voxelTypeOf(target));
  const valueAt = samplerOf(source, job.sourceSize, job.interpolation, job.fillValue);
  for (let slice = 0, at = 0; slice < slices; slice++) {
    const [first, [dx, dy, dz], step] = job.placementOf(slice);
    for (let row = 0; row < rows; row++) {
      const [x, y, z] = first.map((start, axis) => start + row * step[axis]);
      for (let i = 0; i < columns; i++) {
        target[at++] = fit(valueAt(x + i * dx, y + i * dy, z + i * dz));
      }
    }
    reportProgress(from + (to - from) * slice / slices, 1);
  }
}

function sampleInChunks(
  source: VoxelArray,
  target: VoxelArray,
  job: VolumeJob,
  share: [number, number],
): void {
  const [columns, rows, slices] = job.size, type = typeCode(target);
  const bands = Math.min(rows, Math.ceil(columns * rows / CHUNK_VOXELS));
  const bandOf = (chunk: number): { slice: number; first: number; end: number; offset: number } => {
    const slice = Math.floor(chunk / bands), band = chunk % bands;
    const first = Math.floor(rows * band / bands), end = Math.floor(rows * (band + 1) / bands);
    return { slice, first, end, offset: columns * (first + rows * slice) };
  };
  runChunks({
    binary: binaries.KERNELS,
    chunks: bands * slices,
    laneBytes: JOB_BYTES + 8 + columns * Math.ceil(rows / bands) * target.BYTES_PER_ELEMENT,
    // The target's type holds every value of the source.
    common: [{
      byteLength: source.length * target.BYTES_PER_ELEMENT,
      writeTo: (buffer, address) => voxelsAt(buffer, address, source.length, target).set(source),
    }],
    share,
    fill(chunk, { buffer, address, common }) {
      const { slice, first, end, offset } = bandOf(chunk);
      new Float64Array(buffer, address, JOB_BYTES / 8).set([
        ...job.placementOf(slice).slice(0, 3).flat(),
        ...job.sourceSize,
        ...[columns, first, end, job.fillValue],
      ]);
      const linear = Number(job.interpolation === "linear");
      const output = alignedLike(address + JOB_BYTES, target, offset);
      return [["sampleRows", type, linear, address, common[0], output]];
    },
    drain(chunk, { buffer, address }): void {
      const { first, end, offset } = bandOf(chunk);
      const output = alignedLike(address + JOB_BYTES, target, offset);
      target.set(voxelsAt(buffer, output, columns * (end - first), target), offset);
    },
  });
}
