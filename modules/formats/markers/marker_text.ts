import defer * as buffer from "node:buffer";
import { describe } from "../../math/checks.ts";
import { decodeText, FormatError, lineAt } from "../io/mod.ts";

/** What other scripts, and UTF-8 with a stray byte, look like when read as Windows-1252. */
const GARBLED = /[^\p{ASCII}\s°²³µ±–—‘’“”„«»…]{3}|[\x81\x8d\x8f\x90\x9dƒ]|[Â-Å][¡-¿]/u;

/** The text of a marker file, with plain line ends. `encoding` is for a file that is not Unicode. */
export function markerText(bytes: Uint8Array, encoding?: string): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new FormatError("This is a zip archive or a workbook. Save the table as CSV");
  }
  const decoded = decodeText(bytes);
  if (decoded.includes("\0")) {
    throw new FormatError("This is binary data, not a marker file", { offset: bytes.indexOf(0) });
  }
  // Joining files leaves byte-order marks inside, and DOS tools end a file with Ctrl-Z.
  const text = (isUnicode(bytes) ? decoded : fromCodePage(bytes, decoded, encoding))
    .replace(/^\ufeff+/gm, "");
  if (text.trim() === "") throw new FormatError("The file is empty");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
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
