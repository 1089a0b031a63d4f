import type { Vec6 } from "../../geometry/markers/marker.ts";
import { describe } from "../../math/checks.ts";
import type { Vec3 } from "../../math/vector.ts";
import { FormatError, parseFinite, parseNumber } from "../io/mod.ts";

/** The 32-bit integer that `text` spells, or `undefined`. */
export function wholeNumber(text: string): number | undefined {
  const value = parseNumber(text);
  return value !== undefined && (value | 0) === value ? value : undefined;
}

export function parseWhole(text: string, what: string, line?: number): number {
  const value = wholeNumber(text);
  if (value !== undefined) return value;
  throw new FormatError(`${what} must be a 32-bit integer, got ${describe(text)}`, { line });
}

/** Three to six numbers; the missing ones are zero. */
export function parsePosition(text: string, line?: number): Vec6 {
  const [x, y, z, c = 0, t = 0, u = 0] = parseTuple(text, "position", 6, line);
  return [x, y, z, c, t, u];
}

export function parseVector(text: string, line?: number): Vec3 {
  return parseTuple(text, "vector", 3, line) as Vec3;
}

/** Commas separate all numbers or none, so that decimal commas cannot pass for more numbers. */
function parseTuple(text: string, what: string, most: number, line?: number): number[] {
  const words = text.trim().split(text.includes(",") ? "," : /\s+/, most + 1);
  if (words.length < 3 || words.length > most) {
    const count = most === 3 ? "3" : `3 to ${most}`;
    throw new FormatError(`A ${what} must be ${count} numbers, got ${describe(text)}`, { line });
  }
  return words.map((word) => parseFinite(word, `Each part of a ${what}`, { line }));
}
