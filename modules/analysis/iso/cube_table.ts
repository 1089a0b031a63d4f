import { type IndexLists, packLists } from "../../geometry/wem/index_lists.ts";

// Corner c of a cell lies at (c & 1, c >> 1 & 1, c >> 2). The cell edge that leaves corner c along
// an axis has the number 3 * c + axis.

/** For each of the 256 patterns of inside corners: faces, each as its size and then its edges. */
export type CubeTable = IndexLists;

const tables = new Map<string, CubeTable>();

/** The faces of marching cubes, derived on first use. They face away from the inside corners. */
export function cubeTable(options: { quads: boolean; mirrored: boolean }): CubeTable {
  const key = `${options.quads} ${options.mirrored}`;
  if (!tables.has(key)) {
    const patterns = Array.from({ length: 256 }, (_, pattern) =>
      outlines(pattern)
        .map((outline) => bestSplit(outline).triangles)
        .flatMap((triangles) => options.quads ? pairUp(triangles) : triangles)
        .map((face) => options.mirrored ? [face[0], ...face.slice(1).reverse()] : face)
        .flatMap((face) => [face.length, ...face]));
    tables.set(key, packLists(patterns));
  }
  return tables.get(key)!;
}

/** The corners of each side of a cell, counter-clockwise seen from outside. */
const SIDES = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];

function edgeBetween(a: number, b: number): number {
  return 3 * Math.min(a, b) + ((a ^ b) >> 1);
}

/**
 * The closed outlines in which the surface meets the sides of a cell. Inside corners that face each
 * other across a side stay apart. That rule looks at one side only, so neighbouring cells agree.
 */
function outlines(pattern: number): number[][] {
  const next = new Map<number, number>();
  for (const side of SIDES) {
    const inside = (i: number): boolean => (pattern >> side[i % 4] & 1) === 1;
    const edge = (i: number): number => edgeBetween(side[i % 4], side[(i + 1) % 4]);
    for (let entry = 0; entry < 4; entry++) {
      if (inside(entry) || !inside(entry + 1)) continue;
      let exit = entry + 1;
      while (inside(exit + 1)) exit++;
      next.set(edge(entry), edge(exit));
    }
  }
  const result: number[][] = [];
  for (const first of next.keys()) {
    if (result.some((outline) => outline.includes(first))) continue;
    const outline = [first];
    for (let edge = next.get(first)!; edge !== first; edge = next.get(edge)!) outline.push(edge);
    result.push(outline);
  }
  return result;
}

/** The triangles of an outline whose diagonals are shortest. */
function bestSplit(outline: number[]): { triangles: number[][]; cost: number } {
  if (outline.length < 3) return { triangles: [], cost: 0 };
  const first = outline[0], last = outline[outline.length - 1];
  let best = { triangles: [] as number[][], cost: Infinity };
  for (let apex = 1; apex + 1 < outline.length; apex++) {
    const parts = [outline.slice(0, apex + 1), outline.slice(apex)];
    const [before, after] = parts.map(bestSplit);
    const cost = before.cost + after.cost + diagonalCost(parts[0]) + diagonalCost(parts[1]);
    if (cost >= best.cost) continue;
    best = {
      triangles: [...before.triangles, [first, outline[apex], last], ...after.triangles],
      cost,
    };
  }
  return best;
}

/** A diagonal within a side is barred: the next cell might use it too, for four faces on it. */
function diagonalCost(part: number[]): number {
  if (part.length < 3) return 0;
  const [a, b] = [part[0], part[part.length - 1]].map(edgeMiddle);
  if (a.some((value, axis) => value !== 0.5 && value === b[axis])) return Infinity;
  return a.reduce((sum, value, axis) => sum + (value - b[axis]) ** 2, 0);
}

function edgeMiddle(edge: number): number[] {
  return [0, 1, 2].map((axis) => axis === edge % 3 ? 0.5 : Math.floor(edge / 3) >> axis & 1);
}

/** Joins neighbouring triangles. A quad starts on its diagonal, so a fan splits it as it was. */
function pairUp(triangles: number[][]): number[][] {
  const [first, ...rest] = triangles;
  if (!first) return [];
  for (const other of rest) {
    const tip = first.findIndex((edge) => !other.includes(edge));
    const far = other.filter((edge) => !first.includes(edge));
    if (far.length !== 1) continue;
    const quad = [first[(tip + 2) % 3], first[tip], first[(tip + 1) % 3], far[0]];
    return [quad, ...pairUp(rest.filter((triangle) => triangle !== other))];
  }
  return [first, ...pairUp(rest)];
}
