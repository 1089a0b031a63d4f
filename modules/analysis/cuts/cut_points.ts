import { type CutPlane, heightOf } from "./plane.ts";

/** The points at which a plane meets edges or nodes. Each is stored once, and has a number. */
export class CutPoints {
  count = 0;
  /** x, y, z of each point, followed by unused room. */
  readonly positions: Float64Array;
  /** For each point the node below and the node above, or twice the node that it is. */
  readonly nodes: Uint32Array;
  /** For each point how far along the way from the first node to the second it lies. */
  readonly shares: Float64Array;
  readonly #words: Int32Array;
  /** Open addressing; a slot holds a point's number plus 1. */
  readonly #slots: Int32Array;
  /** The axis that the plane is square to, or −1. */
  readonly #axis: number;

  /** With `byPosition`, edges that only lie at the same place share a point, as in an STL file. */
  constructor(
    readonly meshPositions: Float64Array,
    readonly plane: CutPlane,
    most: number,
    readonly byPosition: boolean,
  ) {
    this.positions = new Float64Array(3 * most);
    this.nodes = new Uint32Array(2 * most);
    this.shares = new Float64Array(most);
    this.#words = new Int32Array(this.positions.buffer);
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * most + 2)));
    const { normal } = plane;
    this.#axis = normal.findIndex((_, k) => normal[(k + 1) % 3] === 0 && normal[(k + 2) % 3] === 0);
  }

  /** The number of the point between a node below the plane and one above, or at a node on it. */
  between(below: number, above: number): number {
    const { meshPositions: mesh, plane, positions, nodes, count } = this;
    // The triangle before is often a neighbour, and has just made this point.
    for (let point = count - 1; point >= 0 && point >= count - 2; point--) {
      if (nodes[2 * point] === below && nodes[2 * point + 1] === above) return point;
    }
    const low = heightOf(plane, mesh, below);
    const share = below === above ? 0 : low / (low - heightOf(plane, mesh, above));
    for (let axis = 0; axis < 3; axis++) {
      const from = mesh[3 * below + axis];
      const value = from + share * (mesh[3 * above + axis] - from);
      // Adding 0 turns -0 into 0.
      positions[3 * count + axis] =
        (axis === this.#axis ? plane.offset * plane.normal[axis] : value) + 0;
    }
    nodes[2 * count] = below;
    nodes[2 * count + 1] = above;
    this.shares[count] = share;
    const found = this.byPosition ? this.#find(this.#words, 6) : this.#find(nodes, 2);
    if (found === count) this.count++;
    return found;
  }

  /** Blends the nodes' values, which are `width` numbers each, for the chosen points. */
  valuesAt(chosen: ArrayLike<number>, values: Float64Array, width = 1): Float64Array {
    const { nodes, shares } = this, blended = new Float64Array(width * chosen.length);
    for (let i = 0; i < chosen.length; i++) {
      const point = chosen[i], a = width * nodes[2 * point], b = width * nodes[2 * point + 1];
      for (let k = 0; k < width; k++) {
        const from = values[a + k], to = values[b + k];
        blended[width * i + k] = from === to ? from : from + shares[point] * (to - from);
      }
    }
    return blended;
  }

  /** The first point whose key equals that of the newest, which may be the newest itself. */
  #find(keys: Int32Array | Uint32Array, width: number): number {
    const slots = this.#slots, mask = slots.length - 1, own = width * this.count;
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = Math.imul(hash ^ keys[own + i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & mask;; slot = (slot + 1) & mask) {
      if (slots[slot] === 0) slots[slot] = this.count + 1;
      const other = slots[slot] - 1;
      let same = 0;
      while (same < width && keys[width * other + same] === keys[own + same]) same++;
      if (same === width) return other;
    }
  }
}
