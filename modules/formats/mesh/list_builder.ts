import type { IndexLists } from "../../geometry/wem/index_lists.ts";
import { Growing } from "../io/growing.ts";

export function noFaces(): IndexLists {
  return { starts: new Uint32Array(1), items: new Uint32Array() };
}

/** Collects lists of indices one index at a time. */
export class ListBuilder {
  readonly #starts = new Growing(Uint32Array);
  readonly #items = new Growing(Uint32Array);

  constructor() {
    this.endList();
  }

  get count(): number {
    return this.#starts.length - 1;
  }

  push(index: number): void {
    this.#items.push(index);
  }

  endList(): void {
    this.#starts.push(this.#items.length);
  }

  finish(): IndexLists {
    return { starts: this.#starts.finish(), items: this.#items.finish() };
  }
}
