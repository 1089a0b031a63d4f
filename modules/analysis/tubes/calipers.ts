/** The least and the greatest gap between two parallel lines that hold a loop of flat x, y pairs. */
export function caliperDiameters(loop: Float64Array): { least: number; greatest: number } {
  const hull = convexHull(loop), count = hull.length;
  const gap = (a: number, b: number): number =>
    Math.sqrt((loop[a] - loop[b]) ** 2 + (loop[a + 1] - loop[b + 1]) ** 2);
  let least = Infinity, greatest = 0;
  for (let i = 0, far = 1; i < count; i++) {
    const a = hull[i], b = hull[(i + 1) % count];
    const height = (place: number): number => leftOf(loop, a, b, hull[place % count]);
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

/** Twice the area of the triangle, and positive if `c` lies to the left of the line from a to b. */
function leftOf(p: Float64Array, a: number, b: number, c: number): number {
  return (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
}

/** Where in `loop` the corners of its hull are, counter-clockwise: Andrew's monotone chain. */
function convexHull(loop: Float64Array): number[] {
  const order: number[] = [], hull: number[] = [];
  for (let at = 0; at < loop.length; at += 2) order.push(at);
  order.sort((a, b) => loop[a] - loop[b] || loop[a + 1] - loop[b + 1]);
  // Corners that are straight but for rounding would stall the search for the far corner.
  const width = loop[order.at(-1)!] - loop[order[0]], straight = 1e-13 * width * width;
  for (let pass = 0; pass < 2; pass++, order.reverse()) {
    const start = hull.length;
    for (const at of order) {
      while (
        hull.length >= start + 2 &&
        leftOf(loop, hull[hull.length - 2], hull[hull.length - 1], at) <= straight
      ) hull.pop();
      hull.push(at);
    }
    hull.pop();
  }
  return hull;
}
