/** A binary heap of numbered items, which gives out the one with the least key first. */
export class MinHeap {
  readonly #items: number[] = [];
  readonly #keys: number[] = [];

  get size(): number {
    return this.#items.length;
  }

  /** The key of the item that `pop` would give. */
  get leastKey(): number {
    return this.#keys[0];
  }

  push(item: number, key: number): void {
    const items = this.#items, keys = this.#keys;
    let at = items.length;
    for (let parent; at > 0 && keys[parent = (at - 1) >> 1] > key; at = parent) {
      items[at] = items[parent];
      keys[at] = keys[parent];
    }
    items[at] = item;
    keys[at] = key;
  }

  /** The heap must not be empty. */
  pop(): number {
    const items = this.#items, keys = this.#keys, least = items[0];
    const item = items.pop()!, key = keys.pop()!, size = items.length;
    if (size === 0) return least;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      items[at] = items[child];
      keys[at] = keys[child];
    }
    items[at] = item;
    keys[at] = key;
    return least;
  }
}
