import { fromPlane, planeFrame, rowsOf } from "../../geometry/contours/flat.ts";
import { add, distance, dot, length, normalize, scale, type Vec3 } from "../../math/vector.ts";
import type { Lumen } from "./lumen.ts";
import { tangentsOf } from "./polyline.ts";

const RAYS = 32;
/** Rays reach this many depths: far enough for a flattened tube, and not far up a branch. */
const REACH = 4;

/** What rays in all directions across a tube find of its wall. */
export interface Probe {
  /** The centroid of the cross-section. */
  center: Vec3;
  /** The shorter half-axis of the ellipse that fits the wall. */
  radius: number;
  /** Whether the wall differs much on opposite sides of the centre, as at a fork. */
  lopsided: boolean;
  /** Whether the tube's end is so near that it may cut into the cross-section. */
  atEnd: boolean;
}

export function probesAlong(lumen: Lumen, points: Float64Array): Probe[] {
  const tangents = rowsOf(tangentsOf(points));
  return rowsOf(points).map((point, i) =>
    probeWall(lumen, point, length(tangents[i]) > 0 ? tangents[i] : [0, 0, 1])
  );
}

/** From off its centre even an ellipse looks lopsided, so the rays start again from the centre. */
export function probeWall(lumen: Lumen, point: Vec3, tangent: Vec3): Probe {
  let probe = castRays(lumen, point, tangent);
  for (let round = 0; round < 2 && distance(point, probe.center) > lumen.finest / 2; round++) {
    if (lumen.depthAt(probe.center) < lumen.depthAt(point) - lumen.finest / 2) break;
    probe = castRays(lumen, point = probe.center, tangent);
  }
  return probe;
}

function castRays(lumen: Lumen, point: Vec3, tangent: Vec3): Probe {
  const depth = Math.max(lumen.depthAt(point), lumen.finest), frame = planeFrame(point, tangent);
  const axes = { ...frame, origin: [0, 0, 0] as Vec3 }, least = lumen.finest / 2;
  const rays = Array.from({ length: RAYS }, (_, k) => {
    const cos = Math.cos(2 * Math.PI * k / RAYS), sin = Math.sin(2 * Math.PI * k / RAYS);
    const reach = lumen.wallDistance(point, fromPlane(axes, cos, sin), REACH * depth);
    return { cos, sin, reach: Math.max(least, reach) };
  });
  const mean = (value: (ray: typeof rays[number]) => number): number =>
    rays.reduce((sum, ray) => sum + value(ray), 0) / RAYS;

  const squares = mean(({ reach }) => reach ** 2);
  const x = 2 / 3 * mean(({ reach, cos }) => reach ** 3 * cos) / squares;
  const y = 2 / 3 * mean(({ reach, sin }) => reach ** 3 * sin) / squares;
  // For an ellipse 1 / reach² is a constant plus a wave of twice the angle.
  const wave = 2 * Math.hypot(
    mean(({ reach, cos, sin }) => (cos * cos - sin * sin) / reach ** 2),
    mean(({ reach, cos, sin }) => 2 * cos * sin / reach ** 2),
  );
  const radius = Math.max(least, 1 / Math.sqrt(mean(({ reach }) => reach ** -2) + wave));
  const lopsidedness = Math.max(
    ...rays.slice(0, RAYS / 2).map(({ reach, cos, sin }, k) =>
      Math.abs((reach - rays[k + RAYS / 2].reach) / 2 - x * cos - y * sin)
    ),
  );
  const clear = radius + lumen.coarsest;
  const atEnd = [1, -1].some((sign) =>
    lumen.wallDistance(point, scale(tangent, sign), clear) < clear
  );
  const lopsided = lopsidedness > 0.2 * radius + lumen.coarsest / 2;
  return { center: fromPlane(frame, x, y), radius, lopsided, atEnd };
}

/** The direction in which the mask is longest around a point: the main axis of what is in sight. */
export function longAxis(lumen: Lumen, point: Vec3): Vec3 {
  const count = 8 * RAYS, most = REACH * lumen.depthAt(point);
  // A spiral that turns by the golden angle covers a sphere evenly.
  const rays = Array.from({ length: count }, (_, k) => {
    const z = (2 * k + 1) / count - 1,
      out = Math.sqrt(1 - z * z),
      turn = k * Math.PI * (3 - Math.sqrt(5));
    const direction = normalize(lumen.within([out * Math.cos(turn), out * Math.sin(turn), z]));
    return scale(direction, (lumen.wallDistance(point, direction, most) / most) ** 2);
  });
  let axis = rays.reduce((best, ray) => length(ray) > length(best) ? ray : best);
  for (let round = 0; round < 20; round++) {
    axis = normalize(rays.map((ray) => scale(ray, dot(ray, axis))).reduce(add));
  }
  return axis;
}
