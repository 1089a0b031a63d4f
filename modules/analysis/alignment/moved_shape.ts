import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { transformMarkers } from "../../geometry/markers/transform.ts";
import { transformPatch } from "../../geometry/wem/edit/transform.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { type Matrix4, transformNormals, transformPoints } from "../../math/matrix.ts";
import type { Shape } from "./samples.ts";

/** The shape under a matrix, with all that it carries, at the member for its kind. */
export function movedShape(
  shape: Shape,
  matrix: Matrix4,
): { outWEM?: WEM; outPointCloud?: PointCloud; outMarkerList?: XMarkerList } {
  if (shape instanceof WEM) {
    return {
      outWEM: new WEM(shape.patches.map((patch) => transformPatch(patch, matrix)), shape.getName()),
    };
  }
  if (!(shape instanceof PointCloud)) {
    return {
      outMarkerList: transformMarkers(shape, matrix, { positions: true, vectors: "directions" }),
    };
  }
  const members = Object.entries(shape).filter(([, value]) => value !== null);
  const outPointCloud = new PointCloud({
    ...Object.fromEntries(members),
    positions: transformPoints(matrix, shape.positions),
    normals: shape.normals ? transformNormals(matrix, shape.normals) : undefined,
  });
  return { outPointCloud };
}
