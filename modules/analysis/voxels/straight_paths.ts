import { gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { type Interpolation, samplerOf, volumeAt } from "../../geometry/image/sample.ts";
import { transformPoint } from "../../math/matrix.ts";
import { distance, subtract, type Vec3, vectorAt } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";

const MAX_SAMPLES = 2e9;

/** A number for each path. */
export type PathMeasures = Record<"length" | "min" | "mean" | "max", Float64Array>;

/**
 * What an image holds along the straight path from each entry to the target. The mean is that of
 * the trapezoid rule. One NaN sample makes all three statistics NaN.
 */
export function measurePaths(
  image: PagedImage,
  entries: Float64Array,
  target: Vec3,
  { stepSize, interpolation }: { stepSize: number; interpolation: Interpolation },
): PathMeasures {
  const length = new Float64Array(entries.length / 3)
    .map((_, i) => distance(vectorAt(entries, i), target));
  const samples = length.reduce((sum, each) => sum + each / stepSize, 0);
  if (!(samples <= MAX_SAMPLES)) {
    throw new InvalidParameterError(
      `${Math.round(samples)} samples are more than the limit of ${MAX_SAMPLES}: raise stepSize`,
    );
  }
  const [min, mean, max] = [0, 1, 2].map(() => new Float64Array(length.length));
  const valueAt = samplerOf(volumeAt(image), gridSize(image), interpolation, NaN);
  const toVoxel = image.worldToVoxelMatrix(), end = transformPoint(toVoxel, target);
  const [x, y, z] = end, atTarget = valueAt(x, y, z);
  for (let path = 0; path < length.length; path++) {
    const [dx, dy, dz] = subtract(transformPoint(toVoxel, vectorAt(entries, path)), end);
    const steps = Math.max(1, Math.round(length[path] / stepSize));
    let value = atTarget, least = value, most = value, sum = value / 2;
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      value = valueAt(x + share * dx, y + share * dy, z + share * dz);
      least = Math.min(least, value);
      most = Math.max(most, value);
      sum += step < steps ? value : value / 2;
    }
    [min[path], mean[path], max[path]] = [least, sum / steps, most];
  }
  return { length, min, mean, max };
}
