import { shareOf } from "../ticks.ts";

export interface Points {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export function isDrawable({ x, y }: Points, index: number): boolean {
  return Number.isFinite(x[index]) && Number.isFinite(y[index]);
}

/** Whether x never falls, gaps aside. */
export function runsRightward({ x }: Points): boolean {
  for (let i = 0, highest = -Infinity; i < x.length; i++) {
    if (!Number.isFinite(x[i])) continue;
    if (x[i] < highest) return false;
    highest = x[i];
  }
  return true;
}

/**
 * The indices of about `budget` points that keep a curve's look: its ends, the extremes of each
 * stretch, and its gaps. If only the x values in `shown` will be seen, the budget goes to them.
 */
export function thinnedIndices(
  points: Points,
  budget: number,
  shown?: readonly number[],
): number[] {
  const everything = points.x.length <= budget, rightward = runsRightward(points);
  const [start, end] = shown && rightward && !everything
    ? stretchWithin(points.x, shown)
    : [0, points.x.length];
  if (end - start <= budget) return Array.from({ length: end - start }, (_, i) => start + i);
  const axes = rightward ? [points.y] : [points.y, points.x];
  const size = Math.ceil((end - start) * 2 * axes.length / budget);
  const kept = new Set([start, end - 1]);
  for (let from = start; from < end; from += size) {
    const stretch = { from, to: Math.min(from + size, end) };
    for (const values of axes) for (const i of extremes(points, values, stretch)) kept.add(i);
    for (const i of gapEdges(points, stretch)) kept.add(i);
  }
  return withGaps(points, [...kept].sort((a, b) => a - b));
}

interface Stretch {
  from: number;
  to: number;
}

/** Includes one point on either side, so that lines run to the border. */
function stretchWithin(x: ArrayLike<number>, shown: readonly number[]): [number, number] {
  const low = Math.min(shown[0], shown[1]), high = Math.max(shown[0], shown[1]);
  let start = 0;
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(x[i])) continue;
    if (x[i] < low) start = i;
    if (x[i] > high) return [start, i + 1];
  }
  return [start, x.length];
}

function extremes(points: Points, values: ArrayLike<number>, { from, to }: Stretch): number[] {
  let least = -1, most = -1;
  for (let i = from; i < to; i++) {
    if (!isDrawable(points, i)) continue;
    if (least < 0 || values[i] < values[least]) least = i;
    if (most < 0 || values[i] > values[most]) most = i;
  }
  return least < 0 ? [] : [least, most];
}

/** The first and last points of a stretch that lie beside a gap. */
function gapEdges(points: Points, { from, to }: Stretch): number[] {
  const isGap = (i: number): boolean => i >= 0 && i < points.x.length && !isDrawable(points, i);
  let first = -1, last = -1;
  for (let i = from; i < to; i++) {
    if (isGap(i) || !(isGap(i - 1) || isGap(i + 1))) continue;
    if (first < 0) first = i;
    last = i;
  }
  return first < 0 ? [] : [first, last];
}

/** Adds an undrawable point wherever one lies between two kept ones, so no line bridges a gap. */
function withGaps(points: Points, kept: number[]): number[] {
  return kept.flatMap((index, place) => {
    for (let i = index + 1; i < kept[place + 1]; i++) if (!isDrawable(points, i)) return [index, i];
    return [index];
  });
}

/** The cells across the finest grid of `scatteredIndices`, which is half as high. */
const FINEST_GRID = 640;

/**
 * The indices of about `budget` points that keep the look of a scatter plot: its extremes, and one
 * point in each cell of a grid over what is shown. So only points with a close neighbour go.
 */
export function scatteredIndices(
  points: Points,
  budget: number,
  shown: { x?: readonly number[]; y?: readonly number[] } = {},
): number[] {
  const count = points.x.length;
  if (count <= budget) return Array.from({ length: count }, (_, i) => i);
  const [xEnds, yEnds] = [points.x, points.y].map((v) =>
    extremes(points, v, { from: 0, to: count })
  );
  const sharesOf = (values: ArrayLike<number>, [start, end]: readonly number[]): Float32Array => {
    const range = [start, end] as const;
    // Without a span, all points lie at its start.
    return new Float32Array(count).map((_, i) => shareOf(values[i], range) || 0);
  };
  const us = sharesOf(points.x, shown.x ?? xEnds.map((i) => points.x[i]));
  const vs = sharesOf(points.y, shown.y ?? yEnds.map((i) => points.y[i]));
  const seen: number[] = [];
  for (let i = 0; i < count; i++) {
    const inside = us[i] >= 0 && us[i] <= 1 && vs[i] >= 0 && vs[i] <= 1;
    if (inside && isDrawable(points, i)) seen.push(i);
  }
  const onePerCell = (indices: number[], columns: number): number[] => {
    const rows = Math.ceil(columns / 2), taken = new Uint8Array((columns + 1) * (rows + 1));
    return indices.filter((i) => {
      const cell = Math.floor(vs[i] * rows) * (columns + 1) + Math.floor(us[i] * columns);
      const isFirst = taken[cell] === 0;
      taken[cell] = 1;
      return isFirst;
    });
  };
  const finest = onePerCell(seen, FINEST_GRID);
  let kept = finest;
  for (let columns = FINEST_GRID; kept.length > budget && columns > 1;) {
    kept = onePerCell(finest, columns = Math.floor(0.85 * columns));
  }
  return [...new Set([...kept, ...xEnds, ...yEnds])].sort((a, b) => a - b);
}
