import { describe, isList } from "../math/checks.ts";

export type JsonValue = null | boolean | number | string | JsonValue[] | JsonRecord;
export type JsonRecord = { [name: string]: JsonValue };

const MAX_DEPTH = 64;

/**
 * A copy that JSON holds without loss: typed arrays become lists, and numbers that are not finite
 * become their names. `path` says in an error where the value stands.
 */
export function toJsonValue(value: unknown, path: string, depth = 0): JsonValue {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  if (depth > MAX_DEPTH) {
    throw new RangeError(`${path.slice(0, 60)}… holds itself, or nests over ${MAX_DEPTH} deep`);
  }
  if (isList(value)) {
    return Array.from(value, (item, i) => toJsonValue(item, `${path}[${i}]`, depth + 1));
  }
  if (
    typeof value === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(value))
  ) {
    return Object.fromEntries(
      Object.entries(value).map((
        [key, member],
      ) => [key, toJsonValue(member, `${path}.${key}`, depth + 1)]),
    );
  }
  throw new TypeError(
    `${path} must be a number, string, boolean, null, list or plain record, got ${describe(value)}`,
  );
}
