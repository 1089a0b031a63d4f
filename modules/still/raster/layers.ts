/** Ends a list of layers. */
export const END = 0;

/** At most this many of a sample's closest layers are kept; the last stands in for the rest. */
export const MAX_LAYERS = 24;

/** Light below this share changes no byte. */
const INVISIBLE = 1 / 512;

/** The transparent primitives over each sample, as linked lists from the farthest to the closest. */
export class Layers {
  readonly farthest: Uint32Array;
  /** Counts the layers that were not kept, too. */
  readonly counts: Uint32Array;
  /** How many layers a sample keeps. */
  readonly limit: number;
  next: Uint32Array = new Uint32Array(1 << 18);
  ids: Uint32Array = new Uint32Array(this.next.length);
  nearness: Float32Array = new Float32Array(this.next.length);
  #used = 1;
  /** No light passes this many layers. */
  readonly #opaqueCount: number;
  readonly #horizon: Float32Array;

  /** `horizon` is the nearness below which a sample takes nothing; it rises where no light passes. */
  constructor(horizon: Float32Array, leastOpacity: number) {
    this.#horizon = horizon;
    this.#opaqueCount = Math.ceil(Math.log(INVISIBLE) / Math.log1p(-leastOpacity));
    this.limit = Math.min(this.#opaqueCount, MAX_LAYERS);
    this.farthest = new Uint32Array(horizon.length);
    this.counts = new Uint32Array(horizon.length);
  }

  insert(sample: number, nearness: number, id: number): void {
    const count = ++this.counts[sample];
    let layer = this.farthest[sample];
    if (count <= this.limit) {
      layer = this.#allocate();
    } else {
      if (count > this.#opaqueCount) this.#horizon[sample] = this.nearness[layer];
      if (nearness <= this.nearness[layer]) return;
      this.farthest[sample] = this.next[layer];
    }
    const { next } = this, stored = this.nearness;
    stored[layer] = nearness;
    this.ids[layer] = id;
    let behind = END, ahead = this.farthest[sample];
    while (ahead !== END && stored[ahead] <= stored[layer]) {
      behind = ahead;
      ahead = next[ahead];
    }
    next[layer] = ahead;
    if (behind === END) this.farthest[sample] = layer;
    else next[behind] = layer;
  }

  #allocate(): number {
    if (this.#used === this.next.length) {
      const doubled = (array: Uint32Array | Float32Array): ArrayBuffer =>
        (array.buffer as ArrayBuffer).transfer(2 * array.byteLength);
      this.next = new Uint32Array(doubled(this.next));
      this.ids = new Uint32Array(doubled(this.ids));
      this.nearness = new Float32Array(doubled(this.nearness));
    }
    return this.#used++;
  }
}
