/** From markers to the indices of their voxels. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { transformPoint } from "../../math/matrix.ts";
import { vectorAt } from "../../math/vector.ts";

/** The index of the voxel at continuous coordinates x, y, z, c, t, u; -1 outside the image. */
export function voxelIndexAt(image: PagedImage, coordinates: readonly number[]): number {
  let index = 0, stride = 1;
  for (const [axis, size] of image.imageExtent().entries()) {
    const place = Math.floor(coordinates[axis] ?? 0);
    if (!(place >= 0 && place < size)) return -1;
    index += place * stride;
    stride *= size;
  }
  return index;
}

/** The voxel under each marker; -1 outside. Along c, t or u of size 1, every marker counts. */
export function voxelsUnder(image: PagedImage, markers: XMarkerList): number[] {
  const { positions, ctu } = markers.columns, toVoxel = image.worldToVoxelMatrix();
  const higher = image.imageExtent().slice(3);
  return Array.from({ length: markers.size() }, (_, i) =>
    voxelIndexAt(image, [
      ...transformPoint(toVoxel, vectorAt(positions, i)),
      ...vectorAt(ctu, i).map((place, axis) => higher[axis] > 1 ? place : 0),
    ]));
}
