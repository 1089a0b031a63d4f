/**
 * Distances along a surface. Each edge is cut into a few slots, and each slot remembers the one
 * source from which it is nearest: a point in the plane that the faces on the way unfold into, with
 * the distance that was covered before it. A source that cannot see through a slot bends at its end.
 * Unlike exact window methods, this takes time in proportion to the mesh.
 *
 * @module
 */
import { nextCorner } from "../../geometry/wem/index_lists.ts";
import { nodeDistance } from "../../geometry/wem/measure/size.ts";
import { MinHeap } from "../../math/min_heap.ts";
import { distance, type Vec3, vectorAt } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { apexOf, type Surface } from "./surface.ts";

/** Small meshes get more slots, as each of their few faces spans more of the way. */
const SLOTS = { least: 3, most: 24, work: 1.5e7 };
/** A gain below this share of the distance is rounding, and would only go round in rings. */
const GAIN = 1e-9;

export interface SurfacePoint {
  position: Vec3;
  triangle: number;
}

export class GeodesicFront {
  /** Infinity for the nodes that cannot be reached. */
  readonly distances: Float64Array;
  readonly slots: number;
  readonly lengths: Float64Array;
  /** For each slot: its source along the edge and across it, the distance before, and the total. */
  readonly sources: Float64Array;
  /** The triangle through which each slot was reached, or -1. */
  readonly origins: Int32Array;
  readonly #fresh: Uint8Array;
  readonly #queued: Float64Array;
  readonly #heap = new MinHeap();
  /** The distance that `crossing` has found. */
  reached = 0;

  constructor(readonly surface: Surface, readonly start: SurfacePoint) {
    const { positions, indices, sideOf, nodeCount } = surface, edges = sideOf.length;
    this.slots = Math.max(
      SLOTS.least,
      Math.min(SLOTS.most, Math.floor(Math.sqrt(SLOTS.work / edges))),
    );
    this.lengths = new Float64Array(edges)
      .map((_, edge) =>
        nodeDistance(positions, indices[sideOf[edge]], indices[nextCorner(sideOf[edge])])
      );
    this.distances = new Float64Array(nodeCount).fill(Infinity);
    this.sources = new Float64Array(4 * edges * this.slots).fill(Infinity);
    this.origins = new Int32Array(edges * this.slots).fill(-1);
    this.#fresh = new Uint8Array(edges * this.slots);
    this.#queued = new Float64Array(edges).fill(Infinity);
    for (let side = 3 * start.triangle; side < 3 * start.triangle + 3; side++) {
      this.#radiate(start.position, 0, side);
    }
    this.#spread();
  }

  /** How far along an edge a point lies from the edge's first node, and how far from its line. */
  place(edge: number, [x, y, z]: Vec3): [along: number, across: number] {
    const { positions: p, indices, sideOf } = this.surface, length = this.lengths[edge] || 1;
    const a = 3 * indices[sideOf[edge]], b = 3 * indices[nextCorner(sideOf[edge])];
    const ux = (p[b] - p[a]) / length,
      uy = (p[b + 1] - p[a + 1]) / length,
      uz = (p[b + 2] - p[a + 2]) / length;
    const dx = x - p[a], dy = y - p[a + 1], dz = z - p[a + 2], along = ux * dx + uy * dy + uz * dz;
    return [
      along,
      Math.sqrt((dx - along * ux) ** 2 + (dy - along * uy) ** 2 + (dz - along * uz) ** 2),
    ];
  }

  /** Where the way from a slot's source to (x, y), beyond the edge, crosses the slot. Sets `reached`. */
  crossing(slot: number, width: number, x: number, y: number): number {
    const sources = this.sources, sourceX = sources[4 * slot], sourceY = sources[4 * slot + 1];
    const left = slot % this.slots * width, depth = sourceY + y;
    const straight = depth > 0 ? sourceX + (x - sourceX) * sourceY / depth : x;
    const at = Math.min(left + width, Math.max(left, straight));
    this.reached = sources[4 * slot + 2] +
      (at === straight
        ? Math.sqrt((x - sourceX) ** 2 + depth * depth)
        : Math.sqrt((at - sourceX) ** 2 + sourceY * sourceY) + Math.sqrt((x - at) ** 2 + y * y));
    return at;
  }

  /** Edges stand in the heap by their number, and nodes by its complement. */
  #spread(): void {
    const heap = this.#heap, { positions, indices, sideOf, sibling } = this.surface;
    for (let settled = 0; heap.size > 0;) {
      const key = heap.leastKey, item = heap.pop();
      if (item >= 0) {
        if (key !== this.#queued[item]) continue;
        this.#queued[item] = Infinity;
        let side = sideOf[item];
        do this.#cross(item, side); while ((side = sibling[side]) !== sideOf[item]);
        this.#fresh.fill(0, item * this.slots, (item + 1) * this.slots);
      } else if (key === this.distances[~item]) {
        const position = vectorAt(positions, ~item), { starts, items } = this.surface.around;
        for (let i = starts[~item]; i < starts[~item + 1]; i++) {
          let side = 3 * items[i];
          while (apexOf(indices, side) !== ~item) side++;
          this.#radiate(position, key, side);
        }
        if (++settled % 4096 === 0) reportProgress(settled, this.distances.length);
      }
    }
  }

  /** Offers a point of a side's triangle as the source of that side, and of its two nodes. */
  #radiate(point: Vec3, before: number, side: number): void {
    const { positions, indices, edgeOf } = this.surface, edge = edgeOf[side];
    const [x, y] = this.place(edge, point), width = this.lengths[edge] / this.slots;
    for (let k = 0; k < this.slots; k++) {
      const total = before + Math.sqrt(((k + 0.5) * width - x) ** 2 + y * y);
      if (this.#gains(edge, k, total)) this.#store(edge, k, side, x, y, before, total);
    }
    this.#reach(indices[side], before + distance(point, vectorAt(positions, indices[side])));
    const other = indices[nextCorner(side)];
    this.#reach(other, before + distance(point, vectorAt(positions, other)));
  }

  /** Carries the edge's fresh sources through the triangle of `side`, to its apex and other sides. */
  #cross(edge: number, side: number): void {
    const { positions, indices, edgeOf, sideOf } = this.surface, { slots, sources, lengths } = this;
    const triangle = Math.floor(side / 3),
      apex = apexOf(indices, side),
      width = lengths[edge] / slots;
    let apexX = NaN, apexY = NaN;
    for (let slot = edge * slots; slot < (edge + 1) * slots; slot++) {
      if (!this.#fresh[slot] || this.origins[slot] === triangle) continue;
      if (Number.isNaN(apexX)) [apexX, apexY] = this.place(edge, vectorAt(positions, apex));
      this.crossing(slot, width, apexX, apexY);
      this.#reach(apex, this.reached);
      for (let other = nextCorner(side); other !== side; other = nextCorner(other)) {
        const next = edgeOf[other], first = indices[sideOf[next]], length = lengths[next];
        const base = indices[other] === apex ? indices[nextCorner(other)] : indices[other];
        const baseX = base === indices[sideOf[edge]] ? 0 : lengths[edge],
          sign = first === apex ? -1 : 1;
        // The next edge in this one's plane: where it starts, and its direction.
        const fromX = first === apex ? apexX : baseX, fromY = first === apex ? apexY : 0;
        const alongX = length > 0 ? sign * (apexX - baseX) / length : 1;
        const alongY = length > 0 ? sign * apexY / length : 0;
        for (let k = 0; k < slots; k++) {
          const middle = (k + 0.5) * length / slots,
            x = fromX + middle * alongX,
            y = fromY + middle * alongY;
          const at = this.crossing(slot, width, x, y), total = this.reached;
          if (!this.#gains(next, k, total)) continue;
          const bends = at === slot % slots * width || at === slot % slots * width + width;
          const dx = (bends ? at : sources[4 * slot]) - fromX,
            dy = (bends ? 0 : -sources[4 * slot + 1]) - fromY;
          const before = bends ? total - Math.sqrt((x - at) ** 2 + y * y) : sources[4 * slot + 2];
          this.#store(
            next,
            k,
            other,
            dx * alongX + dy * alongY,
            Math.abs(dx * alongY - dy * alongX),
            before,
            total,
          );
        }
      }
    }
  }

  #gains(edge: number, k: number, total: number): boolean {
    return total * (1 + GAIN) < this.sources[4 * (edge * this.slots + k) + 3];
  }

  #store(
    edge: number,
    k: number,
    side: number,
    x: number,
    y: number,
    before: number,
    total: number,
  ): void {
    const slot = edge * this.slots + k, sources = this.sources;
    sources[4 * slot] = x;
    sources[4 * slot + 1] = y;
    sources[4 * slot + 2] = before;
    sources[4 * slot + 3] = total;
    this.origins[slot] = Math.floor(side / 3);
    this.#fresh[slot] = 1;
    if (this.#queued[edge] === Infinity) this.#heap.push(edge, this.#queued[edge] = total);
  }

  #reach(node: number, total: number): void {
    if (total * (1 + GAIN) < this.distances[node]) {
      this.#heap.push(~node, this.distances[node] = total);
    }
  }
}
