import { describe } from "../../math/checks.ts";
import { type NumberType, SIZE_OF } from "../io/binary_reader.ts";
import { parseCount } from "../io/numbers.ts";
import type { TextScanner } from "../io/text_scanner.ts";
import { checkLimit } from "../mesh/mesh_checks.ts";

export interface PcdField {
  readonly name: string;
  readonly type: NumberType;
  /** How many numbers each point has in this field. */
  readonly count: number;
}

export interface PcdHeader {
  readonly fields: readonly PcdField[];
  readonly points: number;
  readonly data: string;
}

const KEYS = [
  "version",
  "fields",
  "columns",
  "size",
  "type",
  "count",
  "width",
  "height",
  "viewpoint",
  "points",
];
const KINDS = new Map([["F", "float"], ["I", "int"], ["U", "uint"]]);
const ENCODINGS = ["ascii", "binary", "binary_compressed"];

/** Leaves the scanner on the first byte of the data. */
export function readPcdHeader(text: TextScanner): PcdHeader {
  const entries = new Map<string, string[]>();
  while (!text.accept("data")) {
    const key = text.word(), words = [];
    if (!KEYS.includes(key.toLowerCase())) text.unexpected("a header entry or DATA", key);
    while (text.hasMoreOnLine()) checkLimit(words.push(text.word()), "columns", text.location);
    entries.set(key.toLowerCase(), words);
  }
  const data = text.word().toLowerCase();
  if (!ENCODINGS.includes(data)) text.unexpected(`one of ${ENCODINGS.join(", ")}`, data);
  const header = { data, fields: fieldsOf(entries, text), points: pointCount(entries, text) };
  text.nextLine();
  return header;
}

function fieldsOf(entries: Map<string, string[]>, text: TextScanner): PcdField[] {
  const names = entries.get("fields") ?? entries.get("columns") ??
    text.fail("The header has no FIELDS");
  const perField = (key: string, usual: string): string[] => {
    const words = entries.get(key) ?? names.map(() => usual);
    if (words.length === names.length) return words;
    text.fail(`${key.toUpperCase()} has ${words.length} entries for ${names.length} fields`);
  };
  const sizes = perField("size", "4"),
    kinds = perField("type", "F"),
    counts = perField("count", "1");
  const fields = names.map((name, i) => {
    const type = `${KINDS.get(kinds[i].toUpperCase())}${8 * Number(sizes[i])}` as NumberType;
    if (!Object.hasOwn(SIZE_OF, type)) {
      text.fail(
        `The field ${describe(name)} has the unknown type ${describe(kinds[i] + sizes[i])}`,
      );
    }
    return { name, type, count: parseCount(counts[i], "COUNT", text.location) };
  });
  checkLimit(fields.reduce((sum, { count }) => sum + count, 0), "columns", text.location);
  return fields;
}

function pointCount(entries: Map<string, string[]>, text: TextScanner): number {
  const [points, width, height = 1] = ["points", "width", "height"].map((key) =>
    entries.has(key)
      ? parseCount(entries.get(key)!.join(" "), key.toUpperCase(), text.location)
      : undefined
  );
  if (width === undefined) return points ?? text.fail("The header has neither POINTS nor WIDTH");
  if (points === undefined || points === width * height) return width * height;
  text.fail(`POINTS is ${points}, but WIDTH times HEIGHT is ${width * height}`);
}
