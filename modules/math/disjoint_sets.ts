import { indexRange } from "./order.ts";

/** Union-find over the numbers below a count. The lowest member of a set leads it. */
export class DisjointSets {
  readonly #parent: Uint32Array;

  constructor(count: number) {
    this.#parent = indexRange(count);
  }

  leaderOf(member: number): number {
    const parent = this.#parent;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  join(a: number, b: number): void {
    const first = this.leaderOf(a), second = this.leaderOf(b);
    this.#parent[Math.max(first, second)] = Math.min(first, second);
  }

  /** The set of each member, numbered from 0 in the order of the leaders. */
  numbered(): { setOf: Uint32Array; count: number } {
    const setOf = new Uint32Array(this.#parent.length);
    let count = 0;
    for (let member = 0; member < setOf.length; member++) {
      const leader = this.leaderOf(member);
      setOf[member] = leader === member ? count++ : setOf[leader];
    }
    return { setOf, count };
  }
}
