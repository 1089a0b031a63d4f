/** Where a centre line stops. Near a tube's end, neither depths nor cross-sections show its middle. @module */
import { fitPolynomial } from "../../math/polynomial_fit.ts";
import { arcLengths } from "../../math/spline.ts";
import { add, dot, length, normalize, scale, subtract, type Vec3 } from "../../math/vector.ts";
import type { Lumen } from "./lumen.ts";
import { flat } from "./polyline.ts";
import { longAxis, probeWall } from "./wall_probe.ts";

/** A line ends where it is, one radius short of the wall, or in the cross-section of a point. */
export type End = "fixed" | "tip" | Vec3;

/** A chain climbs from a loose end to the middle, and has got there after twice the depth. */
export function withoutHooks(
  lumen: Lumen,
  chain: readonly Vec3[],
  ends: readonly [End, End],
): Vec3[] {
  const depths = chain.map((point) => lumen.depthAt(point)), along = arcLengths(flat(chain));
  const total = along.at(-1)!;
  const first = ends[0] === "fixed" ? 0 : along.findLastIndex((way, i) => way <= 2 * depths[i]);
  const last = ends[1] === "fixed"
    ? chain.length - 1
    : along.findIndex((way, i) => total - way <= 2 * depths[i]);
  if (ends.includes("fixed")) {
    return chain.slice(Math.min(first, chain.length - 2), Math.max(last, 1) + 1);
  }
  if (along[last] - along[first] > Math.max(depths[first], 2 * lumen.coarsest)) {
    return chain.slice(first, last + 1);
  }
  // Too short to have a direction of its own, so it takes that of the tube.
  const depth = depths.reduce((a, b) => Math.max(a, b)), middle = chain[depths.indexOf(depth)];
  const [from, to] = ends.map((end, i) => typeof end === "string" ? chain.at(-i)! : end);
  const axis = longAxis(lumen, middle), half = dot(axis, subtract(to, from)) < 0 ? -depth : depth;
  return [add(middle, scale(axis, -half)), add(middle, scale(axis, half))];
}

/** Drops the last points as long as the tube's end cuts into their cross-sections. */
export function withoutDoubtfulEnd(lumen: Lumen, line: Vec3[], end: End): Vec3[] {
  const along = arcLengths(flat(line)), total = along.at(-1)!;
  let last = line.length - 1;
  for (; end !== "fixed" && last > 3 && along[last - 1] > total / 2; last--) {
    const probe = probeWall(lumen, line[last], normalize(subtract(line[last], line[last - 1])));
    if (!(probe.atEnd || (end === "tip" && probe.lopsided))) break;
    if (total - along[last] > 3 * probe.radius + lumen.coarsest) break;
  }
  return line.slice(0, last + 1);
}

/** Cuts the line's last end back, or draws it out. */
export function withEnd(lumen: Lumen, line: Vec3[], end: End): Vec3[] {
  const along = arcLengths(flat(line)), total = along.at(-1)!;
  if (end === "fixed" || total === 0) return line;
  const beyond = continuation(lumen, line, along);
  let way = 0;
  if (end === "tip") {
    const { point, tangent } = beyond(0), { radius } = probeWall(lumen, point, tangent);
    way = lumen.wallDistance(point, tangent, 5 * radius + 2 * lumen.coarsest) - radius;
  } else {
    for (let round = 0; round < 3; round++) {
      const { point, tangent } = beyond(way);
      way += dot(subtract(end, point), tangent);
    }
  }
  if (way < 0) {
    way = Math.max(way, -0.9 * total);
    const kept = line.filter((_, i) => i === 0 || along[i] < total + way - lumen.finest / 2);
    return [...kept, beyond(way).point];
  }
  const steps = Math.ceil(way / lumen.finest);
  return [...line, ...Array.from({ length: steps }, (_, i) => beyond(way * (i + 1) / steps).point)];
}

/** The circle that fits the line's last stretch, by the distance from its last point. */
function continuation(
  lumen: Lumen,
  line: Vec3[],
  along: Float64Array,
): (way: number) => { point: Vec3; tangent: Vec3 } {
  const total = along.at(-1)!, last = line.at(-1)!, depth = lumen.depthAt(last);
  const window = Math.min(total, Math.max(3 * depth, 8 * lumen.coarsest));
  const first = along.findLastIndex((way) => way <= total - window), span = total - along[first];
  const grid = along.subarray(first).map((way) => (way - along[first]) / span),
    points = flat(line.slice(first));
  const bends = span > Math.max(2 * depth, 5 * lumen.coarsest);
  const curve = (bends && fitPolynomial(grid, points, 2)) || fitPolynomial(grid, points, 1)!;
  const [a, b, c] = [0, 0.5, 1].map(curve), ahead = normalize(subtract(c, a));
  const sag = subtract(subtract(c, b), subtract(b, a)),
    inward = subtract(sag, scale(ahead, dot(sag, ahead)));
  // A straight line is a circle of a vast radius.
  const curvature = Math.max(4 * length(inward) / span, 1e-9) / span, side = normalize(inward);
  const inPlane = (x: number, y: number): Vec3 => add(scale(ahead, x), scale(side, y));
  return (way) => {
    const turn = curvature * (span / 2 + way), half = curvature * way / 2;
    const chord = scale(
      inPlane(Math.cos(turn - half), Math.sin(turn - half)),
      2 * Math.sin(half) / curvature,
    );
    return { point: add(last, chord), tangent: inPlane(Math.cos(turn), Math.sin(turn)) };
  };
}
