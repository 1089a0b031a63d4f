import { CurveData } from "../../geometry/curves/curves.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { type Interpolation, sampleImage } from "../../geometry/image/sample.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { arcLengths } from "../../math/spline.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { resampled } from "../tubes/polyline.ts";

const MAX_SAMPLES = 10_000_000;

/** The points of a path, or with a `stepSize` even ones about that far apart; and their arc lengths. */
export function stationsAlong(
  path: Float64Array,
  stepSize: number,
  most = MAX_SAMPLES,
): { points: Float64Array; along: Float64Array } {
  const own = arcLengths(path), length = own.at(-1) ?? 0;
  if (!(length > 0)) throw new InvalidObjectError("The path needs two markers in different places");
  const count = stepSize > 0 ? Math.round(length / stepSize) + 1 : own.length;
  if (count > most) {
    throw new InvalidParameterError(
      `${count} steps are more than the limit of ${most}: raise stepSize`,
    );
  }
  if (stepSize === 0) return { points: path, along: own };
  const points = resampled(path, stepSize), steps = points.length / 3 - 1;
  return { points, along: Float64Array.from({ length: steps + 1 }, (_, i) => length * i / steps) };
}

/** A curve over the arc length for each channel, time point and step. It is NaN outside the image. */
export function profilesAlong(
  image: PagedImage,
  path: Float64Array,
  stepSize: number,
  interpolation: Interpolation,
): CurveData[] {
  const others = image.imageExtent().slice(3), curves = voxelCount(others);
  const { points, along } = stationsAlong(path, stepSize, Math.floor(MAX_SAMPLES / curves));
  return Array.from({ length: curves }, (_, i) => {
    const c = i % others[0], t = Math.floor(i / others[0]) % others[1];
    const at = { c, t, u: Math.floor(i / others[0] / others[1]) };
    const title = (["c", "t", "u"] as const).filter((_, axis) => others[axis] > 1)
      .map((axis) => `${axis} ${image.dimensionInfo[axis]?.[at[axis]] || at[axis]}`).join(", ");
    return new CurveData({
      x: along,
      y: sampleImage(image, points, { interpolation, ...at }),
      title: title || "Profile",
      xLabel: "Arc length (mm)",
      yLabel: "Value",
    });
  });
}
