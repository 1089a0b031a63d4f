import defer * as buffer from "node:buffer";
import { describe } from "../../math/checks.ts";
import { checkSize, decodeText, FormatError, LIMITS, lineAt } from "../io/mod.ts";

/** What other scripts, and UTF-8 with a stray byte, look like when read as Windows-1252. */
const GARBLED = /[^\p{ASCII}\s°²³µ±–—‘’“”„«»…]{3}|[\x81\x8d\x8f\x90\x9dƒ]|[Â-Å][¡-¿]/u;

const PART_BYTES = 2 ** 16, LF = 10, QUOTE = 34;
/** Enough for the rows that decide a table's layout. */
const HEAD_BYTES = 2 ** 22;

/** The text of a table in parts that end with a row. */
export interface MarkerText {
  readonly parts: Iterable<string>;
  /** About how many lines there are. */
  readonly lineCount: number;
}

/** The start of a large file in UTF-8, whose rest can be decoded part by part; else nothing. */
export function headOfLargeText(bytes: Uint8Array): string | undefined {
  if (bytes.length < 2 * HEAD_BYTES || bytes.includes(0) || !buffer.isUtf8(bytes)) return undefined;
  checkSize(bytes.length, "The text", { limit: LIMITS.textBytes });
  return plainText(decodeText(bytes.subarray(0, endOfRow(bytes, 0, HEAD_BYTES))));
}

/** Only one small part is text at a time, so the file is not in memory twice. */
export function inParts(bytes: Uint8Array): MarkerText {
  function* parts(): Generator<string> {
    for (let start = 0; start < bytes.length;) {
      yield plainText(
        decodeText(bytes.subarray(start, start = endOfRow(bytes, start, PART_BYTES))),
      );
    }
  }
  let lineCount = 1;
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) lineCount++;
  return { parts: parts(), lineCount };
}

/** The first line end at least `size` bytes on that is not between quotation marks. */
function endOfRow(bytes: Uint8Array, start: number, size: number): number {
  let isQuoted = false;
  for (let at = start; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) isQuoted = !isQuoted;
    else if (bytes[at] === LF && !isQuoted && at >= start + size) return at + 1;
  }
  return bytes.length;
}

/** Joining files leaves byte-order marks inside, and DOS tools end a file with Ctrl-Z. */
function plainText(decoded: string): string {
  const text = decoded.replace(/^\ufeff+/gm, "");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** The text of markers or labels, with plain line ends. `encoding` is for what is not Unicode. */
export function markerText(bytes: Uint8Array, encoding?: string): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new FormatError("This is a zip archive or a workbook. Save the table as CSV");
  }
  const decoded = decodeText(bytes);
  if (decoded.includes("\0")) {
    throw new FormatError("This is binary data, not text", { offset: bytes.indexOf(0) });
  }
  const text = plainText(isUnicode(bytes) ? decoded : fromCodePage(bytes, decoded, encoding));
  if (text.trim() === "") throw new FormatError("The file is empty");
  return text;
}

/** With binary data ruled out, a zero byte means UTF-16. */
function isUnicode(bytes: Uint8Array): boolean {
  return bytes.includes(0) || buffer.isUtf8(bytes);
}

function fromCodePage(bytes: Uint8Array, western: string, stated?: string): string {
  const declared = /^<\?xml[^>]{0,50}encoding=["']([\w-]+)/.exec(western)?.[1];
  const encoding = stated ?? (/^utf/i.test(declared ?? "utf") ? undefined : declared);
  if (encoding !== undefined) return decoderFor(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  const garbled = GARBLED.exec(western);
  if (!garbled) return western;
  throw new FormatError(
    `The encoding is ambiguous: the text is not UTF-8, and as Windows-1252 it holds ${
      describe(garbled[0])
    }. ` +
      'Save it as UTF-8, or state it with an option such as encoding: "windows-1251"',
    { line: lineAt(western, garbled.index) },
  );
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new FormatError(`The encoding ${describe(encoding)} is unknown`);
  }
}
