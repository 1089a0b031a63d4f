/** Where the rows of a grid pass through a mesh. Sample (i, j, k) lies at just those coordinates. */
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import type { Vec3 } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";

/**
 * `crossings` rise along the row. Each is twice the index of the first sample at or beyond it, plus
 * 1 or 0 for the side of the face that it meets. `first` is the offset of the row's sample 0.
 */
export type RowVisitor = (first: number, crossings: Int32Array, count: number) => void;

/** Visits each row along `axis` that meets the mesh. No row slips between faces with an edge in common. */
export function crossRows(mesh: Triangles, size: Vec3, axis: number, visit: RowVisitor): void {
  const rows = new RowCrossings(mesh.positions, size, axis);
  const { indices } = mesh, block = 3 << 16;
  for (let at = 0; at < indices.length; at += block) {
    rows.addTriangles(indices.subarray(at, at + block));
    reportProgress(at, indices.length);
  }
  rows.forEach(visit);
}

/** Rows run along u, and lie side by side along v in layers along w. */
class RowCrossings {
  readonly #positions: Float64Array;
  readonly #size: Vec3;
  readonly #axes: Vec3;
  /** For each row, the link of its latest crossing; 0 for none. */
  readonly #latest: Int32Array;
  /** Pairs of a crossing and the link of the one before it. */
  #links = new Int32Array(1024);
  #used = 2;

  constructor(positions: Float64Array, size: Vec3, axis: number) {
    this.#positions = positions;
    this.#size = size;
    this.#axes = [axis, (axis + 1) % 3, (axis + 2) % 3];
    this.#latest = new Int32Array(size[this.#axes[1]] * size[this.#axes[2]]);
  }

  addTriangles(indices: Uint32Array): void {
    const p = this.#positions, [, v, w] = this.#axes, layers = this.#size[w];
    for (let at = 0; at < indices.length; at += 3) {
      const a = 3 * indices[at], b = 3 * indices[at + 1], c = 3 * indices[at + 2];
      const la = Math.ceil(p[a + w]), lb = Math.ceil(p[b + w]), lc = Math.ceil(p[c + w]);
      // Most triangles of a fine mesh lie between two layers, or between two rows.
      if (la === lb && la === lc) continue;
      const row = Math.ceil(p[a + v]);
      if (row === Math.ceil(p[b + v]) && row === Math.ceil(p[c + v])) continue;
      const end = Math.min(layers, Math.max(la, lb, lc));
      for (let layer = Math.max(0, Math.min(la, lb, lc)); layer < end; layer++) {
        const aBelow = la <= layer, bBelow = lb <= layer, cBelow = lc <= layer;
        if (bBelow === cBelow) this.#addCut(a, b, c, layer);
        else if (aBelow === cBelow) this.#addCut(b, c, a, layer);
        else this.#addCut(c, a, b, layer);
      }
    }
  }

  /** The cut of a layer through a triangle whose corner `alone` is on one side of it. */
  #addCut(alone: number, next: number, last: number, layer: number): void {
    const u = this.#axes[0], v = this.#axes[1], rows = this.#size[v];
    const v0 = this.#onEdge(alone, next, layer, v), v1 = this.#onEdge(alone, last, layer, v);
    const first = Math.max(0, Math.ceil(Math.min(v0, v1)));
    const end = Math.min(rows, Math.ceil(Math.max(v0, v1)));
    if (first >= end) return;
    const u0 = this.#onEdge(alone, next, layer, u), u1 = this.#onEdge(alone, last, layer, u);
    const side = Number((v0 < v1) === (this.#positions[alone + this.#axes[2]] <= layer));
    for (let row = first; row < end; row++) {
      const beyond = Math.ceil(u0 + (u1 - u0) * ((row - v0) / (v1 - v0)));
      this.#add(row + rows * layer, 2 * Math.max(0, Math.min(this.#size[u], beyond)) + side);
    }
  }

  /** Measures from the lower end, so that both faces of an edge get the very same number. */
  #onEdge(a: number, b: number, layer: number, axis: number): number {
    const p = this.#positions, w = this.#axes[2];
    const low = p[a + w] < p[b + w] ? a : b, high = a + b - low;
    const from = p[low + axis], to = p[high + axis];
    const value = from + (to - from) * ((layer - p[low + w]) / (p[high + w] - p[low + w]));
    return Math.max(Math.min(from, to), Math.min(Math.max(from, to), value));
  }

  #add(row: number, crossing: number): void {
    if (this.#used === this.#links.length) {
      const longer = new Int32Array(2 * this.#used);
      longer.set(this.#links);
      this.#links = longer;
    }
    this.#links[this.#used] = crossing;
    this.#links[this.#used + 1] = this.#latest[row];
    this.#latest[row] = this.#used;
    this.#used += 2;
  }

  forEach(visit: RowVisitor): void {
    const links = this.#links, latest = this.#latest, size = this.#size, [, v, w] = this.#axes;
    const strides = [1, size[0], size[0] * size[1]], crossings = new Int32Array(this.#used / 2);
    for (let row = 0; row < latest.length; row++) {
      let count = 0;
      for (let link = latest[row]; link > 0; link = links[link + 1]) {
        crossings[count++] = links[link];
      }
      if (count === 0) continue;
      if (count !== 2 || crossings[0] > crossings[1]) crossings.subarray(0, count).sort();
      visit(row % size[v] * strides[v] + Math.floor(row / size[v]) * strides[w], crossings, count);
    }
  }
}
