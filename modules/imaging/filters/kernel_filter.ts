/** Convolution and morphology, with MeVisLab's ways to treat the border. @module */
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import {
  allocateVoxels,
  asVoxelLimit,
  convertVoxels,
  VOXEL_CLASSES,
  type VoxelType,
  voxelTypeOf,
} from "../../geometry/image/voxel_types.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { calculate } from "../arithmetic/evaluate.ts";
import { checkOrder } from "../arithmetic/threshold.ts";
import { crop } from "../grids/crop.ts";
import { typeWithFill } from "../grids/volumes.ts";
import { highValue, maskOf } from "../masks.ts";
import { floatTypeFor } from "../types.ts";
import { discard, withinBudget } from "../working_memory.ts";
import { centreOf, type Kernel, placeIn, solidKernel } from "./kernel.ts";
import { type Combination, combineNeighbours } from "./neighbourhood.ts";

export const BORDER_HANDLINGS = [
  "NoPad",
  "PadSrcFill",
  "PadDstFill",
  "PadDstFillWithOrig",
  "PadSrcUndefined",
  "PadDstUndefined",
  "PadSrcClamp",
] as const;

/** A box that touches more slices than this is faster in two steps. */
const MOST_PLANES_AT_ONCE = 3;

type Extreme = Exclude<Combination, "sum">;

export interface KernelOptions {
  readonly border: typeof BORDER_HANDLINGS[number];
  readonly fillValue: number;
  /** Voxels outside it keep their value. */
  readonly interval?: readonly [min: number, max: number];
}

/** The sum of the neighbours times their weights, as `float` or `double`. */
export function convolve(image: PagedImage, kernel: Kernel, options: KernelOptions): PagedImage {
  const type = floatTypeFor(image.data), sourceType = typeWithRoom(image, options);
  const neighbourhood = { kernel, combination: "sum", outside: outsideOf(options) } as const;
  const copies = sourceType === voxelTypeOf(image.data) ? [] : [sourceType];
  return applyKernel(image, kernel, options, { type, copies }, (part) => {
    const data = allocateVoxels(type, part.data.length),
      source = convertVoxels(part.data, sourceType);
    combineNeighbours(source, part.imageExtent(), neighbourhood, data);
    if (source !== part.data) discard(source);
    return part.with({ data });
  });
}

/** The greatest or least of the neighbours. */
export function takeExtremes(
  image: PagedImage,
  kernel: Kernel,
  extreme: Extreme,
  options: KernelOptions,
): PagedImage {
  const type = typeWithRoom(image, options);
  const copies = stepsOf(kernel).map(() => type).slice(type === voxelTypeOf(image.data) ? 1 : 0);
  return applyKernel(image, kernel, options, { type, copies }, (part) => {
    const source = convertVoxels(part.data, type);
    const data = extremesOf(source, part.imageExtent(), kernel, extreme, outsideOf(options));
    if (source !== part.data) discard(source);
    return part.with({ data, labels: image.labels });
  });
}

/** The same for the image's mask, which is then written with the image's maximum. */
export function takeBinaryExtremes(
  image: PagedImage,
  kernel: Kernel,
  extreme: Extreme,
  options: KernelOptions,
): PagedImage {
  const outside = outsideOf(options), high = highValue(image);
  const type = typeWithFill(image, options.border === "PadDstFill" ? options.fillValue : 0);
  const labels = image.labels.size === 1 && image.labels.has(high) ? image.labels : {};
  return applyKernel(image, kernel, options, { type, copies: ["int8", "int8", "int8"] }, (part) => {
    const data = extremesOf(maskOf(part.data), part.imageExtent(), kernel, extreme, outside && 1);
    const result = calculate("a ? high : 0", [part.with({ data })], { high }, { type }).image;
    discard(data);
    return result.with({ labels });
  });
}

/** `filter` gives voxels of `type`, and on the way makes `copies` of other types. */
function applyKernel(
  image: PagedImage,
  kernel: Kernel,
  options: KernelOptions,
  { type, copies }: { type: VoxelType; copies: VoxelType[] },
  filter: (part: PagedImage) => PagedImage,
): PagedImage {
  checkFit(image, kernel, options);
  const all = options.border === "NoPad" ? [...copies, type] : copies;
  return withinBudget(image, {
    workBytes: all.reduce((sum, each) => sum + VOXEL_CLASSES[each].BYTES_PER_ELEMENT, 0),
    reach: centreOf(kernel).map((centre, axis) => [centre, kernel.extent[axis] - 1 - centre]),
    apply(part): PagedImage {
      const raw = filter(part), result = finished(raw, part.data, kernel, options);
      if (result.data.buffer !== raw.data.buffer) discard(raw.data);
      return result;
    },
  });
}

function extremesOf(
  data: VoxelArray,
  extent: number[],
  kernel: Kernel,
  combination: Extreme,
  outside?: number,
): VoxelArray {
  return stepsOf(kernel).reduce((source, step) => {
    const target = allocateVoxels(voxelTypeOf(source), source.length);
    combineNeighbours(source, extent, { kernel: step, combination, outside }, target);
    if (source !== data) discard(source);
    return target;
  }, data);
}

/** A large box is a rectangle, and then a line across the slices. */
function stepsOf(kernel: Kernel): Kernel[] {
  const [kx, ky, ...higher] = kernel.extent, planes = kernel.weights.length / (kx * ky);
  if (kx * ky === 1 || planes <= MOST_PLANES_AT_ONCE || kernel.weights.includes(0)) return [kernel];
  return [solidKernel([kx, ky], false), solidKernel([1, 1, ...higher], false)];
}

function outsideOf({ border, fillValue }: KernelOptions): number | undefined {
  return border === "PadSrcFill" ? fillValue : undefined;
}

function typeWithRoom(image: PagedImage, { border, fillValue }: KernelOptions): VoxelType {
  const isUsed = border === "PadSrcFill" || border === "PadDstFill";
  return isUsed ? typeWithFill(image, fillValue) : voxelTypeOf(image.data);
}

function checkFit(image: PagedImage, kernel: Kernel, options: KernelOptions): void {
  if (options.interval) checkOrder(options.interval, "The interval of filtered voxels");
  const extent = image.imageExtent();
  const needsFit = ["NoPad", "PadDstFill", "PadDstFillWithOrig"].includes(options.border);
  if (needsFit && extent.some((size, axis) => size < kernel.extent[axis])) {
    throw new InvalidParameterError(
      `With ${options.border} no voxel is filtered: a kernel of ${
        kernel.extent.join(" × ")
      } does ` +
        `not fit in ${extent.join(" × ")}. Choose PadSrcClamp or a smaller kernel`,
    );
  }
}

/** Puts back the voxels that are not to be filtered, and treats those where the kernel stuck out. */
function finished(
  filtered: PagedImage,
  original: VoxelArray,
  kernel: Kernel,
  { border, fillValue, interval }: KernelOptions,
): PagedImage {
  const { data } = filtered, extent = filtered.imageExtent();
  if (interval) {
    const [min, max] = interval.map((limit) => asVoxelLimit(limit, original));
    for (let i = 0; i < data.length; i++) {
      if (!(original[i] >= min && original[i] <= max)) data[i] = original[i];
    }
  }
  const from = centreOf(kernel);
  const size = extent.map((n, axis) => n - kernel.extent[axis] + 1);
  const to = from.map((first, axis) => first + size[axis]);
  if (border === "NoPad") return crop(filtered, from, size);
  if (border !== "PadDstFill" && border !== "PadDstFillWithOrig") return filtered;
  const replace = (start: number, end: number): void => {
    if (border === "PadDstFill") data.fill(fillValue, start, end);
    else data.set(original.subarray(start, end), start);
  };
  for (let start = 0; start < data.length; start += extent[0]) {
    const fits = placeIn(extent, start).every((n, a) => a === 0 || n >= from[a] && n < to[a]);
    replace(start, start + (fits ? from[0] : extent[0]));
    if (fits) replace(start + to[0], start + extent[0]);
  }
  return filtered;
}
