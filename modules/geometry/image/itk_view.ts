import type { Vec3 } from "../../math/vector.ts";
import type { PagedImage } from "./paged_image.ts";

/** Where x, y, z, t and u stand in an extent. To ITK, channels are no axis. */
const ITK_AXES = [0, 1, 2, 4, 5];

export function dimensionOf(image: PagedImage): number {
  const extent = image.imageExtent();
  return Math.max(2, ITK_AXES.findLastIndex((axis) => extent[axis] > 1) + 1);
}

/** Keeps only the first step of each axis beyond `dimension`. */
export function withDimension(image: PagedImage, dimension: number): PagedImage {
  if (dimensionOf(image) <= dimension) return image;
  const extent = image.imageExtent()
    .map((size, axis) => ITK_AXES.indexOf(axis) < dimension ? size : 1);
  return image.with({ data: image.getTile([0], extent), extent, labels: image.labels });
}

/** The first voxel's centre, the voxel size, and three rows whose columns are the unit axes. */
export function itkGeometry(
  image: PagedImage,
): { origin: Vec3; spacing: Vec3; direction: number[][] } {
  const spacing = image.voxelSize();
  const direction = image.voxelToWorldMatrix().slice(0, 3)
    .map((row) => spacing.map((size, axis) => row[axis] / size));
  return { origin: image.mapVoxelToWorld([0.5, 0.5, 0.5]), spacing, direction };
}
