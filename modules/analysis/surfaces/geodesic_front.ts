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

/** A slot spans at most `angle` radians as seen from the start, since errors grow with that. */
const SLOTS = { least: 4, most: 32, angle: 1 / 150 };
/** A gain below this share of the distance is rounding, and would only go round in rings. */
const GAIN = 1e-9;

export interface SurfacePoint {
  position: Vec3;
  triangle: number;
}

export class GeodesicFront {
  /** Infinity for the nodes that cannot be reached. */
  readonly distances: Float64Array;
  /** The first slot of each edge, and one past the last. */
  readonly firstSlot: Uint32Array;
  readonly lengths: Float64Array;
  /** For each slot: its source along the edge and across it, the distance before, and the total. */
  readonly sources: Float64Array;
  /** The triangle through which each slot was reached, or -1. */
  readonly origins: Int32Array;
  readonly #fresh: Uint8Array;
  readonly #queued: Float64Array;
  readonly #passing = new Uint32Array(SLOTS.most);
  readonly #heap = new MinHeap();
  /** The distance that `crossing` has found. */
  reached = 0;

  constructor(readonly surface: Surface, readonly start: SurfacePoint) {
    const { positions, indices, sideOf, nodeCount } = surface, edges = sideOf.length;
    this.lengths = new Float64Array(edges)
      .map((_, edge) =>
        nodeDistance(positions, indices[sideOf[edge]], indices[nextCorner(sideOf[edge])])
      );
    this.firstSlot = new Uint32Array(edges + 1);
    for (let edge = 0; edge < edges; edge++) {
      const away = distance(start.position, vectorAt(positions, indices[sideOf[edge]]));
      const wanted = Math.ceil(this.lengths[edge] / (SLOTS.angle * away)) || 0;
      this.firstSlot[edge + 1] = this.firstSlot[edge] +
        Math.max(SLOTS.least, Math.min(SLOTS.most, wanted));
    }
    const slots = this.firstSlot[edges];
    this.distances = new Float64Array(nodeCount).fill(Infinity);
    this.sources = new Float64Array(4 * slots).fill(Infinity);
    this.origins = new Int32Array(slots).fill(-1);
    this.#fresh = new Uint8Array(slots);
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

  slotWidth(edge: number): number {
    return this.lengths[edge] / (this.firstSlot[edge + 1] - this.firstSlot[edge]);
  }

  /** Where the way from a slot's source to (x, y), beyond the edge, crosses the slot. Sets `reached`. */
  crossing(slot: number, left: number, width: number, x: number, y: number): number {
    const sources = this.sources, sourceX = sources[4 * slot], sourceY = sources[4 * slot + 1];
    const depth = sourceY + y;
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
        this.#fresh.fill(0, this.firstSlot[item], this.firstSlot[item + 1]);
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
    const [x, y] = this.place(edge, point), width = this.slotWidth(edge);
    for (
      let slot = this.firstSlot[edge], middle = width / 2;
      slot < this.firstSlot[edge + 1];
      slot++, middle += width
    ) {
      const total = before + Math.sqrt((middle - x) ** 2 + y * y);
      if (this.#gains(slot, width, total)) this.#store(slot, side, x, y, before, total);
    }
    this.#reach(indices[side], before + distance(point, vectorAt(positions, indices[side])));
    const other = indices[nextCorner(side)];
    this.#reach(other, before + distance(point, vectorAt(positions, other)));
  }

  /** Carries the edge's fresh sources through the triangle of `side`, to its apex and other sides. */
  #cross(edge: number, side: number): void {
    const { positions, indices, edgeOf, sideOf } = this.surface,
      { firstSlot, sources, lengths } = this;
    const triangle = Math.floor(side / 3), first = firstSlot[edge], passing = this.#passing;
    let count = 0;
    for (let slot = first; slot < firstSlot[edge + 1]; slot++) {
      if (this.#fresh[slot] && this.origins[slot] !== triangle) passing[count++] = slot;
    }
    if (count === 0) return;
    const apex = apexOf(indices, side), width = this.slotWidth(edge);
    const [apexX, apexY] = this.place(edge, vectorAt(positions, apex));
    this.#nearestOf(count, first, width, apexX, apexY);
    this.#reach(apex, this.reached);
    for (let other = nextCorner(side); other !== side; other = nextCorner(other)) {
      const next = edgeOf[other], length = lengths[next], step = this.slotWidth(next);
      const base = indices[other] === apex ? indices[nextCorner(other)] : indices[other];
      const baseX = base === indices[sideOf[edge]] ? 0 : lengths[edge];
      // The next edge in this one's plane: where it starts, and its direction.
      const sign = indices[sideOf[next]] === apex ? -1 : 1;
      const fromX = sign < 0 ? apexX : baseX, fromY = sign < 0 ? apexY : 0;
      const alongX = length > 0 ? sign * (apexX - baseX) / length : 1;
      const alongY = length > 0 ? sign * apexY / length : 0;
      for (
        let target = firstSlot[next], middle = step / 2;
        target < firstSlot[next + 1];
        target++, middle += step
      ) {
        const x = fromX + middle * alongX, y = fromY + middle * alongY;
        const slot = this.#nearestOf(count, first, width, x, y), total = this.reached;
        if (!this.#gains(target, step, total)) continue;
        const left = (slot - first) * width, at = this.crossing(slot, left, width, x, y);
        const bends = at === left || at === left + width;
        const dx = (bends ? at : sources[4 * slot]) - fromX,
          dy = (bends ? 0 : -sources[4 * slot + 1]) - fromY;
        const before = bends ? total - Math.sqrt((x - at) ** 2 + y * y) : sources[4 * slot + 2];
        this.#store(
          target,
          other,
          dx * alongX + dy * alongY,
          Math.abs(dx * alongY - dy * alongX),
          before,
          total,
        );
      }
    }
  }

  /** Of the first `count` passing slots, the one that is nearest to (x, y). Sets `reached`. */
  #nearestOf(count: number, first: number, width: number, x: number, y: number): number {
    let least = Infinity, nearest = -1;
    for (let i = 0; i < count; i++) {
      const slot = this.#passing[i];
      this.crossing(slot, (slot - first) * width, width, x, y);
      if (this.reached >= least) continue;
      least = this.reached;
      nearest = slot;
    }
    this.reached = least;
    return nearest;
  }

  /** To replace a source that was passed on already starts a new wave, which a trifle is not worth. */
  #gains(slot: number, width: number, total: number): boolean {
    return total * (1 + GAIN) + (this.#fresh[slot] ? 0 : 1e-4 * width) < this.sources[4 * slot + 3];
  }

  #store(slot: number, side: number, x: number, y: number, before: number, total: number): void {
    const edge = this.surface.edgeOf[side], sources = this.sources;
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
