/** The fields and checks that the modules which sample an image share. */
import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { Interpolation } from "../../geometry/image/sample.ts";
import type { Sampling } from "../../imaging/grids/sample_slices.ts";
import { isAffine, type Matrix4 } from "../../math/matrix.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";

type InterpolationItem = "NearestNeighbor" | "Trilinear";

/** What of a module these helpers need. */
export interface Warner {
  logWarning(message: string): void;
}

export const FILL_VALUE = field.double(0, {
  doc: "The value outside the input. The voxel type widens if it cannot hold this.",
});

export function interpolationField(initial: InterpolationItem): FieldSpec<InterpolationItem> {
  return field.enum(["NearestNeighbor", "Trilinear"], initial, {
    doc: "How the image is read between voxel centres. One with `labels` is never mixed.",
  });
}

/** Half way between labels 1 and 3 is not label 2, so labels overrule the field. */
export function interpolationFor(
  image: PagedImage,
  item: InterpolationItem,
  module: Warner,
): Interpolation {
  const mixes = item === "Trilinear" && mayMix(image, "interpolation to NearestNeighbor", module);
  return mixes ? "linear" : "nearest";
}

/** Whether the values of `image` may be averaged; warns if not. */
export function mayMix(image: PagedImage, remedy: string, module: Warner): boolean {
  if (image.labels.size === 0) return true;
  module.logWarning(`input0 has labels, which do not mix, so the nearest is taken. Set ${remedy}`);
  return false;
}

export function requireTimePoint(image: PagedImage, timePoint: number, name: string): void {
  const count = image.imageExtent()[4];
  if (timePoint < count) return;
  throw new InvalidParameterError(`${name} is ${timePoint}, but the image has 0 to ${count - 1}`);
}

export const IMAGE_INPUT = { input0: field.object(PagedImage, { doc: "The image." }) };

export const OUTPUT_SIZE = field.integer(0, {
  min: 0,
  doc: "The pixels along each edge of a slice; 0 makes them as fine as the image's voxels.",
});

export function samplingOf(
  values: { input0: PagedImage; interpolation: InterpolationItem; fillValue: number },
  module: Warner,
): Sampling {
  const { input0, interpolation, fillValue } = values;
  return { interpolation: interpolationFor(input0, interpolation, module), fillValue };
}

export function requireInterval(values: Record<string, number>): void {
  const [[lowName, low], [highName, high]] = Object.entries(values);
  if (low <= high) return;
  throw new InvalidParameterError(`${lowName} (${low}) must not be above ${highName} (${high})`);
}

export function requireAffine(matrix: Matrix4, name: string): Matrix4 {
  if (isAffine(matrix, 1e-9)) return matrix;
  throw new InvalidParameterError(
    `The last row of ${name} must be 0 0 0 1, got ${matrix[3].join(" ")}. ` +
      "A translation belongs in the last column",
  );
}
