import { checkedIndex, describe, numberList } from "../../math/checks.ts";

/** What a value list has one number for. */
export type PrimitiveKind = "node" | "edge" | "face";

/** One number for each node, edge or face of a patch. The standard list is named `LUT`. */
export class PrimitiveValueList {
  readonly #name: string;
  #values: Float64Array;
  #ownsValues = false;
  readonly #onEdit?: () => void;
  /** What the numbers belong to. */
  readonly primitive: PrimitiveKind;

  /**
   * Takes `values` without copying; the first edit copies them.
   * @internal
   */
  constructor(
    name: string,
    values: Float64Array,
    primitive: PrimitiveKind = "node",
    onEdit?: () => void,
  ) {
    this.#name = name;
    this.#values = values;
    this.primitive = primitive;
    this.#onEdit = onEdit;
  }

  /** The numbers, shared with this list: read them, do not write. An edit gives a new array. */
  get values(): Float64Array {
    this.#ownsValues = false;
    return this.#values;
  }

  /** The name of the list. */
  getName(): string {
    return this.#name;
  }

  /** A copy of the numbers. */
  getValues(): number[] {
    return Array.from(this.#values);
  }

  /** How many numbers there are. */
  getNumValues(): number {
    return this.#values.length;
  }

  /** The number of one primitive. */
  getValue(index: number): number {
    return this.#values[checkedIndex(index, this.#values.length, this.primitive)];
  }

  /** Changes the number of one primitive, and tells the modules and views that use the mesh. */
  setValue(index: number, value: number): void {
    checkedIndex(index, this.#values.length, this.primitive);
    if (typeof value !== "number") throw new TypeError(`Expected a number, got ${describe(value)}`);
    if (!this.#ownsValues) this.#values = this.#values.slice();
    this.#ownsValues = true;
    this.#values[index] = value;
    this.#onEdit?.();
  }

  /** Replaces all the numbers in one edit, which is faster than `setValue` for each. */
  setValues(values: ArrayLike<number>): void {
    const copy = numberList(values, `Value list "${this.#name}"`);
    if (values.length !== this.#values.length) {
      throw new RangeError(
        `Value list "${this.#name}" needs ${this.#values.length} numbers, got ${values.length}`,
      );
    }
    this.#values = copy;
    this.#onEdit?.();
  }

  /** The smallest number, passing over NaN; NaN if there is none. */
  getMinValue(): number {
    return this.#values.reduce(
      (least, value) => value < least || Number.isNaN(least) ? value : least,
      NaN,
    );
  }

  /** The largest number, passing over NaN; NaN if there is none. */
  getMaxValue(): number {
    return this.#values.reduce(
      (most, value) => value > most || Number.isNaN(most) ? value : most,
      NaN,
    );
  }

  /** Whether the list holds any numbers. */
  isValid(): boolean {
    return this.#values.length > 0;
  }
}
