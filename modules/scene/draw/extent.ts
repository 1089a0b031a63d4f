import { type Box, boxCenter, boxRadius } from "../../math/box.ts";
import { add, dot, length, scale, type Vec3 } from "../../math/vector.ts";
import { cameraAxes, type Lens } from "../camera.ts";
import type { Camera, DrawItem } from "../draw_list.ts";
import { memoize } from "../memoize.ts";

/** Leaves room for a view's buttons. */
const MARGIN = 1.2;
const REMEMBERED_DIRECTIONS = 20_000;

const knownReaches = memoize((_positions: Float64Array) => new Map<string, number>());
const largest = memoize((values: Float64Array) => values.reduce((a, b) => Math.max(a, b), 0));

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

/** For each direction, the largest dot product with any point of the items, in world space. */
function reaches(items: readonly DrawItem[], directions: Vec3[]): number[] {
  const most = directions.map(() => -Infinity);
  for (const item of items) {
    const [x, y, z] = item.matrix, shift = [x[3], y[3], z[3]];
    const radius = item.kind === "spheres"
      ? item.radius * (item.radii ? largest(item.radii) : 1)
      : 0;
    directions.forEach((direction, i) => {
      const local = add(
        add(scale(x, direction[0]), scale(y, direction[1])),
        scale(z, direction[2]),
      );
      const own = reachOfPoints(item.positions, local);
      most[i] = Math.max(most[i], own + dot(shift, direction) + radius * length(direction));
    });
  }
  return most;
}

export function boundsOf(items: readonly DrawItem[]): Box | null {
  const axes: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [-1, 0, 0], [0, -1, 0], [0, 0, -1]];
  const most = reaches(items, axes);
  if (!most.every(Number.isFinite)) return null;
  return { min: [0 - most[3], 0 - most[4], 0 - most[5]], max: [most[0], most[1], most[2]] };
}

/** The camera that turns about the middle of the items and just shows them in a square view. */
export function fitCamera(items: readonly DrawItem[], { kind, orientation, angle }: Lens): Camera {
  const bounds = boundsOf(items) ?? { min: [-1, -1, -1], max: [1, 1, 1] };
  const center = boxCenter(bounds), radius = boxRadius(bounds) || 1;
  const { right, up, back } = cameraAxes(orientation);
  const slope = kind === "perspective" ? Math.tan(angle / 2) / MARGIN : 0;
  const sides = [right, up, scale(right, -1), scale(up, -1)]
    .map((side) => add(side, scale(back, slope)));
  const reach = Math.max(
    radius / 4,
    ...reaches(items, sides).map((most, i) => most - dot(center, sides[i])),
  );
  const focalDistance = slope > 0 ? Math.max(reach / slope, 1.1 * radius) : 3 * radius;
  const position = add(center, scale(back, focalDistance));
  return {
    kind,
    position,
    orientation,
    height: slope > 0 ? angle : 2 * MARGIN * reach,
    focalDistance,
  };
}
