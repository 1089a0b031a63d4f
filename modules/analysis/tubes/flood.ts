import { MinHeap } from "../../math/min_heap.ts";
import { reportProgress } from "../../network/progress.ts";
import type { Lumen } from "./lumen.ts";

/** The cheapest ways through a mask, by Dijkstra's method over the 26 neighbours. */
export class Flood {
  /** 0 for a voxel that has not been reached, which spares filling memory that is never used. */
  readonly costs: Float64Array;
  readonly #lastStep: Uint8Array;
  readonly #total: number;
  #done = 0;

  /** `price` is that of a millimetre in a voxel. For its progress, this is `share` of the task. */
  constructor(readonly lumen: Lumen, readonly price: (voxel: number) => number, share = 1) {
    this.costs = new Float64Array(lumen.mask.length);
    this.#lastStep = new Uint8Array(lumen.mask.length);
    let total = 0;
    for (let voxel = 0; voxel < lumen.mask.length; voxel++) total += lumen.mask[voxel];
    this.#total = total / share;
  }

  /** Spreads from a voxel over its piece, or until `target` is reached. Says whether it was. */
  spread(source: number, target = -1): boolean {
    const { costs, price, lumen: { mask, offsets, steps } } = this, heap = new MinHeap();
    heap.push(source, costs[source] = Number.MIN_VALUE);
    while (heap.size > 0) {
      const cost = heap.leastKey, voxel = heap.pop();
      if (cost > costs[voxel]) continue;
      if (voxel === target) return true;
      if (++this.#done % 4096 === 0) reportProgress(this.#done, this.#total);
      const own = price(voxel);
      for (let k = 0; k < offsets.length; k++) {
        const next = voxel + offsets[k];
        if (mask[next] === 0 || (costs[next] > 0 && costs[next] <= cost)) continue;
        const sum = cost + steps[k] * (own + price(next)) / 2;
        if (costs[next] > 0 && costs[next] <= sum) continue;
        this.#lastStep[next] = k;
        heap.push(next, costs[next] = sum);
      }
    }
    return false;
  }

  /** The voxels from the source to one that was reached. */
  wayTo(target: number): number[] {
    const way = [target];
    for (let voxel = target; this.costs[voxel] > Number.MIN_VALUE;) {
      way.push(voxel -= this.lumen.offsets[this.#lastStep[voxel]]);
    }
    return way.reverse();
  }
}
