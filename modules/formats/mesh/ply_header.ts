import { describe } from "../../math/checks.ts";
import { closestName } from "../../network/suggest.ts";
import { type NumberType, SIZE_OF } from "../io/binary_reader.ts";
import type { TextScanner } from "../io/text_scanner.ts";
import { checkLimit } from "./mesh_checks.ts";
import type { ReadContext } from "./mesh_file.ts";

export interface PlyProperty {
  readonly name: string;
  readonly type: NumberType;
  /** The type of the length, if the property is a list. */
  readonly lengthType?: NumberType;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

export interface PlyHeader {
  readonly format: string;
  readonly comments: string[];
  readonly elements: PlyElement[];
}

const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"];

/** The names of the original specification; `int8` and its like are in use too. */
export const PLY_TYPE_NAMES: Partial<Record<NumberType, string>> = {
  int8: "char",
  uint8: "uchar",
  int16: "short",
  uint16: "ushort",
  int32: "int",
  uint32: "uint",
  float32: "float",
  float64: "double",
};

/** Leaves the scanner on the first byte of the data. */
export function readPlyHeader(text: TextScanner, context: ReadContext): PlyHeader {
  text.expect("ply");
  const comments: string[] = [], elements: PlyElement[] = [];
  let format, declarations = 0, stray: string | undefined;
  while (!text.accept("end_header")) {
    if (text.accept("comment") || text.accept("obj_info")) comments.push(text.restOfLine());
    else if (text.accept("format")) format = readFormat(text);
    else if (text.accept("element")) {
      checkLimit(++declarations, "columns", text.location);
      const name = text.word().toLowerCase();
      elements.push({ name, count: text.count(`"${name}" elements`), properties: [] });
    } else if (elements.length > 0 && text.accept("property")) {
      checkLimit(++declarations, "columns", text.location);
      const lengthType = text.accept("list") ? readType(text) : undefined;
      elements.at(-1)!.properties.push({
        lengthType,
        type: readType(text),
        name: text.restOfLine(),
      });
    } else comments.push(stray = readStrayLine(text));
  }
  if (stray) context.note(`Took unknown header lines such as ${describe(stray)} for comments`);
  if (!format) text.fail('The header has no "format" line');
  text.endRecord();
  text.nextLine();
  return { format, comments, elements };
}

/** A comment that lacks its keyword. Data, or a misspelt declaration, must not pass for one. */
function readStrayLine(text: TextScanner): string {
  const line = text.restOfLine(), [word] = line.split(/\s/, 1);
  const isData = !/^[^-+.\d]/.test(line) || /[^\P{Cc}\t]/u.test(line);
  const declares = /^\S+\s+((list|u?(char|short|int)\d*|float\d*|double)\s|(vertex|face)\s+\d+$)/i
    .test(line);
  if (!isData && !declares && !closestName(word, ["element", "property", "end_header"])) {
    return line;
  }
  text.unexpected('"element", "property", "comment" or "end_header"', word);
}

function readFormat(text: TextScanner): string {
  const format = text.word().toLowerCase();
  if (!FORMATS.includes(format)) text.unexpected(`one of ${FORMATS.join(", ")}`, format);
  text.skipLine();
  return format;
}

function readType(text: TextScanner): NumberType {
  const name = text.word().toLowerCase();
  const types = Object.keys(SIZE_OF) as NumberType[];
  return types.find((type) => type === name || PLY_TYPE_NAMES[type] === name) ??
    text.fail(`Unknown property type ${describe(name)}`);
}
