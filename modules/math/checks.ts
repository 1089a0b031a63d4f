import type { Vec3 } from "./vector.ts";

/** Rows of numbers, either nested or one after another in a flat array. */
export type Rows = ArrayLike<number> | ArrayLike<ArrayLike<number>>;

/** A short description of any value, for error messages. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (!isList(value)) return describeInstance(value.constructor?.name);
  if (value.length > 6) return `a list of ${value.length}`;
  return `[${Array.from(value, (item) => isList(item) ? "[…]" : describe(item)).join(", ")}]`;
}

function describeInstance(className: unknown): string {
  if (typeof className !== "string" || /^(Object)?$/.test(className)) return "an object";
  return `${/^([AEIO]|X[A-Z])/.test(className) ? "an" : "a"} ${className}`;
}

/** Whether `value` is a plain or typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** A copy of `value` if it is exactly `count` finite numbers; throws otherwise. */
export function finiteNumbers(value: unknown, count: number, what: string): number[] {
  const numbers = isList(value) && value.length === count ? Array.from(value) : undefined;
  if (!numbers?.every(Number.isFinite)) throw notFiniteNumbers(value, count, what);
  return numbers as number[];
}

function notFiniteNumbers(value: unknown, count: number, what: string): TypeError {
  return new TypeError(`${what} must be ${count} finite numbers, got ${describe(value)}`);
}

export function finiteNumber(value: unknown, what: string): number {
  if (Number.isFinite(value)) return value as number;
  throw new TypeError(`${what} must be a finite number, got ${describe(value)}`);
}

/** For triples that are no points, such as colours. Points go through `toPoint`. */
export function finiteVec3(value: unknown, what: string): Vec3 {
  return finiteNumbers(value, 3, what) as Vec3;
}

/** Copies nested or flat rows into a flat array, naming the first row that is not finite. */
export function flatRows(rows: Rows, width: number, what: string): Float64Array {
  if (!isList(rows)) throw new TypeError(`${what} must be an array, got ${describe(rows)}`);
  if (isList(rows[0])) {
    const flat = new Float64Array(rows.length * width);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i] as ArrayLike<number>;
      let sound = isList(row) && row.length === width;
      for (let k = 0; sound && k < width; k++) {
        sound = Number.isFinite(row[k]);
        if (sound) flat[i * width + k] = row[k];
      }
      if (!sound) throw notFiniteNumbers(row, width, `${what}[${i}]`);
    }
    return flat;
  }
  if (rows.length % width !== 0) {
    throw new RangeError(`${what} must hold a multiple of ${width} numbers, got ${rows.length}`);
  }
  for (let i = 0; i < rows.length; i++) {
    if (!Number.isFinite(rows[i])) {
      const where = width > 1 ? `${what}[${i}] (item ${Math.floor(i / width)})` : `${what}[${i}]`;
      throw new TypeError(`${where} must be a finite number, got ${describe(rows[i])}`);
    }
  }
  return new Float64Array(rows as ArrayLike<number>);
}

/** A copy of a list of numbers. NaN may stand for a missing value; text, `null` and gaps may not. */
export function numberList(values: ArrayLike<number>, what: string): Float64Array {
  const wrong = Array.isArray(values) ? values.findIndex((value) => typeof value !== "number") : -1;
  if (isList(values) && wrong < 0) return new Float64Array(values);
  const found = wrong < 0 ? describe(values) : `${describe(values[wrong])} at ${wrong}`;
  throw new TypeError(`${what} must be a list of numbers, got ${found}`);
}

/** A check that a flat array has one row of `width` numbers for each of `count` items. */
export function oneForEach(
  count: number,
  items: string,
): (values: Float64Array, width: number, what: string) => Float64Array {
  return (values, width, what) => {
    if (values.length === width * count) return values;
    throw new RangeError(`${what} has ${values.length / width} entries for ${count} ${items}`);
  };
}

/** Returns `index` if it is a whole number below `count`; throws otherwise. */
export function checkedIndex(index: number, count: number, what: string): number {
  if (!Number.isInteger(index) || index < 0 || index >= count) {
    const valid = count === 0 ? "there are none" : `valid are 0 to ${count - 1}`;
    throw new RangeError(`There is no ${what} ${describe(index)}: ${valid}`);
  }
  return index;
}

/** The ends of a ray may be infinite and in any order, but not NaN. */
export function checkNearAndFar(near: number, far: number): void {
  if (typeof near === "number" && typeof far === "number" && (near <= far || near > far)) return;
  throw new TypeError(`near and far must be numbers, got ${describe(near)} and ${describe(far)}`);
}

/** The index of the first NaN or infinity, or -1. */
export function firstNotFinite(values: Float64Array): number {
  for (let i = 0, end = values.length; i < end; i++) if (values[i] - values[i] !== 0) return i;
  return -1;
}
