import { planeFrame } from "../../geometry/contours/flat.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import {
  identity,
  invert,
  linearDeterminant,
  type Matrix4,
  transformDirection,
  transformNormal,
  transformPoint,
  transformPoints,
} from "../../math/matrix.ts";
import { add, dot, length, normalize, scale, vectorAt } from "../../math/vector.ts";
import { hierarchyOf } from "../../spatial/hierarchy_cache.ts";
import type { PickRay } from "../view/camera.ts";
import { SoFaceDetail } from "./details.ts";
import { type Hit, type Intersector, isInRange, pointOnRay } from "./intersect.ts";

const FEELERS = 8;

type LocalHit = Omit<Hit, "point">;

/** Takes the ray into a shape's own space and the hits back out. A flattened shape is never hit. */
function inOwnSpace(
  matrix: Matrix4,
  intersect: (ray: PickRay, all: boolean) => LocalHit[],
): Intersector {
  const inSpace: Intersector = (ray, all) => {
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
  return (ray, all) => ray.thickness === undefined ? inSpace(ray, all) : hitOutline(inSpace, ray);
}

/** Feels around the pointer, within the slice, for the nearest place where a surface crosses it. */
function hitOutline(intersect: Intersector, ray: PickRay): Hit[] {
  const { u, v } = planeFrame(ray.origin, ray.direction);
  return Array.from({ length: FEELERS }, (_, i) => 2 * Math.PI * i / FEELERS)
    .map((angle) => add(scale(u, Math.cos(angle)), scale(v, Math.sin(angle))))
    .flatMap((direction) => intersect({ ...ray, direction, near: 0, far: ray.width }, false))
    .sort((a, b) => a.distance - b.distance).slice(0, 1).map((hit) => ({ ...hit, distance: 0 }));
}

export function patchIntersector(patch: WEMPatch, index: number, matrix: Matrix4): Intersector {
  // A shape that is pressed flat, such as a cube without width, has no space of its own to cast in.
  if (linearDeterminant(matrix) === 0) {
    const positions = transformPoints(matrix, patch.positions);
    return patchIntersector(patch.with({ positions }), index, identity());
  }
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

/** Around y from -0.5 to 0.5, with radius 1 at the bottom: a cone, or with `top` 1 a cylinder. */
export interface Frustum {
  top: 0 | 1;
  parts: "SIDES" | "TOP" | "BOTTOM" | "ALL";
}

export function frustumIntersector({ top, parts }: Frustum, matrix: Matrix4): Intersector {
  return inOwnSpace(matrix, (ray) => {
    const hits: LocalHit[] = [], slope = top - 1;
    const radiusAt = (y: number): number => 1 + slope * (y + 0.5);
    // Counting from the point nearest to the centre keeps the digits of a distant camera.
    const middle = -dot(ray.origin, ray.direction);
    const [x, y, z] = pointOnRay(ray, middle), [dx, dy, dz] = ray.direction;
    if (parts === "ALL" || parts === "SIDES") {
      const a = dx * dx + dz * dz - (slope * dy) ** 2, c = x * x + z * z - radiusAt(y) ** 2;
      const b = x * dx + z * dz - slope * dy * radiusAt(y);
      const q = -b - (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c);
      for (const t of new Set([q / a, c / q])) {
        if (!(Math.abs(y + t * dy) <= 0.5)) continue;
        const [u, , w] = normalize([x + t * dx, 0, z + t * dz]);
        hits.push({ distance: middle + t, normal: normalize([u, -slope, w]), detail: null });
      }
    }
    for (const [part, side] of [["BOTTOM", -1], ["TOP", 1]] as const) {
      const t = (side / 2 - y) / dy;
      const isInside = Math.hypot(x + t * dx, z + t * dz) <= radiusAt(side / 2);
      if (!isInside || (parts !== "ALL" && parts !== part)) continue;
      hits.push({ distance: middle + t, normal: [0, side, 0], detail: null });
    }
    return hits.filter(({ distance }) => isInRange(ray, distance));
  });
}
