import { transformPoints } from "../../math/matrix.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import type { PagedImage } from "../image/paged_image.ts";
import { asVoxelLimit } from "../image/voxel_types.ts";
import { voxelMatrix } from "../image/world_matrix.ts";
import { PointCloud, type PointType } from "./point_cloud.ts";

export interface ImageToCloudOptions {
  readonly pointType: PointType;
  readonly thresholdMin: number;
  readonly thresholdMax: number;
  readonly lowerValue: number;
  readonly upperValue: number;
  readonly skipVoxelsBelowMin: boolean;
  readonly skipVoxelsAboveMax: boolean;
  readonly normalizeInClampedRange: boolean;
  readonly useVectorLengthAsIntensity: boolean;
  readonly transformToWorld: boolean;
}

const MAX_POINTS = 150_000_000;

/** One point for each voxel that passes the thresholds, in the order of the voxels. */
export function imageToCloud(
  image: PagedImage,
  given: ImageToCloudOptions,
): { cloud: PointCloud; undefinedVoxels: number } {
  checkRanges(given);
  const [width, height, depth, channels] = image.imageExtent();
  const asVectors = given.useVectorLengthAsIntensity && channels > 1;
  const values = asVectors ? vectorLengths(image) : image.data;
  const options = {
    ...given,
    thresholdMin: asVoxelLimit(given.thresholdMin, values),
    thresholdMax: asVoxelLimit(given.thresholdMax, values),
  };
  const { kept, undefinedVoxels } = keptVoxels(values, options);
  const indices = new Float64Array(3 * kept.length);
  for (let i = 0; i < kept.length; i++) {
    const row = Math.floor(kept[i] / width);
    indices[3 * i] = kept[i] % width;
    indices[3 * i + 1] = row % height;
    indices[3 * i + 2] = Math.floor(row / height) % depth;
  }
  const { pointType, transformToWorld } = options;
  const positions = transformToWorld ? transformPoints(voxelMatrix(image, true), indices) : indices;
  const members = pointType === "XYZ" ? {} : {
    [pointType === "XYZINormal" ? "intensity" : "curvature"]: storedValues(values, kept, options),
    normals: asVectors && channels === 3 ? vectorsOf(image, kept) : undefined,
  };
  return { cloud: new PointCloud({ positions, pointType, ...members }), undefinedVoxels };
}

function checkRanges(options: ImageToCloudOptions): void {
  const { thresholdMin, thresholdMax, lowerValue, upperValue } = options;
  const { skipVoxelsBelowMin: skipsLow, skipVoxelsAboveMax: skipsHigh } = options;
  const storesValues = options.pointType !== "XYZ";
  // Otherwise one rule has the say over a voxel that is both too low and too high.
  const bothInUse = skipsLow === skipsHigh && (skipsLow || storesValues);
  if (bothInUse && thresholdMin > thresholdMax) {
    throw new InvalidParameterError(
      `thresholdMin (${thresholdMin}) must not be above thresholdMax (${thresholdMax})`,
    );
  }
  if (!Number.isFinite(lowerValue) || !Number.isFinite(upperValue)) {
    throw new InvalidParameterError(
      `lowerValue and upperValue must be finite, got ${lowerValue} and ${upperValue}`,
    );
  }
  if (options.normalizeInClampedRange && lowerValue >= upperValue) {
    throw new InvalidParameterError(
      `To normalize, lowerValue (${lowerValue}) must be below upperValue (${upperValue})`,
    );
  }
}

function keptVoxels(
  values: ArrayLike<number>,
  options: ImageToCloudOptions,
): { kept: Uint32Array; undefinedVoxels: number } {
  const min = options.skipVoxelsBelowMin ? options.thresholdMin : -Infinity;
  const max = options.skipVoxelsAboveMax ? options.thresholdMax : Infinity;
  let count = 0, undefinedVoxels = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] >= min && values[i] <= max) count++;
    else if (Number.isNaN(values[i])) undefinedVoxels++;
  }
  if (count > MAX_POINTS) {
    throw new InvalidObjectError(
      `${count} voxels pass the thresholds, more than the limit of ${MAX_POINTS} points`,
    );
  }
  const kept = new Uint32Array(count);
  for (let i = 0, n = 0; n < count; i++) if (values[i] >= min && values[i] <= max) kept[n++] = i;
  return { kept, undefinedVoxels };
}

function storedValues(
  values: ArrayLike<number>,
  kept: Uint32Array,
  options: ImageToCloudOptions,
): Float64Array {
  const { thresholdMin, thresholdMax, lowerValue, upperValue } = options;
  const stored = new Float64Array(kept.length);
  for (let i = 0; i < kept.length; i++) {
    const voxel = values[kept[i]];
    const value = voxel < thresholdMin ? lowerValue : voxel > thresholdMax ? upperValue : voxel;
    stored[i] = options.normalizeInClampedRange
      ? Math.max(0, Math.min(1, (value - lowerValue) / (upperValue - lowerValue)))
      : value;
  }
  return stored;
}

/** Gives component `c` of vector number `vector`, counting over x, y, z, t and u. */
function componentReader(image: PagedImage): (vector: number, c: number) => number {
  const [width, height, depth, channels] = image.imageExtent();
  const { data } = image, size = width * height * depth;
  return (vector, c) => data[(Math.floor(vector / size) * channels + c) * size + vector % size];
}

function vectorLengths(image: PagedImage): Float64Array {
  const channels = image.imageExtent()[3];
  const component = componentReader(image);
  return new Float64Array(image.data.length / channels).map((_, vector) => {
    let sum = 0;
    for (let c = 0; c < channels; c++) sum += component(vector, c) ** 2;
    return Math.sqrt(sum);
  });
}

function vectorsOf(image: PagedImage, kept: Uint32Array): Float64Array {
  const component = componentReader(image);
  return new Float64Array(3 * kept.length).map((_, i) => component(kept[Math.floor(i / 3)], i % 3));
}
