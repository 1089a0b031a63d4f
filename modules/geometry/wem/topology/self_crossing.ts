/** Finds where a surface runs through itself. Faces that only touch do not count. @module */
import { boxAround, boxRadius } from "../../../math/box.ts";
import { forOverlappingBoxes } from "../../../math/box_pairs.ts";
import { normalize, type Vec3, vectorAt } from "../../../math/vector.ts";
import { boxAroundFaces } from "../measure/size.ts";
import type { Triangles } from "./closure.ts";

/** What is shallower than this share of the mesh's size may be the rounding of float32. */
const DEPTH = 2e-7;

export interface SelfCrossing {
  /** How many pairs of triangles cross, or cover each other with the same side up. */
  pairs: number;
  /** A node of one of them. */
  near: Vec3;
}

/** Stops at `most` pairs. A crossing that follows edges of both sheets all the way is not found. */
export function selfCrossing(mesh: Triangles, most: number): SelfCrossing | null {
  const box = boxAroundFaces(mesh);
  if (!box) return null;
  const largest = Math.max(...box.min.map(Math.abs), ...box.max.map(Math.abs));
  const test = new TrianglePairs(mesh, DEPTH * 2 * boxRadius(box) + 64 * Number.EPSILON * largest);
  let found: SelfCrossing | null = null;
  forOverlappingBoxes(test.boxes(), (a, b) => {
    if (!test.collide(3 * a, 3 * b)) return false;
    found ??= { pairs: 0, near: test.nodeOfSmaller(3 * a, 3 * b) };
    return ++found.pairs >= most;
  });
  return found;
}

/** Bits for where a triangle has nodes, as seen from the plane of another. */
const BEHIND = 1, IN_FRONT = 2, BOTH = 3;

/** A triangle is named by its first corner. */
class TrianglePairs {
  /** Unit normals; zero for a sliver, whose plane is not known well enough. */
  readonly #normals: Float64Array;
  /** Of the latest pair: how far the three nodes of each lie in front of the other. */
  readonly #heights = new Float64Array(6);

  constructor(readonly mesh: Triangles, readonly tolerance: number) {
    const { positions: p, indices } = mesh;
    const normals = this.#normals = new Float64Array(indices.length);
    for (let at = 0; at < indices.length; at += 3) {
      const a = 3 * indices[at], b = 3 * indices[at + 1], c = 3 * indices[at + 2];
      const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
      const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
      const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
      const size = Math.sqrt(x * x + y * y + z * z);
      const base = Math.sqrt(Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz));
      if (!(size > 2 * tolerance * base)) continue;
      normals[at] = x / size;
      normals[at + 1] = y / size;
      normals[at + 2] = z / size;
    }
  }

  boxes(): Float64Array {
    const { positions: p, indices } = this.mesh, boxes = new Float64Array(2 * indices.length);
    for (let at = 0; at < indices.length; at += 3) {
      for (let k = 0; k < 3; k++) {
        const a = p[3 * indices[at] + k], b = p[3 * indices[at + 1] + k];
        const c = p[3 * indices[at + 2] + k];
        boxes[2 * at + k] = Math.min(a, b, c);
        boxes[2 * at + k + 3] = Math.max(a, b, c);
      }
    }
    return boxes;
  }

  collide(a: number, b: number): boolean {
    const n = this.#normals, first = this.#sides(a, b, 0);
    if (first === IN_FRONT) return false;
    const second = this.#sides(b, a, 3);
    if (first === 0 || second === 0) {
      const alike = n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2] > 0.5;
      return alike && !this.#hasSideBefore(a, b) && !this.#hasSideBefore(b, a);
    }
    // One that stands on the other with an edge counts, if it reaches into the solid from there.
    if (second === IN_FRONT || (first !== BOTH && second !== BOTH)) return false;
    const x = n[a + 1] * n[b + 2] - n[a + 2] * n[b + 1], y = n[a + 2] * n[b] - n[a] * n[b + 2];
    const z = n[a] * n[b + 1] - n[a + 1] * n[b];
    const line = normalize([x, y, z]), origin = 3 * this.mesh.indices[a];
    const one = this.#span(a, 0, line, origin), other = this.#span(b, 3, line, origin);
    // Where planes meet at a flat angle, the tolerance moves their line much further.
    const common = Math.min(one[1], other[1]) - Math.max(one[0], other[0]);
    return common * Math.sqrt(x * x + y * y + z * z) > 4 * this.tolerance;
  }

  nodeOfSmaller(a: number, b: number): Vec3 {
    const [first, second] = [a, b].map((at) => this.#corners(at));
    const size = (corners: Vec3[]): number => boxRadius(boxAround(corners.flat())!);
    return (size(first) < size(second) ? first : second)[0];
  }

  /** On which sides of the plane of `other` the triangle has nodes. Notes their heights. */
  #sides(own: number, other: number, slot: number): number {
    const { positions: p, indices } = this.mesh, n = this.#normals, base = 3 * indices[other];
    let sides = 0;
    for (let k = 0; k < 3; k++) {
      const at = 3 * indices[own + k];
      const height = n[other] * (p[at] - p[base]) + n[other + 1] * (p[at + 1] - p[base + 1]) +
        n[other + 2] * (p[at + 2] - p[base + 2]);
      const side = height > this.tolerance ? IN_FRONT : height < -this.tolerance ? BEHIND : 0;
      this.#heights[slot + k] = side ? height : 0;
      sides |= side;
    }
    return sides;
  }

  /** From where to where along the line of both planes the triangle meets the other's plane. */
  #span(own: number, slot: number, line: Vec3, origin: number): [number, number] {
    const { positions: p, indices } = this.mesh;
    const along = (k: number): number => {
      const at = 3 * indices[own + k];
      return line[0] * (p[at] - p[origin]) + line[1] * (p[at + 1] - p[origin + 1]) +
        line[2] * (p[at + 2] - p[origin + 2]);
    };
    let least = Infinity, most = -Infinity;
    for (let from = 2, to = 0; to < 3; from = to++) {
      const here = this.#heights[slot + from], next = this.#heights[slot + to];
      if (here !== 0 && here * next >= 0) continue;
      const place = along(from) + (here && (along(to) - along(from)) * here / (here - next));
      least = Math.min(least, place);
      most = Math.max(most, place);
    }
    return [least, most];
  }

  /** Of two triangles in a plane, whether a side of `own` has all of `other` beyond it. */
  #hasSideBefore(own: number, other: number): boolean {
    const { positions: p, indices } = this.mesh, n = this.#normals;
    for (let from = 2, to = 0; to < 3; from = to++) {
      const a = 3 * indices[own + from], b = 3 * indices[own + to];
      const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
      const x = n[own + 1] * uz - n[own + 2] * uy, y = n[own + 2] * ux - n[own] * uz;
      const z = n[own] * uy - n[own + 1] * ux;
      let deepest = -Infinity;
      for (let k = 0; k < 3; k++) {
        const c = 3 * indices[other + k];
        const depth = x * (p[c] - p[a]) + y * (p[c + 1] - p[a + 1]) + z * (p[c + 2] - p[a + 2]);
        deepest = Math.max(deepest, depth);
      }
      if (deepest <= this.tolerance * Math.sqrt(x * x + y * y + z * z)) return true;
    }
    return false;
  }

  #corners(at: number): Vec3[] {
    return [0, 1, 2].map((k) => vectorAt(this.mesh.positions, this.mesh.indices[at + k]));
  }
}
