/** Gaussian smoothing, one axis after another. @module */
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import {
  allocateVoxels,
  VOXEL_CLASSES,
  VOXEL_TYPES,
  voxelCount,
  type VoxelType,
} from "../../geometry/image/voxel_types.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import type { Call } from "../../parallel/ring.ts";
import { type Block, columnBlocks, rowBlocks, runBlocks, typeCode } from "../blocks.ts";
import { floatTypeFor } from "../types.ts";
import { discard, withinBudget } from "../working_memory.ts";

/** The kernel reaches this many sigmas, as SciPy's does. */
const TRUNCATION = 4;
const MOST_SIGMA = 10_000;

/** One trip of the voxels through the kernels. */
interface Pass {
  readonly blocks: Block[];
  readonly workBytes: number;
  /** Filters a block of floats in place. */
  calls(block: Block, floats: number, weights: readonly number[], work: number): Call[];
}

/** `sigmas` has one entry for each of the six axes, in voxels; 0 leaves an axis alone. */
export function smoothGaussian(
  image: PagedImage,
  sigmas: readonly number[],
  type: VoxelType,
): PagedImage {
  const floatType = floatTypeFor(image.data);
  const kernels = sigmas.map((sigma) => halfKernel(sigma, floatType));
  return withinBudget(image, {
    workBytes: type === floatType ? 0 : kernels[0].BYTES_PER_ELEMENT,
    reach: kernels.map(({ length }) => [length - 1, length - 1]),
    apply: (part) => smoothed(part, kernels, type),
  });
}

function smoothed(image: PagedImage, kernels: VoxelArray[], type: VoxelType): PagedImage {
  const { data } = image, floatType = floatTypeFor(data), code = VOXEL_TYPES.indexOf(floatType);
  const floatBytes = VOXEL_CLASSES[floatType].BYTES_PER_ELEMENT;
  const radii = kernels.map(({ length }) => length - 1);
  const passes = passesOver(image.imageExtent(), radii, code, floatBytes);
  const result = allocateVoxels(type, data.length);
  const between = type === floatType || passes.length === 1
    ? result
    : allocateVoxels(floatType, data.length);
  passes.forEach(({ blocks, workBytes, calls }, i) => {
    const source = i === 0 ? data : between, target = i === passes.length - 1 ? result : between;
    const [from, to] = [source, target].map(typeCode), room = 64 * Math.ceil(workBytes / 64);
    const ownFloats = from === code || to === code ? 0 : blocks[0].rows * blocks[0].pitch;
    runBlocks({
      blocks,
      sources: [source],
      target,
      workBytes: room + floatBytes * ownFloats,
      common: kernels,
      share: [i / passes.length, (i + 1) / passes.length],
      calls(block, { sources: [input], target: output, work, common }): Call[] {
        const floats = to === code ? output : from === code ? input : work + room;
        const count = block.rows * block.pitch, all = calls(block, floats, common, work);
        if (floats !== input) all.unshift(["convert", from, input, code, floats, count]);
        if (floats !== output) all.push(["convert", code, floats, to, output, count]);
        return all;
      },
    });
  });
  if (between !== result) discard(between);
  return image.with({ data: result });
}

/** The first takes whole slices along x and y; each further axis has its own. */
function passesOver(extent: number[], radii: number[], code: number, bytes: number): Pass[] {
  const [nx, ny] = extent, count = voxelCount(extent);
  const columnWork = (axis: number): number => 64 * (extent[axis] + 2 * radii[axis] + 1);
  const inSlices: Pass = {
    blocks: rowBlocks(count, nx * ny, bytes),
    workBytes: Math.max(bytes * (nx + 2 * radii[0]) + 192, columnWork(1)),
    calls: ({ rows }, floats, [alongX, alongY], work) =>
      ([
        ["smoothRows", code, floats, nx, ny * rows, alongX, radii[0], work],
        ["smoothColumns", code, floats, nx, ny, nx, rows, alongY, radii[1], work],
      ] satisfies Call[]).filter((_, axis) => radii[axis] > 0),
  };
  const across = [2, 3, 4, 5].filter((axis) => radii[axis] > 0).map((axis): Pass => ({
    blocks: columnBlocks(count, extent[axis], voxelCount(extent.slice(0, axis)), bytes),
    workBytes: columnWork(axis),
    calls: ({ length, rows, pitch }, floats, weights, work) => [
      ["smoothColumns", code, floats, length, rows, pitch, 1, weights[axis], radii[axis], work],
    ],
  }));
  return [inSlices, ...across];
}

/** Samples of the bell from its centre outwards. With the other half they sum to 1. */
function halfKernel(sigma: number, type: VoxelType): VoxelArray {
  if (!(sigma <= MOST_SIGMA)) {
    throw new InvalidParameterError(`sigma is ${sigma} voxels, past the limit of ${MOST_SIGMA}`);
  }
  const bell = Array.from(
    { length: Math.round(TRUNCATION * sigma) + 1 },
    (_, k) => k === 0 ? 1 : Math.exp(-0.5 * (k / sigma) ** 2),
  );
  const sum = bell.reduce((total, height) => total + 2 * height, -1);
  const weights = allocateVoxels(type, bell.length);
  weights.set(bell.map((height) => height / sum));
  return weights;
}
