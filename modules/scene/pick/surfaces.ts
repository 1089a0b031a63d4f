import type { WEMPatch } from "../../geometry/wem/patch.ts";
import {
  invert,
  type Matrix4,
  transformDirection,
  transformNormal,
  transformPoint,
} from "../../math/matrix.ts";
import { dot, length, scale, vectorAt } from "../../math/vector.ts";
import { hierarchyOf } from "../../spatial/hierarchy_cache.ts";
import type { PickRay } from "../view/camera.ts";
import { SoFaceDetail } from "./details.ts";
import { type Hit, type Intersector, isInRange, pointOnRay } from "./intersect.ts";

type LocalHit = Omit<Hit, "point">;

/** Takes the ray into a shape's own space and the hits back out. A flattened shape is never hit. */
function inOwnSpace(
  matrix: Matrix4,
  intersect: (ray: PickRay, all: boolean) => LocalHit[],
): Intersector {
  return (ray, all) => {
    const inverse = invert(matrix);
    if (!inverse) return [];
    const direction = transformDirection(inverse, ray.direction), stretch = length(direction);
    const own = {
      ...ray,
      origin: transformPoint(inverse, ray.origin),
      direction: scale(direction, 1 / stretch),
      near: ray.near * stretch,
      far: ray.far * stretch,
    };
    return intersect(own, all).map(({ distance, normal, detail }) => ({
      distance: distance / stretch,
      point: pointOnRay(ray, distance / stretch),
      normal: transformNormal(matrix, normal),
      detail,
    }));
  };
}

export function patchIntersector(patch: WEMPatch, index: number, matrix: Matrix4): Intersector {
  return inOwnSpace(matrix, ({ origin, direction, near, far }, all) => {
    const { indices, faceOfTriangle } = patch.triangulation;
    const hierarchy = hierarchyOf(patch.positions, indices);
    const hits = all
      ? hierarchy.castRayAll(origin, direction, { near, far })
      : [hierarchy.castRay(origin, direction, { near, far })];
    return hits.filter((hit) => hit !== null).map(({ distance, normal, triangle, baryCoord }) => ({
      distance,
      normal,
      detail: new SoFaceDetail({
        face: faceOfTriangle?.[triangle] ?? triangle,
        patch: index,
        nodes: vectorAt(indices, triangle),
        weights: baryCoord,
      }),
    }));
  });
}

/** The exact sphere of radius 1, not the triangles that stand for it. */
export function unitSphereIntersector(matrix: Matrix4): Intersector {
  return inOwnSpace(matrix, (ray) => {
    const middle = -dot(ray.origin, ray.direction);
    const nearest = pointOnRay(ray, middle);
    const half = Math.sqrt(1 - dot(nearest, nearest));
    return [...new Set([middle - half, middle + half])]
      .filter((distance) => isInRange(ray, distance))
      .map((distance) => ({ distance, normal: pointOnRay(ray, distance), detail: null }));
  });
}
