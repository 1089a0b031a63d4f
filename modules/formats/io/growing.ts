/** A typed array for a count that is not known in advance. */
export class Growing<Values extends Float64Array | Uint32Array> {
  length = 0;
  #values: Values;
  readonly #type: new (length: number) => Values;

  constructor(type: new (length: number) => Values, capacity = 64) {
    this.#type = type;
    this.#values = new type(Math.max(1, capacity));
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new this.#type(2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  /** The values, in an array of their exact size. */
  finish(): Values {
    if (this.length === this.#values.length) return this.#values;
    return this.#values.slice(0, this.length) as Values;
  }
}
