/** The area and the centre of what an odd number of loops surround. */
export interface Region {
  area: number;
  x: number;
  y: number;
}

/** A side of a loop that is not level, from its lower end. */
interface Side {
  x: number;
  bottom: number;
  top: number;
  slope: number;
  /** The height up to which it has been added to the sums. */
  counted: number;
  /** 1 while the region lies to its left, −1 while to its right. */
  sign: number;
}

/**
 * Measures loops of flat x, y pairs, which may nest, touch and cross, in any direction. A line
 * sweeps upwards; the sides that it meets bound the region from the left and the right in turn.
 */
export function measureEvenOdd(loops: readonly Float64Array[]): Region {
  const sides = sidesOf(loops).sort((a, b) => a.bottom - b.bottom);
  const levels = Float64Array.from(sides, (side) => side.top).sort();
  let area = 0, momentX = 0, momentY = 0;

  // Green's theorem, along a side from where it was last counted.
  const setSign = (side: Side, sign: number, y: number): void => {
    if (sign === side.sign) return;
    const from = side.counted, a = xAt(side, from), b = xAt(side, y);
    const rise = side.sign * (y - from);
    area += rise * (a + b) / 2;
    momentX += rise * (a * a + a * b + b * b) / 6;
    momentY += rise * (a * (2 * from + y) + b * (from + 2 * y)) / 6;
    side.counted = y;
    side.sign = sign;
  };

  const active: Side[] = [];
  for (let next = 0, level = 0, y = sides[0]?.bottom; level < levels.length;) {
    for (; next < sides.length && sides[next].bottom === y; next++) insert(active, sides[next], y);
    for (let i = 0; i < active.length; i++) setSign(active[i], i % 2 ? 1 : -1, y);
    const top = Math.min(levels[level], sides[next]?.bottom ?? Infinity);
    // Two sides that cross trade places, and so each changes its sign.
    for (const { side, at } of crossings(active, y, top)) setSign(side, -side.sign, at);
    y = top;
    while (levels[level] === y) level++;
    let kept = 0;
    for (const side of active) {
      if (side.top > y) active[kept++] = side;
      else setSign(side, 0, y);
    }
    active.length = kept;
  }
  return { area: Math.max(0, area), x: momentX / area, y: momentY / area };
}

function xAt(side: Side, y: number): number {
  return side.x + side.slope * (y - side.bottom);
}

function sidesOf(loops: readonly Float64Array[]): Side[] {
  const sides: Side[] = [];
  for (const loop of loops) {
    for (let a = loop.length - 2, b = 0; b < loop.length; a = b, b += 2) {
      const slope = (loop[b] - loop[a]) / (loop[b + 1] - loop[a + 1]);
      if (loop[a + 1] === loop[b + 1]) continue;
      const low = loop[a + 1] < loop[b + 1] ? a : b, bottom = loop[low + 1];
      const top = loop[a + b - low + 1];
      sides.push({ x: loop[low], bottom, top, slope, counted: bottom, sign: 0 });
    }
  }
  return sides;
}

function insert(active: Side[], side: Side, y: number): void {
  let at = active.length;
  for (; at > 0 && xAt(active[at - 1], y) > side.x; at--) active[at] = active[at - 1];
  active[at] = side;
}

/** Sorts the sides by where they meet `top`. Each swap is a crossing; the lowest come first. */
function crossings(active: Side[], bottom: number, top: number): { side: Side; at: number }[] {
  const found: { side: Side; at: number }[] = [];
  for (let i = 1; i < active.length; i++) {
    const side = active[i], x = xAt(side, top);
    let place = i;
    for (; place > 0 && xAt(active[place - 1], top) > x; place--) {
      const other = active[place] = active[place - 1];
      const below = Math.max(0, xAt(side, bottom) - xAt(other, bottom));
      const at = bottom + (top - bottom) * below / (below + (xAt(other, top) - x));
      found.push({ side, at }, { side: other, at });
    }
    active[place] = side;
  }
  return found.length > 2 ? found.sort((a, b) => a.at - b.at) : found;
}
