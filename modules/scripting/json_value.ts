import { isRowRecord, Table } from "../geometry/table/table.ts";
import { describe, isList } from "../math/checks.ts";

export type JsonValue = null | boolean | number | string | JsonValue[] | JsonRecord;
export type JsonRecord = { [name: string]: JsonValue };

const MAX_DEPTH = 64;

/**
 * A copy that JSON holds without loss: typed arrays become lists, tables their rows, and numbers
 * that are not finite their names. `path` says in an error where the value stands.
 */
export function toJsonValue(value: unknown, path: string, depth = 0): JsonValue {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  if (depth > MAX_DEPTH) {
    throw new RangeError(`${path.slice(0, 60)}… holds itself, or nests over ${MAX_DEPTH} deep`);
  }
  if (value instanceof Table) return toJsonValue(value.rows, path, depth);
  if (isList(value)) {
    return Array.from(value, (item, i) => toJsonValue(item, `${path}[${i}]`, depth + 1));
  }
  if (isRowRecord(value)) {
    return Object.fromEntries(
      Object.entries(value).map((
        [key, member],
      ) => [key, toJsonValue(member, `${path}.${key}`, depth + 1)]),
    );
  }
  throw new TypeError(
    `${path} must be a number, string, boolean, null, list, table or plain record, got ${
      describe(value)
    }`,
  );
}

const NOT_FINITE = ["NaN", "Infinity", "-Infinity"];

/** The table that a result is, if it is a list of records with nothing nested but numbers. */
export function tableIn(value: JsonValue): Table | undefined {
  if (!Array.isArray(value) || value.length === 0 || !value.every(isRowRecord)) return undefined;
  const rows = value as JsonRecord[], textColumns = new Set<string>();
  const isNumber = (cell: JsonValue): boolean =>
    typeof cell === "number" || NOT_FINITE.includes(cell as string);
  for (const row of rows) {
    for (const [name, cell] of Object.entries(row)) {
      if (cell === null || isNumber(cell)) continue;
      if (typeof cell !== "object") textColumns.add(name);
      else if (!Array.isArray(cell) || !cell.every(isNumber)) return undefined;
    }
  }
  // The names of numbers are numbers again, unless they stand among other text.
  const restored = ([name, cell]: [string, JsonValue]): [string, unknown] => {
    if (Array.isArray(cell)) return [name, cell.map(Number)];
    return [name, isNumber(cell) && !textColumns.has(name) ? Number(cell) : cell];
  };
  try {
    return Table.from(rows.map((row) => Object.fromEntries(Object.entries(row).map(restored))));
  } catch {
    // Records that share few names would need more cells than a table holds.
    return undefined;
  }
}
