import { carriesObjects, type FieldType } from "./field_types.ts";

type AnyType = FieldType<unknown>;

const NUMBERS = ["Integer", "Float", "Double"];
const INTERCHANGEABLE = [
  [...NUMBERS, "Bool"],
  ["Vector3", "Color"],
  ["Vector4", "Plane", "Rotation"],
];

/** Whether a field of type `to` can take its values from one of type `from`. */
export function canConnect(from: AnyType, to: AnyType): boolean {
  if (to.kind === "trigger") return true;
  if (carriesObjects(from) || carriesObjects(to)) {
    return from.kind === "object" && from.name === to.name;
  }
  const names = [from.name, to.name];
  if (from.name === to.name || from.kind === "trigger" || names.includes("String")) return true;
  if (names.includes("Vector3") && (from.takesVector3 || to.takesVector3)) return true;
  if (from.name === "Vector6" && to.name === "Vector3") return true;
  if (names.includes("Enum")) return names.includes("Integer") || names.includes("Bool");
  return INTERCHANGEABLE.some((group) => names.every((name) => group.includes(name)));
}

/** The value as a field of type `to` holds it. Throws if it has no such form. */
export function convert(value: unknown, from: AnyType, to: AnyType): unknown {
  if (to.name === "String") return from.format(value);
  if (from.name === "String") return to.parse(value as string);
  if (to.name === "Bool" && from.offItems) return !from.offItems.includes(value as string);
  if (from.name === "Enum" && to.name !== "Enum") value = from.items?.indexOf(value as string);
  // Results may hold NaN, which has to travel on: otherwise the old value would look valid.
  if (Number.isNaN(value) && NUMBERS.includes(to.name)) return value;
  if (from.name === "Integer" && to.items) return to.check(to.items[value as number] ?? value);
  if (to.name === "Bool") return Boolean(value);
  if (to.name === "Integer") return to.check(Math.round(Number(value)));
  if (NUMBERS.includes(to.name)) return Number(value);
  if (to.takesVector3 && from.name === "Vector3") return [...value as number[], 0];
  if ((from.takesVector3 || from.name === "Vector6") && to.name === "Vector3") {
    return (value as number[]).slice(0, 3);
  }
  return to.items ? to.check(value) : value;
}

/** Vectors and matrices are compared by content, everything else by identity. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b || Object.is(a, b);
  return a.length === b.length && a.every((item, i) => sameValue(item, b[i]));
}

export function holdsNaN(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsNaN) : Number.isNaN(value);
}

export function copyValue<Value>(value: Value): Value {
  return Array.isArray(value) ? value.map(copyValue) as Value : value;
}
