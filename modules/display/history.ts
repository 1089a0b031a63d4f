import type { Output } from "./output.ts";

/** In characters. A page much larger than this would not open in a browser anyway. */
const MAX_SIZE = 256_000_000;

/** What has been shown, for `saveReport`. Equal outputs, as from a rerun cell, are stored once. */
export class History {
  readonly #order: string[] = [];
  readonly #stored = new Map<string, { json: string; uses: number }>();
  #size = 0;
  /** How many of the oldest outputs had to go. */
  dropped = 0;

  constructor(readonly maxSize = MAX_SIZE) {}

  add(output: Output): void {
    const json = JSON.stringify(output);
    const entry = this.#stored.get(json) ?? { json, uses: 0 };
    if (entry.uses++ === 0) this.#size += json.length;
    this.#stored.set(json, entry);
    this.#order.push(entry.json);
    while (this.#size > this.maxSize && this.#order.length > 1) this.#dropOldest();
  }

  /** How many outputs were added, the dropped ones too. */
  get count(): number {
    return this.dropped + this.#order.length;
  }

  outputs(): Output[] {
    return this.#order.map((json) => JSON.parse(json));
  }

  #dropOldest(): void {
    const json = this.#order.shift()!;
    this.dropped++;
    if (--this.#stored.get(json)!.uses > 0) return;
    this.#stored.delete(json);
    this.#size -= json.length;
  }
}
