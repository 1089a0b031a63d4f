import { ByteWriter, type WrittenType } from "../io/byte_writer.ts";
import { columnOf } from "./columns.ts";
import { numberText, realType, type WriteSettings } from "./writing.ts";

/** One number of each record, in PLY or PCD. */
export interface RecordField {
  readonly name: string;
  readonly type: WrittenType;
  readonly values: ArrayLike<number>;
}

/** Fields for the three columns of `rows`, all of one type. */
export function tripleFields(
  names: readonly string[],
  rows: Float64Array,
  settings: WriteSettings,
): RecordField[] {
  const type = realType(rows, settings);
  return names.map((name, k) => ({ name, type, values: columnOf(rows, 3, k) }));
}

/** Writes records of numbers, as lines of text or packed. */
export class RecordWriter {
  readonly output = new ByteWriter();
  readonly #settings: WriteSettings;
  #separator = "";

  constructor(settings: WriteSettings) {
    this.#settings = settings;
  }

  number(type: WrittenType, value: number): void {
    if (this.#settings.encoding !== "ascii") return void this.output.number(type, value);
    this.output.text(this.#separator + numberText(value, this.#settings));
    this.#separator = " ";
  }

  /** Adds the fields of one record, and ends it. */
  record(fields: readonly RecordField[], index: number): void {
    for (const { type, values } of fields) this.number(type, values[index]);
    if (this.#settings.encoding === "ascii") this.output.text("\n");
    this.#separator = "";
  }
}
