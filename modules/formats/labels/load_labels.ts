import { checkedLabels, type Label } from "../../geometry/image/labels.ts";
import { describe } from "../../math/checks.ts";
import { checkOptions } from "../../network/suggest.ts";
import {
  extensionOf,
  type FilePath,
  FormatError,
  headOf,
  inFile,
  parseNumber,
  readFileBytes,
  toPath,
  withAsciiBytes,
} from "../io/mod.ts";
import { markerText } from "../markers/marker_text.ts";
import { readAnnotation } from "../mesh/freesurfer.ts";
import { giftiLabels, isGifti, parseGifti } from "../mesh/gifti_arrays.ts";
import { rowsOf, SEPARATORS } from "../table/rows.ts";

/** The value, the name and the three channels of one line, as they are written. */
interface Entry {
  readonly value: string;
  readonly name: string;
  readonly channels: readonly string[];
  readonly line: number;
}

const MAX_LABELS = 1_000_000;

/**
 * Reads the names and colours of labels from a colour table of 3D Slicer, ITK-SNAP or FreeSurfer,
 * or from an `.annot` or `.label.gii` file. The content decides the format. `encoding` is the code
 * page of a table that is not Unicode.
 */
export function loadLabels(
  path: FilePath,
  options: { encoding?: string } = {},
): ReadonlyMap<number, Label> {
  checkOptions(options, ["encoding"], "loadLabels");
  const file = toPath(path);
  return inFile(file, () => {
    const labels = parseLabels(readFileBytes(file), extensionOf(file), options.encoding);
    if (labels.size === 0) throw new FormatError("The file holds no labels");
    return checkedLabels(labels);
  });
}

export function parseLabels(
  bytes: Uint8Array,
  extension: string,
  encoding?: string,
): Map<number, Label> {
  if (extension === ".annot") return readAnnotation(bytes).labels;
  if (isGifti(headOf(withAsciiBytes(bytes)))) return giftiLabels(parseGifti(bytes));
  const text = markerText(bytes, encoding), labels = new Map<number, Label>();
  // Slicer writes a space as an underscore; in FreeSurfer's names it is just that.
  const isSlicer = extension === ".ctbl" || /^#\s*Color table file/im.test(text);
  for (const entry of csvEntries(text) ?? lineEntries(text, isSlicer)) {
    const { name, line } = entry, value = wholeNumber(entry.value, -(2 ** 31), 2 ** 32, line);
    const [red, green, blue] = entry.channels.map((word) => wholeNumber(word, 0, 255, line) / 255);
    if ((labels.get(value)?.name ?? name) !== name) {
      throw new FormatError(`The value ${value} has two names`, { line });
    }
    if (labels.set(value, { name, color: [red, green, blue] }).size > MAX_LABELS) {
      throw new FormatError(`There are more labels than the limit of ${MAX_LABELS}`, { line });
    }
  }
  return labels;
}

function wholeNumber(word = "", min: number, max: number, line: number): number {
  const value = parseNumber(word) ?? NaN;
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new FormatError(
    `Expected a whole number${min === 0 ? ` from 0 to ${max}` : ""}, got ${describe(word)}`,
    { line },
  );
}

/** The table with a header that Slicer writes since 5.9. */
function csvEntries(text: string): Entry[] | undefined {
  const start = text.search(/^[^\n]{0,200}\bLabelValue\b/im);
  if (start < 0) return undefined;
  const header = /.*/.exec(text.slice(start))![0], line = text.slice(0, start).split("\n").length;
  const separator = SEPARATORS.find((each) => header.includes(each)) ?? ",";
  const [titles, ...rows] = rowsOf(text.slice(start), separator, line);
  const [value, name, ...channels] = ["LabelValue", "Name", "Color_R", "Color_G", "Color_B"].map(
    (title) => {
      const column = titles.cells.findIndex((cell) => cell.toLowerCase() === title.toLowerCase());
      if (column >= 0) return column;
      throw new FormatError(`The header lacks the column ${title}`, { line });
    },
  );
  return rows.filter((row) => !row.marked && row.text !== titles.text).map(({ cells, line }) => (
    {
      value: cells[value],
      name: cells[name] ?? "",
      channels: channels.map((column) => cells[column]),
      line,
    }
  ));
}

function* lineEntries(text: string, isSlicer: boolean): Generator<Entry> {
  let line = 0;
  for (const written of text.split("\n")) {
    line++;
    const row = written.trim();
    if (row === "" || row.startsWith("#")) continue;
    // ITK-SNAP: the value, red, green, blue, opacity, two flags and the name in quotes.
    const snap = /^(\S+)\s+(\d+)\s+(\d+)\s+(\d+)(?:\s+[\d.,]+){3}\s+"(.*)"/.exec(row);
    if (snap) {
      yield { value: snap[1], name: snap[5], channels: snap.slice(2, 5), line };
      continue;
    }
    // Slicer and FreeSurfer: the value, the name, red, green, blue, and mostly one number more.
    const [value, ...words] = row.replace(/\s#.*/, "").split(/\s+/);
    const numbers = words.length - 1 -
      Math.max(0, words.findLastIndex((word) => parseNumber(word) === undefined));
    if (numbers < 3) {
      throw new FormatError(`Expected a value, a name and a colour, got ${describe(row)}`, {
        line,
      });
    }
    const end = words.length - Math.min(4, numbers),
      name = words.slice(0, end).join(" ").replace(/^"(.*)"$/, "$1");
    yield {
      value,
      name: isSlicer ? name.replaceAll("_", " ") : name,
      channels: words.slice(end, end + 3),
      line,
    };
  }
}
