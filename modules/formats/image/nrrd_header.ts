import { describe } from "../../math/checks.ts";
import { FormatError } from "../io/mod.ts";
import { unknownName } from "../../network/suggest.ts";
import { numberedNames } from "./data_files.ts";
import { fieldKey, HeaderField, HeaderFields, HeaderLines } from "./text_header.ts";
import type { StoredType } from "./voxel_bytes.ts";

/** The spellings of each type; the first is the one that is written. */
export const NRRD_TYPES: Record<StoredType, string[]> = {
  "int8": ["int8", "signed char", "int8_t"],
  "unsigned int8": ["uint8", "uchar", "unsigned char", "uint8_t"],
  "int16": ["int16", "short", "short int", "signed short", "signed short int", "int16_t"],
  "unsigned int16": ["uint16", "ushort", "unsigned short", "unsigned short int", "uint16_t"],
  "int32": ["int32", "int", "signed int", "int32_t"],
  "unsigned int32": ["uint32", "uint", "unsigned int", "uint32_t"],
  "int64": [
    "int64",
    "longlong",
    "long long",
    "long long int",
    "signed long long",
    "signed long long int",
    "int64_t",
  ],
  "unsigned int64": [
    "uint64",
    "ulonglong",
    "unsigned long long",
    "unsigned long long int",
    "uint64_t",
  ],
  "float": ["float"],
  "double": ["double"],
};

const FIELD_NAMES = [
  "dimension,type,sizes,encoding,endian,block size,content,number,min,max,old min,old max",
  "data file,line skip,byte skip,sample units,spacings,thicknesses,axis mins,axis maxs",
  "centers,centerings,labels,units,kinds,space,space dimension,space units,space origin",
  "space directions,measurement frame",
].join().split(",");

export interface NrrdHeader {
  readonly fields: HeaderFields;
  /** The writer's own `key:=value` lines. */
  readonly pairs: ReadonlyMap<string, HeaderField>;
  /** What follows the header in its own file. */
  readonly attached: Uint8Array;
  /** The files that hold the data instead. */
  readonly dataFiles?: { readonly names: string[]; readonly line: number };
}

export function isNrrd(bytes: Uint8Array): boolean {
  return /^NRRD00/i.test(firstLine(new HeaderLines(bytes.subarray(0, 256))));
}

export function parseNrrdHeader(bytes: Uint8Array): NrrdHeader {
  const lines = new HeaderLines(bytes);
  const fields = new HeaderFields(), pairs = new Map<string, HeaderField>();
  firstLine(lines);
  let dataFiles: NrrdHeader["dataFiles"];
  for (let text; (text = lines.next()) !== undefined;) {
    if (text === "" && !dataFiles && !fieldFollows(lines)) break;
    if (text === "" || text.startsWith("#")) continue;
    const field = parseField(text, lines.line);
    if (!field) {
      const pair = parsePair(text, lines.line);
      pairs.set(pair.name, pair);
      continue;
    }
    fields.add(field);
    if (fieldKey(field.name) !== "datafile") continue;
    fields.get(field.name); // Refuses a second, different one.
    const listed = /^LIST(\s+\d+)?$/.test(field.text);
    const names = listed ? lines.rest() : numberedNames(field.text, field.line) ?? [field.text];
    dataFiles = { names, line: field.line };
  }
  return { fields, pairs, attached: lines.bytes.subarray(lines.offset), dataFiles };
}

function firstLine(lines: HeaderLines): string {
  let text = lines.next();
  while (text === "") text = lines.next();
  return text ?? "";
}

function isFieldName(name: string): boolean {
  return FIELD_NAMES.some((known) => fieldKey(known) === fieldKey(name));
}

/** An empty line ends the header, unless someone has only spaced it out. */
function fieldFollows(lines: HeaderLines): boolean {
  const ahead = String.fromCharCode(...lines.bytes.subarray(lines.offset, lines.offset + 2000));
  const next = ahead.split(/[\r\n]/).find((text) => !/^\s*(#|$)|:=/.test(text)) ?? "";
  return next.includes(":") && isFieldName(next.split(":")[0]);
}

function parsePair(text: string, line: number): HeaderField {
  const at = text.indexOf(":=");
  const value = text.slice(at + 2).replace(/\\([n\\])/g, (_, code) => code === "n" ? "\n" : "\\");
  return new HeaderField(text.slice(0, at).trim(), value.trim(), line);
}

/** Gives nothing for a key and value of the writer's own. */
function parseField(text: string, line: number): HeaderField | undefined {
  const colon = text.indexOf(":");
  if (colon < 0) {
    throw new FormatError(`A header line must be "field: value", got ${describe(text)}`, { line });
  }
  const name = text.slice(0, colon).trim();
  if (text[colon + 1] !== "=" && isFieldName(name)) {
    return new HeaderField(name, text.slice(colon + 1).trim(), line);
  }
  if (text.includes(":=")) return undefined;
  throw new FormatError(unknownName("NRRD field", name, FIELD_NAMES).message, { line });
}
