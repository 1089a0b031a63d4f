import { scaling } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { PagedImage } from "./paged_image.ts";
import { allocateVoxels, fitterFor, voxelCount, type VoxelType } from "./voxel_types.ts";

const AXIS_RAMPS = ["XRamp", "YRamp", "ZRamp", "CRamp", "TRamp", "URamp"] as const;

export const PATTERNS = [...AXIS_RAMPS, "VolumeRamp", "FilledMaxEllipsoid", "IndexRamp"] as const;

export interface PatternOptions {
  readonly pattern: typeof PATTERNS[number];
  /** Six sizes. */
  readonly extent: readonly number[];
  readonly type: VoxelType;
  readonly voxelSize: Vec3;
  /** The values in and around the ellipsoid, or at the ends of `IndexRamp`. */
  readonly fillValue: number;
  readonly fillValue2: number;
}

export function testPattern(options: PatternOptions): PagedImage {
  const { extent, type, voxelSize } = options;
  if (voxelSize.some((size) => size <= 0)) {
    throw new InvalidParameterError(`voxelSize must be above 0, got ${voxelSize.join(" ")}`);
  }
  const data = allocateVoxels(type, voxelCount(extent));
  const fit = fitterFor(type);
  const width = extent[0];
  for (let start = 0; start < data.length; start += width) {
    const valueAt = rowOf(options, start);
    for (let x = 0; x < width; x++) data[start + x] = fit(valueAt(x));
  }
  return PagedImage.from({ data, extent, voxelToWorld: scaling(voxelSize) });
}

/** The values along the row that begins with voxel number `start`. */
function rowOf(options: PatternOptions, start: number): (x: number) => number {
  const { pattern, extent, fillValue, fillValue2 } = options;
  const index = (axis: number): number =>
    Math.floor(start / voxelCount(extent.slice(0, axis))) % extent[axis];
  if (pattern === "XRamp") return (x) => x;
  if (pattern === "VolumeRamp") return (x) => start + x;
  if (pattern === "IndexRamp") {
    const last = Math.max(1, voxelCount(extent) - 1), rise = fillValue2 - fillValue;
    if (!options.type.includes("int")) return (x) => fillValue + rise * (start + x) / last;
    const steps = Math.abs(rise), sign = Math.sign(rise);
    return (x) => fillValue + sign * Math.min(steps, Math.floor((start + x) * (steps + 1) / last));
  }
  if (pattern === "FilledMaxEllipsoid") {
    const squared = (i: number, axis: number): number => ((2 * i + 1) / extent[axis] - 1) ** 2;
    const rest = squared(index(1), 1) + squared(index(2), 2);
    return (x) => squared(x, 0) + rest <= 1 ? fillValue : fillValue2;
  }
  const value = index(AXIS_RAMPS.indexOf(pattern));
  return () => value;
}
