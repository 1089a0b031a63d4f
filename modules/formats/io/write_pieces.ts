import { concatenated } from "../../math/statistics.ts";
import { checkSize, LIMITS } from "./limits.ts";
import { inFile } from "./format_error.ts";
import { writeFileAtomically } from "./write_file.ts";

const BYTE_ORDER_MARK = Uint8Array.of(0xef, 0xbb, 0xbf);

/**
 * Writes many short strings as one file, and refuses a text too long to be read again. Excel takes
 * UTF-8 for a legacy code page unless it is marked, so `forSpreadsheets` marks all but pure ASCII.
 */
export function writeTextPieces(
  file: string,
  pieces: Iterable<string>,
  { forSpreadsheets = false } = {},
): void {
  const chunks: Uint8Array[] = [];
  let size = 0, characters = 0;
  inFile(file, () => {
    for (const text of joined(pieces)) {
      chunks.push(new TextEncoder().encode(text));
      characters += text.length;
      size += chunks.at(-1)!.length;
      checkSize(size, "The text", { limit: LIMITS.textBytes });
    }
  });
  if (forSpreadsheets && size > characters) chunks.unshift(BYTE_ORDER_MARK);
  writeFileAtomically(file, concatenated(Uint8Array, chunks));
}

function* joined(pieces: Iterable<string>): Generator<string> {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < 1 << 16) continue;
    yield text;
    text = "";
  }
  yield text;
}
