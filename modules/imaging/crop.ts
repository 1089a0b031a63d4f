import type { PagedImage } from "../geometry/image/paged_image.ts";
import { multiply, translation } from "../math/matrix.ts";

/** The voxels from `from` up to, but without, `to`, where they were in the world. */
export function cropped(
  image: PagedImage,
  from: readonly number[],
  to: readonly number[],
): PagedImage {
  const whole = image.imageExtent();
  const extent = whole.map((size, axis) => (to[axis] ?? size) - (from[axis] ?? 0));
  const dimensionInfo = Object.fromEntries((["c", "t", "u"] as const).flatMap((axis, i) => {
    const texts = image.dimensionInfo[axis];
    return texts ? [[axis, texts.slice(from[3 + i], to[3 + i])]] : [];
  }));
  return image.with({
    data: image.getTile(from, extent),
    extent,
    voxelToWorld: multiply(image.voxelToWorldMatrix(), translation(from.slice(0, 3))),
    dimensionInfo,
    labels: image.labels,
  });
}
