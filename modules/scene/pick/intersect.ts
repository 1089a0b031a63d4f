import { transformPoints } from "../../math/matrix.ts";
import { add, dot, normalize, scale, subtract, type Vec3, vectorAt } from "../../math/vector.ts";
import type { Pickable } from "../draw/draw_action.ts";
import type { LinesItem, PointsItem, SpheresItem } from "../draw/draw_list.ts";
import type { PickRay } from "../view/camera.ts";
import type { SoDetail } from "./details.ts";

/**
 * Where a ray meets a shape, in world space.
 *
 * @internal
 */
export interface Hit {
  distance: number;
  point: Vec3;
  normal: Vec3;
  detail: SoDetail | null;
}

export interface ShapeHit {
  hit: Hit;
  shape: Pickable;
}

/** With `thickness`, the ray starts on a slice and asks what that shows around it. */
export type Probe = PickRay & { thickness?: number };

/** Finds the hits in any order. Unless `all` is set, it may leave out all but the nearest. */
export type Intersector = (ray: Probe, all: boolean) => Hit[];

type Found = Omit<Hit, "detail"> & { index: number };

export function pointOnRay(ray: PickRay, distance: number): Vec3 {
  return add(ray.origin, scale(ray.direction, distance));
}

export function isInRange(ray: PickRay, distance: number): boolean {
  return distance >= ray.near && distance <= ray.far;
}

export function intersectorOf(
  item: PointsItem | SpheresItem | LinesItem,
  detailOf: (index: number) => SoDetail,
): Intersector {
  return (probe, all) => {
    if (probe.thickness !== undefined && item.onSlices?.hidden) return [];
    const depth = (probe.thickness ?? NaN) * (item.onSlices?.reach ?? 0.5);
    const ray = probe.thickness === undefined ? probe : { ...probe, near: -depth, far: depth };
    let found = item.kind === "lines" ? hitLines(item, ray) : hitPoints(item, ray);
    if (!all && found.length > 1) found = [found.reduce((a, b) => b.distance < a.distance ? b : a)];
    return found.map(({ index, ...hit }) => ({ ...hit, detail: detailOf(index) }));
  };
}

/** Points count within the ray's cone, and spheres where the ray enters them, or on a slice as dots. */
function hitPoints(item: PointsItem | SpheresItem, ray: Probe): Found[] {
  const { positions, matrix: [[a, b, c, d], [e, f, g, h], [i, j, k, l]] } = item;
  const { origin: [ox, oy, oz], direction: [dx, dy, dz], width, spread } = ray;
  const spheres = item.kind === "spheres" && ray.thickness === undefined;
  const found: Found[] = [];
  for (let index = 0; 3 * index < positions.length; index++) {
    const px = positions[3 * index], py = positions[3 * index + 1], pz = positions[3 * index + 2];
    const x = a * px + b * py + c * pz + d - ox;
    const y = e * px + f * py + g * pz + h - oy;
    const z = i * px + j * py + k * pz + l - oz;
    const along = x * dx + y * dy + z * dz;
    const u = x - along * dx, v = y - along * dy, w = z - along * dz;
    const aside = u * u + v * v + w * w;
    const size = item.kind === "spheres" ? item.radius * (item.radii?.[index] ?? 1) : 0;
    const radius = spheres ? size : width + spread * along;
    // A slice shows the disc that it cuts from a sphere.
    const inDisc = !spheres && aside + along * along < size * size;
    if (!inDisc && aside > radius * radius) continue;
    const distance = spheres ? along - Math.sqrt(radius * radius - aside) : along;
    if (!inDisc && !isInRange(ray, distance)) continue;
    const center: Vec3 = [x + ox, y + oy, z + oz];
    const point = spheres ? pointOnRay(ray, distance) : center;
    const normal = spheres ? normalize(subtract(point, center)) : scale(ray.direction, -1);
    found.push({ index, distance, point, normal });
  }
  return found;
}

/** Each segment counts at its point nearest to the ray, if that lies within the cone. */
function hitLines(item: LinesItem, ray: PickRay): Found[] {
  const positions = transformPoints(item.matrix, item.positions);
  const across = (v: Vec3): Vec3 => subtract(v, scale(ray.direction, dot(v, ray.direction)));
  const found: Found[] = [];
  for (let index = 0; 2 * index < item.indices.length; index++) {
    const start = vectorAt(positions, item.indices[2 * index]);
    const run = subtract(vectorAt(positions, item.indices[2 * index + 1]), start);
    const offset = across(subtract(start, ray.origin)), drift = across(run);
    const part = dot(drift, drift) > 0
      ? Math.min(1, Math.max(0, -dot(offset, drift) / dot(drift, drift)))
      : Number(dot(run, ray.direction) < 0);
    const point = add(start, scale(run, part)), gap = add(offset, scale(drift, part));
    const distance = dot(subtract(point, ray.origin), ray.direction);
    if (isInRange(ray, distance) && dot(gap, gap) <= (ray.width + ray.spread * distance) ** 2) {
      found.push({ index, distance, point, normal: scale(ray.direction, -1) });
    }
  }
  return found;
}
