import { toPlane } from "../../geometry/contours/flat.ts";
import { loopFinder, signedArea } from "../../geometry/contours/nesting.ts";
import { nextCorner } from "../../geometry/wem/index_lists.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { pickRows } from "../../math/rows.ts";
import { vectorsAt } from "../../math/vector.ts";
import { chainSegments, withoutTwins } from "./chains.ts";
import { CutPoints } from "./cut_points.ts";
import { type CutPlane, heightOf } from "./plane.ts";

/** One line of a section. */
export interface Outline {
  /** Numbers of the section's points. */
  points: number[];
  closed: boolean;
  /** The same points as x, y in the plane. */
  flat: Float64Array;
  /** Positive if they run counter-clockwise. An open line is taken as closed. */
  area: number;
  /** On the outline of overlapping parts, each point lies this share of the way to another. */
  toward?: { points: number[]; shares: number[] };
}

/** An edge in the plane, and how many triangles on it lie below, above and in the plane. */
interface LevelEdge {
  from: number;
  to: number;
  below: number;
  above: number;
  level: number;
  /** Those in the plane that have nothing solid below them. */
  overhanging: number;
}

/** Appends the first corner of each triangle from `start` to `end` that has a point in the plane. */
export function findTouching(
  { positions: p, indices }: Triangles,
  plane: CutPlane,
  found: number[] = [],
  start = 0,
  end: number = indices.length,
): number[] {
  const x = plane.normal[0], y = plane.normal[1], z = plane.normal[2];
  // Generous, since `heightOf` decides.
  const top = plane.offset + 2 * plane.tolerance, bottom = plane.offset - 2 * plane.tolerance;
  for (let corner = start; corner < end; corner += 3) {
    const a = 3 * indices[corner], b = 3 * indices[corner + 1], c = 3 * indices[corner + 2];
    const first = x * p[a] + y * p[a + 1] + z * p[a + 2];
    const second = x * p[b] + y * p[b + 1] + z * p[b + 2];
    const third = x * p[c] + y * p[c + 1] + z * p[c + 2];
    if (first > top && second > top && third > top) continue;
    if (first < bottom && second < bottom && third < bottom) continue;
    found.push(corner);
  }
  return found;
}

/** Where a plane meets triangles. A solid includes its surface, so a face in the plane is inside. */
export class Section {
  readonly points: CutPoints;
  /** The first corner of each triangle that lies in the plane. */
  readonly levelCorners: number[] = [];
  /** The points as x, y in the plane. */
  readonly flat: Float64Array;
  /** Pairs of points, counter-clockwise around a solid that is wound outward. */
  readonly #crossings: number[] = [];
  /** Likewise for the sides in the plane, of the triangles below it and of those above. */
  readonly #rims: [number[], number[]] = [[], []];
  readonly #levelPoints: number[][] = [];
  readonly #edges = new Map<number, LevelEdge>();

  constructor(mesh: Triangles, plane: CutPlane, corners: number[] = findTouching(mesh, plane)) {
    const points = this.points = new CutPoints(mesh.positions, plane, 3 * corners.length, true);
    const { positions, indices } = mesh;
    for (const first of corners) {
      const a = heightOf(plane, positions, indices[first]);
      const b = heightOf(plane, positions, indices[first + 1]);
      const c = heightOf(plane, positions, indices[first + 2]);
      if (Math.min(a, b, c) < 0 && Math.max(a, b, c) > 0) {
        this.#addCrossing(indices, first, a, b, c);
      } else this.#addLevelEdges(indices, first, [a, b, c]);
    }
    this.flat = toPlane(plane, points.positions.subarray(0, 3 * points.count));
  }

  /** The loops and open lines. Where the mesh only grazes the plane there are none. */
  outlines(): Outline[] {
    this.solidBelow().covered.forEach((covered, triangle) => {
      const corners = this.#levelPoints[triangle];
      if (covered) return;
      corners.forEach((point, i) => this.#edge(point, corners[nextCorner(i)]).overhanging++);
    });
    return this.#chain((edge) => {
      const isRim = edge.below + edge.level === 0;
      return (isRim ? edge.above : edge.below + edge.overhanging) % 2 === 1;
    });
  }

  /**
   * For each triangle in the plane, whether the solid goes on below it. `closed` says whether the
   * mesh has a solid there to tell by.
   */
  solidBelow(): { covered: boolean[]; closed: boolean } {
    if (this.levelCorners.length === 0) return { covered: [], closed: true };
    const outlines = this.#chain((edge) => edge.below % 2 === 1), { flat } = this;
    const find = loopFinder(outlines.filter((line) => line.closed).map((line) => line.flat));
    const covered = this.#levelPoints.map(([a, b, c]) => {
      const mean = (k: number): number => (flat[2 * a + k] + flat[2 * b + k] + flat[2 * c + k]) / 3;
      return find(mean(0), mean(1)).size % 2 === 1;
    });
    return { covered, closed: outlines.every((line) => line.closed) };
  }

  /** The segments that a cut just below the plane would give and, if they differ, one just above. */
  segments(): number[][] {
    if (this.#edges.size === 0) return [this.#crossings];
    return this.#rims.map((rim) => this.#crossings.concat(rim));
  }

  positionsOf(points: readonly number[]): Float64Array {
    return vectorsAt(this.points.positions, points);
  }

  #chain(counts: (edge: LevelEdge) => boolean): Outline[] {
    const level = [...this.#edges.values()].filter(counts).flatMap(({ from, to }) => [from, to]);
    const ends = withoutTwins(this.#crossings.concat(level), this.points.count);
    return chainSegments(ends, this.flat).map(({ points, closed }) => {
      const flat = pickRows(this.flat, 2, points);
      return { points, closed, flat, area: signedArea(flat) };
    }).filter(({ closed, area }) => !closed || area !== 0);
  }

  #addCrossing(indices: Uint32Array, first: number, a: number, b: number, c: number): void {
    let down = 0, up = 0;
    for (let i = 0; i < 3; i++) {
      const here = i === 0 ? a : i === 1 ? b : c, next = i === 0 ? b : i === 1 ? c : a;
      const from = indices[first + i], to = indices[first + (i === 2 ? 0 : i + 1)];
      if (here <= 0 && next > 0) up = this.points.between(from, here === 0 ? from : to);
      if (here >= 0 && next < 0) down = this.points.between(here === 0 ? from : to, from);
    }
    if (down !== up) this.#crossings.push(down, up);
  }

  #addLevelEdges(indices: Uint32Array, first: number, heights: number[]): void {
    const nodes = heights.map((height, i) => height === 0 ? indices[first + i] : -1);
    const points = nodes.map((node) => node < 0 ? -1 : this.points.between(node, node));
    const sum = heights[0] + heights[1] + heights[2];
    for (let i = 0; i < 3; i++) {
      const from = points[nextCorner(i)], to = points[i];
      if (from < 0 || to < 0 || from === to) continue;
      this.#edge(from, to)[sum < 0 ? "below" : sum > 0 ? "above" : "level"]++;
      if (sum < 0) this.#rims[0].push(from, to);
      else if (sum > 0) this.#rims[1].push(to, from);
    }
    if (sum !== 0) return;
    this.levelCorners.push(first);
    this.#levelPoints.push(points);
  }

  #edge(from: number, to: number): LevelEdge {
    const edge = { from, to, below: 0, above: 0, level: 0, overhanging: 0 };
    const key = Math.min(from, to) * this.points.shares.length + Math.max(from, to);
    return from === to ? edge : this.#edges.getOrInsert(key, edge);
  }
}
