import assert from "node:assert/strict";
import { MinHeap } from "../../modules/math/min_heap.ts";
import { seededRandom } from "../support/random.ts";

Deno.test("MinHeap gives out the least key, whatever the order of pushes and pops", () => {
  const random = seededRandom(1), heap = new MinHeap(), held = new Map<number, number>();
  for (let item = 0; item < 2000 || heap.size > 0; item++) {
    if (item < 2000 && (heap.size === 0 || random() < 0.6)) {
      heap.push(item, held.getOrInsert(item, Math.floor(50 * random())));
      continue;
    }
    const key = heap.leastKey, least = heap.pop();
    assert.deepEqual([key, held.get(least)], Array(2).fill(Math.min(...held.values())));
    held.delete(least);
  }
  assert.equal(held.size, 0);
});
