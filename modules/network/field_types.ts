import { describe, finiteNumbers } from "../math/checks.ts";
import { type Matrix4, toMatrix } from "../math/matrix.ts";
import { toPoint } from "../math/points.ts";
import type { Vec3 } from "../math/vector.ts";
import { unknownName } from "./suggest.ts";

/** A class whose instances a field can carry. */
export interface ObjectClass<Instance> {
  /** The name of the class. */
  readonly name: string;
  /** Gives the type of the instances. */
  readonly prototype: Instance;
  /** `Image` or `SoNode`; all other classes travel in `MLBase` fields. */
  readonly fieldType?: string;
}

/** What a kind of field accepts, and how its value is written as text. */
export interface FieldType<Value> {
  /** MeVisLab's name for the type. */
  readonly name: string;
  /** `objects` is an input that takes several sources, in order. */
  readonly kind: "value" | "trigger" | "object" | "objects";
  /** The items of an enum. */
  readonly items?: readonly string[];
  /** For an enum that replaced a Bool field, the items that read as false. */
  readonly offItems?: readonly string[];
  /** A Vector4 that also connects to and from a Vector3, with w = 0. */
  readonly takesVector3?: boolean;
  /** The class that an object field expects. */
  readonly objectClass?: ObjectClass<unknown>;
  /** Returns the value to store, or throws. */
  check(input: unknown): Value;
  /** Reads the text form, or throws. */
  parse(text: string): Value;
  /** Writes the text form. */
  format(value: Value): string;
}

export function carriesObjects({ kind }: FieldType<unknown>): boolean {
  return kind === "object" || kind === "objects";
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function parseNumber(text: string): number {
  const word = text.trim();
  if (DECIMAL.test(word)) return Number(word);
  if (/^[+-]?inf(inity)?$/i.test(word)) return word[0] === "-" ? -Infinity : Infinity;
  throw new TypeError(`Expected a number, got ${describe(text)}`);
}

/** Numbers between spaces, or between commas that no decimal comma could be mistaken for. */
function parseNumbers(text: string): number[] {
  const bare = text.trim().replace(/^[[(]|[\])]$/g, "").trim();
  return bare === "" ? [] : bare.split(/\s/.test(bare) ? /\s*,\s+|\s+/ : ",").map(parseNumber);
}

export function formatNumber(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
}

export const boolType: FieldType<boolean> = {
  name: "Bool",
  kind: "value",
  check(input) {
    if (typeof input === "boolean" || input === 0 || input === 1) return Boolean(input);
    throw new TypeError(`Expected true or false, got ${describe(input)}`);
  },
  parse(text) {
    if (/^\s*(true|yes|on|1)\s*$/i.test(text)) return true;
    if (/^\s*(false|no|off|0)\s*$/i.test(text)) return false;
    throw new TypeError(`Expected TRUE or FALSE, got ${describe(text)}`);
  },
  format: (value) => value ? "TRUE" : "FALSE",
};

export function numberType(name: "Integer" | "Float" | "Double"): FieldType<number> {
  const check = (input: unknown): number => {
    const whole = name === "Integer";
    if (typeof input === "number" && (whole ? Number.isInteger(input) : !Number.isNaN(input))) {
      return input;
    }
    throw new TypeError(`Expected a ${whole ? "whole " : ""}number, got ${describe(input)}`);
  };
  return { name, kind: "value", check, parse: (t) => check(parseNumber(t)), format: formatNumber };
}

export const stringType: FieldType<string> = {
  name: "String",
  kind: "value",
  check(input) {
    if (typeof input === "string") return input;
    throw new TypeError(`Expected a string, got ${describe(input)}`);
  },
  parse: (text) => text,
  format: (value) => value,
};

export function enumType<Item extends string>(
  items: readonly Item[],
  deprecated: Readonly<Record<string, Item>> = {},
): FieldType<Item> {
  const check = (input: unknown): Item => {
    // Enums that replaced a Bool field still take its values.
    const name = typeof input === "boolean" ? boolType.format(input) : input;
    if (items.includes(name as Item)) return name as Item;
    if (typeof name === "string" && Object.hasOwn(deprecated, name)) return deprecated[name];
    throw unknownName("item", input, items);
  };
  const parse = (text: string): Item => check(items.includes(text as Item) ? text : text.trim());
  // Clearing on a change is not updating on it.
  const offItems = deprecated.FALSE === undefined ? undefined : [deprecated.FALSE, "AutoClear"];
  return { name: "Enum", kind: "value", items, offItems, check, parse, format: (value) => value };
}

export function vectorType<Value extends number[]>(name: string, size: number): FieldType<Value> {
  const check = (input: unknown): Value => finiteNumbers(input, size, `A ${name}`) as Value;
  return {
    name,
    kind: "value",
    check,
    parse: (text) => check(parseNumbers(text)),
    format: (value) => value.map(formatNumber).join(" "),
  };
}

export const pointType: FieldType<Vec3> = {
  ...vectorType<Vec3>("Vector3", 3),
  check: (input) => toPoint(input, "A Vector3"),
};

export const matrixType: FieldType<Matrix4> = {
  name: "Matrix",
  kind: "value",
  check: (input) => toMatrix(input as number[], "A Matrix"),
  parse: (text) => toMatrix(parseNumbers(text.replaceAll(",", " ")), "A Matrix"),
  format: (rows) => rows.map((row) => row.map(formatNumber).join(" ")).join(", "),
};

export const triggerType: FieldType<undefined> = {
  name: "Trigger",
  kind: "trigger",
  check() {
    throw new TypeError("A Trigger has no value: call touch()");
  },
  parse() {
    return this.check(undefined);
  },
  format: () => "",
};

export function objectType<Value>(
  kind: "object" | "objects",
  objectClass?: ObjectClass<unknown>,
): FieldType<Value> {
  if (objectClass !== undefined && !objectClass?.prototype) {
    throw new TypeError(`Expected a class, such as WEM, got ${describe(objectClass)}`);
  }
  const name = objectClass?.fieldType ?? "MLBase";
  return {
    name,
    kind,
    objectClass,
    check(input) {
      if (kind === "objects") throw new TypeError("This input takes connections: call connectFrom");
      // Any object fits an MLBase field, as in MeVisLab; the module reports a wrong one.
      const fits = name === "MLBase" ? typeof input === "object" : isInstance(input, objectClass);
      if (fits || input === null || input === undefined) return (input ?? null) as Value;
      const wanted = name === "MLBase" ? "an object" : `a ${objectClass?.name}`;
      throw new TypeError(`Expected ${wanted}, got ${describe(input)}`);
    },
    parse() {
      throw new TypeError(`An ${name} field has no text form`);
    },
    format: () => "",
  };
}

export function isInstance(value: unknown, objectClass?: ObjectClass<unknown>): boolean {
  return !objectClass ||
    Object.prototype.isPrototypeOf.call(objectClass.prototype, value as object);
}
