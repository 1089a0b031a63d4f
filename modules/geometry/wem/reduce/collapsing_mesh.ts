import { indexRange } from "../../../math/order.ts";
import { type IndexLists, invertLists, nextCorner, triangleLists } from "../index_lists.ts";

/** Stands in every corner of a triangle that has collapsed. */
const GONE = 0xffffffff;

/** Collapses stop short of nodes with more faces, which look bad and are slow to check. */
const MOST_FACES = 32;

/** Triangles whose edges can be collapsed in rounds. A node takes part once in a round. */
export class CollapsingMesh {
  readonly positions: Float64Array;
  corners: Uint32Array;
  /** The triangle of the original that each one is. */
  sources: Uint32Array;
  #nodeFaces!: IndexLists<Int32Array>;
  /** Nodes whose lists of faces are out of date until the next round. */
  readonly #spent: Uint8Array;
  readonly #marks: Int32Array;
  #mark = 0;

  /** Takes over both arrays and writes to them. */
  constructor(positions: Float64Array, corners: Uint32Array) {
    this.positions = positions;
    this.corners = corners;
    this.sources = indexRange(corners.length / 3);
    this.#spent = new Uint8Array(positions.length / 3);
    this.#marks = new Int32Array(this.#spent.length);
    this.nextRound();
  }

  /** Drops the collapsed triangles and frees all nodes. */
  nextRound(): void {
    const { corners, sources } = this;
    let count = 0;
    for (let face = 0; face < sources.length; face++) {
      if (corners[3 * face] === GONE) continue;
      for (let i = 0; i < 3; i++) corners[3 * count + i] = corners[3 * face + i];
      sources[count++] = sources[face];
    }
    this.corners = corners.subarray(0, 3 * count);
    this.sources = sources.subarray(0, count);
    this.#nodeFaces = invertLists(triangleLists(this.corners), this.#spent.length);
    this.#spent.fill(0);
  }

  isSpent(node: number): boolean {
    return this.#spent[node] === 1;
  }

  /** How many faces the node had when the round began. */
  valence(node: number): number {
    return this.#nodeFaces.starts[node + 1] - this.#nodeFaces.starts[node];
  }

  /** Whether the surface stays the same manifold when the inner node `lost` joins `kept`. */
  keepsTopology(kept: number, lost: number): boolean {
    if (this.valence(kept) + this.valence(lost) - 4 > MOST_FACES) return false;
    const { corners } = this, { starts, items } = this.#nodeFaces;
    const marks = this.#marks, mark = ++this.#mark;
    for (let at = starts[kept]; at < starts[kept + 1]; at++) {
      const first = 3 * items[at];
      if (corners[first] === GONE) continue;
      marks[corners[first]] = marks[corners[first + 1]] = marks[corners[first + 2]] = mark;
    }
    // The two nodes may share no neighbours but the tips of the two triangles on their edge.
    let shared = 0;
    for (let at = starts[lost]; at < starts[lost + 1]; at++) {
      const corner = this.#cornerOf(lost, items[at]);
      if (corner < 0) continue;
      const b = corners[nextCorner(corner)], c = corners[nextCorner(nextCorner(corner))];
      if (b === kept || marks[b] !== mark) continue;
      shared++;
      if (c !== kept && marks[c] === mark && this.#hasFace(kept, b, c)) return false;
    }
    return shared === 2;
  }

  /** Whether no face of `node` that lacks `other` turns too far when `node` moves to `target`. */
  keepsFacing(node: number, other: number, target: Float64Array, leastCosine: number): boolean {
    const { corners, positions: p } = this, { starts, items } = this.#nodeFaces, a = 3 * node;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const corner = this.#cornerOf(node, items[at]);
      if (corner < 0) continue;
      const b = 3 * corners[nextCorner(corner)], c = 3 * corners[nextCorner(nextCorner(corner))];
      if (b === 3 * other || c === 3 * other) continue;
      const ex = p[c] - p[b], ey = p[c + 1] - p[b + 1], ez = p[c + 2] - p[b + 2];
      const ux = p[a] - p[b], uy = p[a + 1] - p[b + 1], uz = p[a + 2] - p[b + 2];
      const vx = target[0] - p[b], vy = target[1] - p[b + 1], vz = target[2] - p[b + 2];
      // The dot products of the normals e × u before and e × v after, by Lagrange's identity.
      const ee = ex * ex + ey * ey + ez * ez;
      const eu = ex * ux + ey * uy + ez * uz, ev = ex * vx + ey * vy + ez * vz;
      const uu = ux * ux + uy * uy + uz * uz, vv = vx * vx + vy * vy + vz * vz;
      const before = ee * uu - eu * eu, after = ee * vv - ev * ev;
      if (before <= 1e-12 * ee * uu) continue;
      const both = ee * (ux * vx + uy * vy + uz * vz) - eu * ev;
      if (after <= 1e-12 * ee * vv || both <= leastCosine * Math.sqrt(before * after)) return false;
    }
    return true;
  }

  collapse(kept: number, lost: number, target: Float64Array): void {
    const { corners } = this, { starts, items } = this.#nodeFaces;
    for (let at = starts[lost]; at < starts[lost + 1]; at++) {
      const face = items[at], corner = this.#cornerOf(lost, face);
      if (corner < 0) continue;
      if (this.#cornerOf(kept, face) < 0) corners[corner] = kept;
      else corners[3 * face] = corners[3 * face + 1] = corners[3 * face + 2] = GONE;
    }
    this.positions.set(target, 3 * kept);
    this.#spent[kept] = this.#spent[lost] = 1;
  }

  #cornerOf(node: number, face: number): number {
    const { corners } = this, first = 3 * face;
    if (corners[first] === node) return first;
    return corners[first + 1] === node ? first + 1 : corners[first + 2] === node ? first + 2 : -1;
  }

  #hasFace(a: number, b: number, c: number): boolean {
    const { starts, items } = this.#nodeFaces;
    for (let at = starts[a]; at < starts[a + 1]; at++) {
      if (this.#cornerOf(b, items[at]) >= 0 && this.#cornerOf(c, items[at]) >= 0) return true;
    }
    return false;
  }
}
