import { type FileLocation, FormatError } from "./format_error.ts";
import { checkSize, LIMITS } from "./limits.ts";

/**
 * Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else
 * Windows-1252. Every line end becomes `\n`.
 */
export function decodeText(bytes: Uint8Array): string {
  checkSize(bytes.length, "The text", { limit: LIMITS.textBytes });
  return decode(bytes).replace(/\r\r?\n|\r/g, "\n");
}

/** For parsers that work on bytes: UTF-16 becomes UTF-8, and a byte-order mark is dropped. */
export function withAsciiBytes(bytes: Uint8Array): Uint8Array {
  if (wideEncoding(bytes)) return new TextEncoder().encode(decodeText(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** The start of a file as text, to tell its format by. */
export function headOf(bytes: Uint8Array, size = 2 ** 16): string {
  return new TextDecoder("latin1").decode(bytes.subarray(0, size));
}

export function decodeBase64(text: string, location?: FileLocation): Uint8Array {
  try {
    return Uint8Array.fromBase64(text);
  } catch {
    throw new FormatError("The base64 text is damaged", location);
  }
}

/** The line, counted from 1, that holds the character at `index`. */
export function lineAt(text: string, index: number): number {
  return lineCounter(text)(index);
}

function decode(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide === "utf-32") throw new FormatError("The text is in UTF-32. Save it as UTF-8");
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(withAsciiBytes(bytes));
  }
}

function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | "utf-32" | null {
  const [a, b, c, d] = bytes.subarray(0, 4);
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32" : "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "utf-32";
  // Without a mark: data files are mostly ASCII, which has a zero in every other byte.
  if (!bytes.subarray(0, 32).includes(0)) return null;
  const pairs = Math.min(bytes.length, 512) >> 1;
  let little = 0, big = 0;
  for (let i = 0; i < 2 * pairs; i += 2) {
    if (bytes[i] !== 0 && bytes[i + 1] === 0) little++;
    if (bytes[i] === 0 && bytes[i + 1] !== 0) big++;
  }
  return little > pairs / 2 ? "utf-16le" : big > pairs / 2 ? "utf-16be" : null;
}

/** Gives the lines of ascending indices in one pass over the text. */
export function lineCounter(text: string): (index: number) => number {
  let line = 1, end = text.indexOf("\n");
  return (index) => {
    for (; end >= 0 && end < index; end = text.indexOf("\n", end + 1)) line++;
    return line;
  };
}
