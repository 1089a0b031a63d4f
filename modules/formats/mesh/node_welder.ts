/** Gives equal positions the same node, numbering nodes in order of first use. */
export class NodeWelder {
  #count = 0;
  #positions = new Float64Array();
  #bits = new Int32Array();
  /** Open addressing, at most half full: a node's index plus one, or 0 for a free slot. */
  #slots = new Uint32Array();

  constructor(expectedNodes = 16) {
    this.#reserve(expectedNodes + 1);
  }

  nodeAt(x: number, y: number, z: number): number {
    if (3 * this.#count === this.#positions.length) this.#reserve(2 * this.#count);
    const positions = this.#positions, slots = this.#slots, next = 3 * this.#count;
    // Adding zero turns -0 into 0, whose bits differ.
    positions[next] = x + 0;
    positions[next + 1] = y + 0;
    positions[next + 2] = z + 0;
    let slot = this.#slotOf(this.#count);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (positions[at] === x && positions[at + 1] === y && positions[at + 2] === z) {
        return slots[slot] - 1;
      }
    }
    slots[slot] = this.#count + 1;
    return this.#count++;
  }

  finish(): Float64Array {
    return this.#positions.slice(0, 3 * this.#count);
  }

  #slotOf(node: number): number {
    const bits = this.#bits;
    let hash = 0;
    for (let i = 6 * node; i < 6 * node + 6; i += 2) {
      // Round coordinates differ only in their high bits, which the shift brings down.
      hash = Math.imul(hash ^ bits[i] ^ (bits[i] >>> 15), 0x9e3779b1);
      hash = Math.imul(hash ^ bits[i + 1] ^ (bits[i + 1] >>> 15), 0x85ebca6b);
      hash ^= hash >>> 16;
    }
    return hash & (this.#slots.length - 1);
  }

  #reserve(capacity: number): void {
    const positions = new Float64Array(3 * capacity);
    positions.set(this.#positions);
    this.#positions = positions;
    this.#bits = new Int32Array(positions.buffer);
    const slots = this.#slots = new Uint32Array(2 ** Math.ceil(Math.log2(2 * capacity)));
    for (let node = 0; node < this.#count; node++) {
      let slot = this.#slotOf(node);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = node + 1;
    }
  }
}
