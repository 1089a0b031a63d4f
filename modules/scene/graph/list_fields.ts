import { describe, flatRows, type Rows } from "../../math/checks.ts";
import { type FieldOptions, type FieldSpec, fieldSpec } from "../../network/field_spec.ts";
import { formatNumber, parseNumber } from "../../network/field_types.ts";

type Numbers = Float64Array | Int32Array | Uint32Array;

/** A list reads as a flat typed array, and takes rows, flat numbers, one number or its text. */
export type ListSpec<Value> = FieldSpec<Value, Rows | number | string>;

interface ListKind<Value> {
  /** Open Inventor's name for the type. */
  name: string;
  /** How many numbers make one item. */
  width: number;
  make(numbers: Float64Array): Value;
}

function listField<Value extends Numbers>(
  { name, width, make }: ListKind<Value>,
): (initial: number[], options: FieldOptions) => ListSpec<Value> {
  const parse = (text: string): Value =>
    check(
      (text.match(/[^\s,[\]]+/g) ?? [])
        .map((word) => /^0x[\da-f]+$/i.test(word) ? Number(word) : parseNumber(word)),
    );
  const check = (input: unknown): Value => {
    if (typeof input === "string") return parse(input);
    return make(flatRows(typeof input === "number" ? [input] : input as Rows, width, "The list"));
  };
  const format = (value: Value): string => {
    const items = Array.from(
      { length: value.length / width },
      (_, i) => Array.from(value.subarray(width * i, width * (i + 1)), formatNumber).join(" "),
    );
    return items.length > 0 ? `[ ${items.join(", ")} ]` : "[ ]";
  };
  return (initial, options) =>
    fieldSpec({ name, kind: "value", check, parse, format }, initial, options);
}

function exactly<Value extends Numbers>(numbers: Float64Array, whole: Value): Value {
  const wrong = numbers.findIndex((value, i) => value !== whole[i]);
  if (wrong < 0) return whole;
  throw new TypeError(
    `Item ${wrong} must be a 32-bit whole number, got ${describe(numbers[wrong])}`,
  );
}

/** Rows that start with a position, sorted by it. */
function controlPoints(numbers: Float64Array, width: number): Float64Array {
  const rows = Array.from(
    { length: numbers.length / width },
    (_, i) => [...numbers.subarray(width * i, width * (i + 1))],
  );
  return Float64Array.from(rows.sort((a, b) => a[0] - b[0]).flat());
}

const same = (numbers: Float64Array): Float64Array => numbers;

/** Declares Open Inventor's multiple-value fields. */
export const listOf = {
  floats: listField({ name: "MFFloat", width: 1, make: same }),
  vector2: listField({ name: "MFVec2f", width: 2, make: same }),
  vector3: listField({ name: "MFVec3f", width: 3, make: same }),
  integers: listField({ name: "MFInt32", width: 1, make: (n) => exactly(n, new Int32Array(n)) }),
  packed: listField({ name: "MFUInt32", width: 1, make: (n) => exactly(n, new Uint32Array(n)) }),
  alphaPoints: listField({ name: "MFVec2f", width: 2, make: (n) => controlPoints(n, 2) }),
  colorPoints: listField({ name: "MFVec4f", width: 4, make: (n) => controlPoints(n, 4) }),
};
