import { decodeText } from "../../io/mod.ts";
import type { Attributes } from "./data_set.ts";
import type { Keyword } from "./tags.ts";

/** The code pages by their number in the ISO registry. UTF-8 and Latin-1 show by themselves. */
const CODE_PAGES: Record<string, string> = {
  13: "shift_jis",
  58: "gbk",
  87: "iso-2022-jp",
  101: "iso-8859-2",
  109: "iso-8859-3",
  110: "iso-8859-4",
  126: "iso-8859-7",
  127: "iso-8859-6",
  138: "iso-8859-8",
  144: "iso-8859-5",
  148: "iso-8859-9",
  149: "euc-kr",
  166: "windows-874",
  203: "iso-8859-15",
};

/** The name of a segment or structure, in the character set that its file declares. */
export function nameIn(item: Attributes, keyword: Keyword, file: Attributes): string {
  const declared = file.text("SpecificCharacterSet");
  const page = /^GB/.test(declared)
    ? "gb18030"
    : declared.match(/(?<=IR )\d+/g)?.map((number) => CODE_PAGES[number]).findLast(Boolean);
  const bytes = item.bytes(keyword).subarray(0, 1024).filter((byte) => byte !== 0);
  const text = page ? new TextDecoder(page).decode(bytes) : decodeText(bytes);
  // An escape sequence switches to the code page, and is no part of the name.
  return text.replace(/\p{Cc}(?:\$?[()-][@-Z])?/gu, "").trim();
}
