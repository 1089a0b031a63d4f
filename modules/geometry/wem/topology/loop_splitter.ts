/** Follows a walk over nodes, and cuts off a loop whenever it comes back to a node on its path. */
export class LoopSplitter {
  /** The walk so far, without its loops. */
  readonly path: number[] = [];
  readonly #placeOnPath: Int32Array;

  /** `onLoop` gets each loop of three or more nodes, as `path` from place `start` on. */
  constructor(
    nodeCount: number,
    private readonly onLoop: (path: readonly number[], start: number) => void,
  ) {
    this.#placeOnPath = new Int32Array(nodeCount).fill(-1);
  }

  stepTo(node: number): void {
    const place = this.#placeOnPath[node];
    if (place < 0) return void (this.#placeOnPath[node] = this.path.push(node) - 1);
    if (this.path.length - place >= 3) this.onLoop(this.path, place);
    this.cutBackTo(place + 1);
  }

  /** Forgets all but the first `length` nodes of the path. */
  cutBackTo(length: number): void {
    while (this.path.length > length) this.#placeOnPath[this.path.pop()!] = -1;
  }
}
