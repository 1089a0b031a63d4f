import { turn } from "../../geometry/contours/nesting.ts";

/** The least and the greatest gap between two parallel lines that hold a loop of flat x, y pairs. */
export function caliperDiameters(loop: Float64Array): { least: number; greatest: number } {
  const hull = convexHull(loop), count = hull.length;
  const gap = (a: number, b: number): number =>
    Math.sqrt((loop[2 * a] - loop[2 * b]) ** 2 + (loop[2 * a + 1] - loop[2 * b + 1]) ** 2);
  let least = Infinity, greatest = 0;
  for (let i = 0, far = 1; i < count; i++) {
    const a = hull[i], b = hull[(i + 1) % count];
    const height = (place: number): number => turn(loop, a, b, hull[place % count]);
    // The far corner only ever moves onward.
    far = Math.max(far, i + 1);
    greatest = Math.max(greatest, gap(a, hull[far % count]));
    while (far < i + count && height(far + 1) >= height(far)) {
      greatest = Math.max(greatest, gap(a, hull[++far % count]));
    }
    least = Math.min(least, height(far) / gap(a, b));
  }
  return { least, greatest };
}

/** The points of `loop` that are corners of its hull, counter-clockwise: Andrew's monotone chain. */
function convexHull(loop: Float64Array): number[] {
  const order: number[] = [], hull: number[] = [];
  for (let point = 0; 2 * point < loop.length; point++) order.push(point);
  order.sort((a, b) => loop[2 * a] - loop[2 * b] || loop[2 * a + 1] - loop[2 * b + 1]);
  // Corners that are straight but for rounding would stall the search for the far corner.
  const width = loop[2 * order.at(-1)!] - loop[2 * order[0]], straight = 1e-13 * width * width;
  for (let pass = 0; pass < 2; pass++, order.reverse()) {
    const start = hull.length;
    for (const point of order) {
      while (
        hull.length >= start + 2 &&
        turn(loop, hull[hull.length - 2], hull[hull.length - 1], point) <= straight
      ) hull.pop();
      hull.push(point);
    }
    hull.pop();
  }
  return hull;
}
