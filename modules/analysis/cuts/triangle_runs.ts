import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import type { Box } from "../../math/box.ts";
import { pickRows } from "../../math/rows.ts";
import type { Vec3 } from "../../math/vector.ts";
import { pointOrder } from "../../spatial/query_order.ts";
import type { CutPlane } from "./plane.ts";
import { findTouching } from "./section.ts";

/** The corners in a run: 16 triangles. */
const RUN = 48;
/** How many boxes a box of the next level holds. */
const FAN = 4;
/** The order of the triangles will do if a run is no longer than this many edges, on average. */
const LONGEST_RUN = 32;

/**
 * Boxes around runs of triangles, around runs of those boxes, and so on. For planes that is nearly as
 * good as the BVH, and it takes a tenth of the time to build.
 */
export class TriangleRuns {
  /** The triangles, perhaps in another order. */
  readonly mesh: Triangles;
  /** The run in each box of the lowest level. */
  readonly #runs: Uint32Array;
  /** For each level the least and greatest x, y, z of its boxes. The last level has one. */
  readonly #levels: Float64Array[];

  constructor(mesh: Triangles) {
    let boxes = boxesAroundRuns(mesh);
    if (isScattered(mesh, boxes)) boxes = boxesAroundRuns(mesh = sortedInSpace(mesh));
    this.mesh = mesh;
    const centers = new Float64Array(boxes.length / 2);
    for (let at = 0, k = 0; at < boxes.length; at += 3) {
      for (const end = at + 3; at < end; at++) centers[k++] = (boxes[at] + boxes[at + 3]) / 2;
    }
    this.#runs = pointOrder(centers, 0, centers.length / 3);
    this.#levels = [pickRows(boxes, 6, this.#runs)];
    while (this.#levels.at(-1)!.length > 6) this.#levels.push(merged(this.#levels.at(-1)!));
  }

  get box(): Box | null {
    const root = [...this.#levels.at(-1)!];
    return root.length > 0 ? { min: root.slice(0, 3) as Vec3, max: root.slice(3) as Vec3 } : null;
  }

  /** Like `findTouching`, but may leave out triangles beyond `reach` of the plane's origin. */
  touching(plane: CutPlane, reach: number): number[] {
    const { origin } = plane;
    return this.#search(plane, (boxes, at) => {
      let squaredGap = 0;
      for (let axis = 0; axis < 3; axis++) {
        const min = boxes[at + axis] - origin[axis], max = boxes[at + axis + 3] - origin[axis];
        squaredGap += min > 0 ? min * min : max < 0 ? max * max : 0;
      }
      return squaredGap <= reach * reach;
    });
  }

  /** Like `findTouching`, but may leave out triangles that miss the plane's first axis. */
  touchingAxis(plane: CutPlane): number[] {
    return this.#search(plane, (boxes, at) => straddles(boxes, at, plane, plane.v));
  }

  #search(plane: CutPlane, isNear: (boxes: Float64Array, at: number) => boolean): number[] {
    const { mesh } = this, levels = this.#levels, runs = this.#runs, found: number[] = [];
    const visit = (level: number, first: number): void => {
      const boxes = levels[level], end = Math.min(first + FAN, boxes.length / 6);
      for (let box = first; box < end; box++) {
        if (!straddles(boxes, 6 * box, plane, plane.normal) || !isNear(boxes, 6 * box)) continue;
        if (level > 0) visit(level - 1, FAN * box);
        else {
          const start = RUN * runs[box];
          findTouching(mesh, plane, found, start, Math.min(start + RUN, mesh.indices.length));
        }
      }
    };
    visit(levels.length - 1, 0);
    return found;
  }
}

/** Whether a box meets the plane with that normal through the origin of `plane`. */
function straddles(boxes: Float64Array, at: number, plane: CutPlane, normal: Vec3): boolean {
  let lowest = 0, highest = 0;
  for (let axis = 0; axis < 3; axis++) {
    const min = boxes[at + axis] - plane.origin[axis];
    const max = boxes[at + axis + 3] - plane.origin[axis], slope = normal[axis];
    lowest += slope * (slope > 0 ? min : max);
    highest += slope * (slope > 0 ? max : min);
  }
  return lowest <= 2 * plane.tolerance && highest >= -2 * plane.tolerance;
}

function boxesAroundRuns({ positions, indices }: Triangles): Float64Array {
  const boxes = new Float64Array(6 * Math.ceil(indices.length / RUN));
  for (let start = 0, at = 0; start < indices.length; start += RUN, at += 6) {
    let x0 = Infinity, y0 = x0, z0 = x0, x1 = -Infinity, y1 = x1, z1 = x1;
    for (let i = start, end = Math.min(start + RUN, indices.length); i < end; i++) {
      const node = 3 * indices[i], x = positions[node], y = positions[node + 1];
      const z = positions[node + 2];
      if (x < x0) x0 = x;
      if (x > x1) x1 = x;
      if (y < y0) y0 = y;
      if (y > y1) y1 = y;
      if (z < z0) z0 = z;
      if (z > z1) z1 = z;
    }
    boxes[at] = x0, boxes[at + 1] = y0, boxes[at + 2] = z0;
    boxes[at + 3] = x1, boxes[at + 4] = y1, boxes[at + 5] = z1;
  }
  return boxes;
}

function isScattered({ positions, indices }: Triangles, boxes: Float64Array): boolean {
  let excess = 0;
  for (let run = 0; run < boxes.length / 6; run += 7) {
    const a = 3 * indices[RUN * run], b = 3 * indices[RUN * run + 1];
    for (let axis = 0; axis < 3; axis++) {
      excess += boxes[6 * run + axis + 3] - boxes[6 * run + axis] -
        LONGEST_RUN * Math.abs(positions[a + axis] - positions[b + axis]);
    }
  }
  return excess > 0;
}

function sortedInSpace({ positions, indices }: Triangles): Triangles {
  const firstNodes = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) firstNodes[i + axis] = positions[3 * indices[i] + axis];
  }
  const order = pointOrder(firstNodes, 0, indices.length / 3);
  return { positions, indices: pickRows(indices, 3, order) };
}

function merged(boxes: Float64Array): Float64Array {
  const count = boxes.length / 6, parents = new Float64Array(6 * Math.ceil(count / FAN));
  for (let box = 0; box < count; box++) {
    for (let k = 0, at = 6 * Math.floor(box / FAN); k < 6; k++, at++) {
      const value = boxes[6 * box + k];
      if (box % FAN === 0 || value < parents[at] === k < 3) parents[at] = value;
    }
  }
  return parents;
}
