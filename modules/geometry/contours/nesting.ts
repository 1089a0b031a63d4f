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
export function crossingAt(loop: Float64Array, b: number, y: number): number {
  const a = (b === 0 ? loop.length : b) - 2;
  if (loop[a + 1] <= y === loop[b + 1] <= y) return NaN;
  return loop[a] + (loop[b] - loop[a]) * ((y - loop[a + 1]) / (loop[b + 1] - loop[a + 1]));
}

export function surrounds(loop: Float64Array, x: number, y: number): boolean {
  let inside = false;
  for (let b = 0; b < loop.length; b += 2) if (crossingAt(loop, b, y) < x) inside = !inside;
  return inside;
}

/** Sorts the sides into rows, and returns a quick search for the loops around a point. */
export function loopFinder(loops: readonly Float64Array[]): (x: number, y: number) => Set<number> {
  let low = Infinity, climb = 0, sides = 0;
  const forEachSide = (visit: (loop: number, b: number, from: number, to: number) => void): void =>
    loops.forEach((loop, index) => {
      for (let a = loop.length - 2, b = 0; b < loop.length; a = b, b += 2) {
        visit(index, b, Math.min(loop[a + 1], loop[b + 1]), Math.max(loop[a + 1], loop[b + 1]));
      }
    });
  forEachSide((_loop, _b, from, to) => {
    low = Math.min(low, from);
    climb += to - from;
    sides++;
  });
  // A row is as high as the mean side, so a side is in two rows on average.
  const rowOf = (y: number): number => climb > 0 ? Math.floor((y - low) / climb * sides) : 0;
  const rows = new Map<number, number[]>();
  forEachSide((loop, b, from, to) => {
    for (let row = rowOf(from), last = rowOf(to); row <= last && from < to; row++) {
      rows.getOrInsertComputed(row, () => []).push(loop, b);
    }
  });
  return (x, y) => {
    const around = new Set<number>(), row = rows.get(rowOf(y)) ?? [];
    for (let i = 0; i < row.length; i += 2) {
      if (crossingAt(loops[row[i]], row[i + 1], y) < x && !around.delete(row[i])) {
        around.add(row[i]);
      }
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
