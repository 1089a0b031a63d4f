/** The lines, planes and spheres on which a dragged point moves. @module */
import {
  add,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from "../../math/vector.ts";

/** Where a ray leads a handle, or `undefined` if it leads nowhere. */
export type Guide = (ray: Line) => Vec3 | undefined;

export interface Line {
  origin: Vec3;
  direction: Vec3;
}

/** Below this sine between a ray and its guide, one pixel would be a leap. */
const GRAZING = 0.02;

export function alongLine(point: Vec3, direction: Vec3): Guide {
  return (ray) => {
    const across = cross(ray.direction, normalize(direction));
    if (length(across) < GRAZING) return undefined;
    return meet({ origin: point, direction }, ray.origin, cross(across, ray.direction));
  };
}

export function inPlane(point: Vec3, normal: Vec3): Guide {
  return (ray) =>
    Math.abs(dot(ray.direction, normalize(normal))) < GRAZING
      ? undefined
      : meet(ray, point, normal);
}

/** Stays on the side of the sphere where it was taken, and on the rim where the ray misses. */
export function onSphere(center: Vec3, held: Vec3): Guide {
  const radius = distance(held, center);
  return ({ origin, direction }) => {
    const nearest = meet({ origin, direction }, center, direction), off = subtract(nearest, center);
    if (length(off) >= radius) return add(center, scale(normalize(off), radius));
    const side = dot(subtract(held, center), direction) > 0 ? 1 : -1;
    return add(nearest, scale(direction, side * Math.sqrt(radius ** 2 - dot(off, off))));
  };
}

function meet({ origin, direction }: Line, point: Vec3, normal: Vec3): Vec3 {
  return add(
    origin,
    scale(direction, dot(subtract(point, origin), normal) / dot(direction, normal)),
  );
}
