import { type Box, boxAround, boxCenter, boxRadius } from "../../math/box.ts";
import { add, dot, length, scale, type Vec3 } from "../../math/vector.ts";
import { cameraAxes, type Lens } from "../view/camera.ts";
import type { Camera, DrawItem } from "./draw_list.ts";
import { memoize } from "./memoize.ts";

/** Leaves room for a view's buttons. */
const MARGIN = 1.2;
const REMEMBERED_DIRECTIONS = 256;

/** Points in a space of their own: an item, or what stands in for an image or a text. */
export type Body = DrawItem | (Pick<DrawItem, "positions" | "matrix"> & { kind?: undefined });

const knownReaches = memoize((_positions: Float64Array) => new Map<string, number>());
const largest = memoize((values: Float64Array) => values.reduce((a, b) => Math.max(a, b), 0));

/** The middle of the points' box, and how far from it they lie at most. */
const ballAround = memoize((positions: Float64Array) => {
  const center = boxCenter(boxAround(positions)!), [x, y, z] = center;
  let squared = 0;
  for (let i = 0; i < positions.length; i += 3) {
    const u = positions[i] - x, v = positions[i + 1] - y, w = positions[i + 2] - z;
    squared = Math.max(squared, u * u + v * v + w * w);
  }
  return { center, radius: Math.sqrt(squared) };
});

function reachOfPoints(positions: Float64Array, direction: Vec3): number {
  const known = knownReaches(positions), key = direction.join();
  let most = known.get(key);
  if (most !== undefined) return most;
  const [x, y, z] = direction;
  most = -Infinity;
  for (let i = 0; i < positions.length; i += 3) {
    const along = x * positions[i] + y * positions[i + 1] + z * positions[i + 2];
    if (along > most) most = along;
  }
  if (known.size >= REMEMBERED_DIRECTIONS) known.clear();
  known.set(key, most);
  return most;
}

/** An item's reach is that of its own points along `local`, plus `offset`. */
function inOwnSpace(item: Body, direction: Vec3): { local: Vec3; offset: number } {
  const [x, y, z] = item.matrix;
  const column = (i: number): number =>
    x[i] * direction[0] + y[i] * direction[1] + z[i] * direction[2];
  const radius = item.kind === "spheres" ? item.radius * (item.radii ? largest(item.radii) : 1) : 0;
  return {
    local: [column(0), column(1), column(2)],
    offset: column(3) + (radius && radius * length(direction)),
  };
}

/**
 * For each direction, the largest dot product with any point of the items, in world space. Only
 * those items are searched whose enclosing ball reaches past the best so far.
 */
function reaches(items: readonly Body[], directions: Vec3[]): number[] {
  if (items.length === 0) return directions.map(() => -Infinity);
  const balls = items.map(({ positions }) => ballAround(positions));
  return directions.map((direction) => {
    const own = items.map((item) => inOwnSpace(item, direction));
    const limits = own.map(({ local, offset }, i) =>
      offset + dot(balls[i].center, local) + balls[i].radius * Math.sqrt(dot(local, local))
    );
    const reachOf = (i: number): number =>
      own[i].offset + reachOfPoints(items[i].positions, own[i].local);
    const likeliest = limits.reduce((best, limit, i) => limit > limits[best] ? i : best, 0);
    return limits.reduce(
      (most, limit, i) => limit <= most ? most : Math.max(most, reachOf(i)),
      reachOf(likeliest),
    );
  });
}

export function boundsOf(items: readonly Body[]): Box | null {
  const axes: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [-1, 0, 0], [0, -1, 0], [0, 0, -1]];
  const most = reaches(items, axes);
  if (!most.every(Number.isFinite)) return null;
  return { min: [0 - most[3], 0 - most[4], 0 - most[5]], max: [most[0], most[1], most[2]] };
}

/** A camera, and how many times wider than high a view must be for it to show all. */
export interface Fit {
  camera: Camera;
  aspect: number;
}

/**
 * The camera that turns about the middle of the items and just shows them in a view that is
 * `aspect` times as wide as high.
 */
export function fitCamera(items: readonly Body[], lens: Lens, aspect = 1): Camera {
  return fitToView(items, lens, aspect).camera;
}

/** `aside` is the share of the width that must stay free at each side, as for a colour bar. */
export function fitToView(items: readonly Body[], lens: Lens, aspect: number, aside = 0): Fit {
  const { kind, orientation, angle } = lens;
  const bounds = boundsOf(items) ?? { min: [-1, -1, -1], max: [1, 1, 1] };
  const center = boxCenter(bounds), radius = boxRadius(bounds) || 1;
  const { right, up, back } = cameraAxes(orientation);
  const slope = kind === "perspective" ? Math.tan(angle / 2) / MARGIN : 0;
  const reachAlong = (axis: Vec3, room: number): number => {
    const sides = [1, -1].map((sign) => add(scale(axis, sign / room), scale(back, slope)));
    return Math.max(...reaches(items, sides).map((most, i) => most - dot(center, sides[i])));
  };
  const wide = Math.max(aspect, 1), tall = Math.max(1 / aspect, 1);
  const free = Math.min(MARGIN * Math.max(1 - 2 * aside, 0.5), 1);
  const reach = Math.max(radius / 4, reachAlong(right, free * wide), reachAlong(up, tall));
  const focalDistance = slope > 0 ? Math.max(reach / slope, 1.1 * radius) : 3 * radius;
  const position = add(center, scale(back, focalDistance));
  const height = slope > 0 ? angle : 2 * MARGIN * reach;
  return {
    camera: { kind, position, orientation, height, focalDistance },
    aspect: wide > 1 ? Math.min(Math.max(reachAlong(right, free) / reach, 1), wide) : 1,
  };
}
