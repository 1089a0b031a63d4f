import { describe } from "../../math/checks.ts";
import { type FileLocation, FormatError } from "./format_error.ts";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
// As C libraries print them, Microsoft's older one too.
const NOT_A_NUMBER = /^[+-]?(?:nan(?:\(\w*\))?|1\.#(?:qnan|snan|ind)0*)$/i;
const INFINITE = /^[+-]?(?:inf(?:inity)?|1\.#inf0*)$/i;

/**
 * The number that `text` spells, NaN and infinity included, or `undefined`. Unlike `Number` and
 * `parseFloat` it takes no empty text, hexadecimal or trailing letters.
 */
export function parseNumber(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const word = text.trim().replaceAll("\u2212", "-");
  if (DECIMAL.test(word)) return Number(word);
  if (NOT_A_NUMBER.test(word)) return NaN;
  if (INFINITE.test(word)) return word[0] === "-" ? -Infinity : Infinity;
  return undefined;
}

/** The finite number that `text` spells, or an error that names `what`. */
export function parseFinite(text: string, what: string, location?: FileLocation): number {
  const value = parseNumber(text);
  if (value !== undefined && Number.isFinite(value)) return value;
  throw new FormatError(`${what} must be a finite number, got ${describe(text)}`, location);
}

/** The whole number from 0 up that `text` spells, or an error that names `what`. */
export function parseCount(text: string, what: string, location?: FileLocation): number {
  const value = parseNumber(text);
  if (value !== undefined && Number.isSafeInteger(value) && value >= 0) return value;
  throw new FormatError(`${what} must be a whole number from 0, got ${describe(text)}`, location);
}
