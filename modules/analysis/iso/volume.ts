import type { Vec3 } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import { volumeAt } from "../../geometry/image/sample.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";

/** Scalar samples on a grid, x fastest. */
export interface Volume {
  readonly data: VoxelArray;
  readonly size: Vec3;
}

/** More samples than this are refused: 1024³. */
const MAX_SAMPLES = 2 ** 30;

/** The first channel of one time point, without copying. */
export function timePointOf(image: PagedImage, timePoint: number): Volume {
  const timePoints = image.imageExtent()[4];
  if (timePoint >= timePoints) {
    throw new InvalidParameterError(
      `There is no time point ${timePoint}: the image has 0 to ${timePoints - 1}`,
    );
  }
  return { data: volumeAt(image, 0, timePoint), size: gridSize(image) };
}

/** Samples trilinearly at the centres of `size` cells that together fill the volume. */
export function resample(volume: Volume, size: Vec3): Volume {
  if (size.every((count, axis) => count === volume.size[axis])) return volume;
  if (size[0] * size[1] * size[2] > MAX_SAMPLES) {
    throw new InvalidParameterError(
      `Cells this small give ${size.join(" × ")} samples; the limit is ${MAX_SAMPLES}`,
    );
  }
  // Axes that shrink go first, so no step is larger than both the source and the result.
  const growth = (axis: number): number => size[axis] / volume.size[axis];
  return [0, 1, 2]
    .filter((axis) => growth(axis) !== 1)
    .sort((a, b) => growth(a) - growth(b))
    .reduce((result, axis) => resampleAxis(result, axis, size[axis]), volume);
}

function resampleAxis({ data, size }: Volume, axis: number, count: number): Volume {
  const stride = voxelCount(size.slice(0, axis));
  const length = size[axis], blocks = data.length / (stride * length);
  const result = new Float64Array(blocks * count * stride);
  for (let block = 0, next = 0; block < blocks; block++) {
    for (let i = 0; i < count; i++) {
      const position = Math.min(Math.max((i + 0.5) * length / count - 0.5, 0), length - 1);
      const weight = position % 1, first = (block * length + Math.floor(position)) * stride;
      for (let at = first; at < first + stride; at++) {
        result[next++] = weight === 0
          ? data[at]
          : data[at] + weight * (data[at + stride] - data[at]);
      }
    }
  }
  return { data: result, size: size.with(axis, count) as Vec3 };
}
