/** Which loops surround a point, and which lie inside which. Loops are flat x, y pairs. @module */

/** Positive if the loop runs counter-clockwise. */
export function signedArea(loop: Float64Array): number {
  let sum = 0;
  for (let a = loop.length - 2, b = 0; b < loop.length; a = b, b += 2) {
    sum += (loop[a] - loop[0] + (loop[b] - loop[0])) * (loop[b + 1] - loop[a + 1]);
  }
  return sum / 2;
}

/** Where the side that ends at `loop[b]` crosses the height `y`, or NaN. */
function crossingAt(loop: Float64Array, b: number, y: number): number {
  const a = (b === 0 ? loop.length : b) - 2;
  if (loop[a + 1] <= y === loop[b + 1] <= y) return NaN;
  return loop[a] + (loop[b] - loop[a]) * ((y - loop[a + 1]) / (loop[b + 1] - loop[a + 1]));
}

export function surrounds(loop: Float64Array, x: number, y: number): boolean {
  let inside = false;
  for (let b = 0; b < loop.length; b += 2) if (crossingAt(loop, b, y) < x) inside = !inside;
  return inside;
}

/** Sorts spans, given by their two ends, into rows. The search gives those that may hold a value. */
export function spanFinder(ends: readonly number[]): (value: number) => readonly number[] {
  let low = Infinity, climb = 0;
  for (let i = 0; i < ends.length; i += 2) {
    low = Math.min(low, ends[i], ends[i + 1]);
    climb += Math.abs(ends[i + 1] - ends[i]);
  }
  // A row is as high as the mean span, so a span is in two rows on average.
  const rowOf = (value: number): number => Math.floor((value - low) / climb * ends.length / 2);
  const rows = new Map<number, number[]>();
  for (let i = 0; i < ends.length; i += 2) {
    if (ends[i] === ends[i + 1]) continue;
    const last = rowOf(Math.max(ends[i], ends[i + 1]));
    for (let row = rowOf(Math.min(ends[i], ends[i + 1])); row <= last; row++) {
      rows.getOrInsertComputed(row, () => []).push(i / 2);
    }
  }
  return (value) => rows.get(rowOf(value)) ?? [];
}

/** Prepares a quick search for the loops around a point. */
export function loopFinder(loops: readonly Float64Array[]): (x: number, y: number) => Set<number> {
  const heights: number[] = [], owners: number[] = [], places: number[] = [];
  loops.forEach((loop, index) => {
    for (let a = loop.length - 2, b = 0; b < loop.length; a = b, b += 2) {
      heights.push(loop[a + 1], loop[b + 1]);
      owners.push(index);
      places.push(b);
    }
  });
  const sidesNear = spanFinder(heights);
  return (x, y) => {
    const around = new Set<number>();
    for (const side of sidesNear(y)) {
      const loop = owners[side];
      if (crossingAt(loops[loop], places[side], y) < x && !around.delete(loop)) around.add(loop);
    }
    return around;
  };
}

/** For each loop those around it, the nearest first. Loops may touch, but must not cross. */
export function loopsAround(loops: readonly Float64Array[]): number[][] {
  if (loops.length < 2) return loops.map(() => []);
  const find = loopFinder(loops), areas = loops.map((loop) => Math.abs(signedArea(loop)));
  return loops.map((loop, index) =>
    [...find(...pointInside(loop))].filter((other) => areas[other] > areas[index])
      .sort((a, b) => areas[a] - areas[b])
  );
}

/** A point that is clear of the loop's sides, which a neighbour might share. */
function pointInside(loop: Float64Array): [x: number, y: number] {
  let y = loop[1], tallest = 0;
  for (let a = loop.length - 2, b = 0; b < loop.length; a = b, b += 2) {
    const rise = Math.abs(loop[b + 1] - loop[a + 1]);
    if (rise > tallest) [tallest, y] = [rise, (loop[a + 1] + loop[b + 1]) / 2];
  }
  const xs: number[] = [];
  for (let b = 0; b < loop.length; b += 2) {
    const x = crossingAt(loop, b, y);
    if (!Number.isNaN(x)) xs.push(x);
  }
  xs.sort((a, b) => a - b);
  let widest = 0;
  for (let i = 2; i < xs.length; i += 2) {
    if (xs[i + 1] - xs[i] > xs[widest + 1] - xs[widest]) widest = i;
  }
  return [(xs[widest] + xs[widest + 1]) / 2, y];
}

/** Twice the area of the triangle; positive if the way from a over b to c turns left. */
export function turn(flat: Float64Array, a: number, b: number, c: number): number {
  const x = flat[2 * a], y = flat[2 * a + 1];
  return (flat[2 * b] - x) * (flat[2 * c + 1] - y) - (flat[2 * b + 1] - y) * (flat[2 * c] - x);
}
