/** The sections of a legacy VTK file: points, cells and arrays, as text or binary. @module */
import { type IndexLists, listCount } from "../../geometry/wem/index_lists.ts";
import { describe } from "../../math/checks.ts";
import { BinaryReader, type NumberType, SIZE_OF } from "../io/binary_reader.ts";
import { type FileLocation, FormatError } from "../io/format_error.ts";
import { LIMITS } from "../io/limits.ts";
import type { TextScanner } from "../io/text_scanner.ts";
import type { CellKind } from "./cells.ts";
import { unescapeName } from "./columns.ts";
import { checkLimit, isIndex } from "./mesh_checks.ts";
import {
  cellLists,
  kindsOfTypes,
  POLY_DATA_KINDS,
  unpackBits,
  type VtkArray,
  type VtkPiece,
} from "./vtk_data.ts";

const CELL_SECTIONS = ["vertices", "lines", "polygons", "triangle_strips"];

const TYPES: Record<string, NumberType> = {
  bit: "uint8",
  char: "int8",
  signed_char: "int8",
  unsigned_char: "uint8",
  short: "int16",
  unsigned_short: "uint16",
  int: "int32",
  unsigned_int: "uint32",
  long: "int64",
  unsigned_long: "uint64",
  vtkidtype: "int32",
  float: "float32",
  double: "float64",
};

/** The components of attributes that are declared by a name and a type alone. */
const WIDTHS: Record<string, number> = {
  normals: 3,
  vectors: 3,
  tensors: 9,
  tensors6: 6,
  global_ids: 1,
  pedigree_ids: 1,
  edge_flags: 1,
};

type Declaration = Pick<VtkArray, "name" | "width" | "role"> & { readonly tuples: number };

export class SectionReader {
  /** The first entry of each text array. */
  readonly strings = new Map<string, string>();
  readonly #text: TextScanner;
  readonly #binary: boolean;
  readonly #keepsBytes: boolean;

  constructor(text: TextScanner, binary: boolean, keepsBytes: boolean) {
    this.#keepsBytes = keepsBytes;
    this.#text = text;
    this.#binary = binary;
  }

  readPiece(): VtkPiece {
    const text: TextScanner = this.#text;
    const cells = new Map<string, IndexLists>(),
      pointData: VtkArray[] = [],
      cellData: VtkArray[] = [];
    let points: VtkArray | undefined, kinds: CellKind[] = [];
    let scope = { arrays: [] as VtkArray[], tuples: 0 };
    while (text.hasMore()) {
      const section = text.word().toLowerCase();
      if (section === "points") {
        points = this.#array(
          { name: "points", width: 3, tuples: text.count("points") },
          text.word(),
        );
      } else if (section === "cells" || CELL_SECTIONS.includes(section)) {
        cells.set(section, this.#cells((points?.values.length ?? 0) / 3));
      } else if (section === "cell_types") {
        kinds = kindsOfTypes(this.#numbers("int", text.count("cells"), "cell types"));
      } else if (section === "point_data" || section === "cell_data") {
        scope = {
          arrays: section === "point_data" ? pointData : cellData,
          tuples: text.count("entries"),
        };
      } else {
        scope.arrays.push(...this.arrays(section, scope.tuples));
        checkLimit(scope.arrays.length, "columns", this.#location());
      }
    }
    if (!points) text.fail("There is no POINTS section");
    const mixed = cells.get("cells");
    if (mixed && listCount(mixed) !== kinds.length) {
      text.fail("CELLS and CELL_TYPES differ in number");
    }
    const blocks = mixed
      ? [{ lists: mixed, kinds }]
      : CELL_SECTIONS.flatMap((section, i) =>
        cells.has(section) ? [{ lists: cells.get(section)!, kinds: POLY_DATA_KINDS[i] }] : []
      );
    return { points, blocks, pointData, cellData };
  }

  /** The arrays of numbers in an attribute or a field, whose keyword has been read. */
  arrays(section: string, tuples: number): VtkArray[] {
    const arrays = section === "field" ? this.#field() : [this.#attribute(section, tuples)];
    return arrays.filter((array) => array !== undefined);
  }

  #cells(nodeCount: number): IndexLists {
    const text = this.#text, count = text.count("cells"), size = text.count("indices");
    const afterCounts = text.at;
    if (text.accept("offsets")) {
      const offsets = this.#numbers(text.word(), count, "offsets");
      text.expect("connectivity");
      const { values, location } = this.#numbers(text.word(), size, "indices");
      if (offsets.values[0]) throw new FormatError("The first offset must be 0", offsets.location);
      return cellLists({ ends: offsets.values.subarray(1), nodes: values }, nodeCount, location);
    }
    // Before version 5, each cell is its length and then its nodes.
    text.at = afterCounts;
    if (count > size) text.fail(`${count} cells do not fit into ${size} numbers`);
    const { values, location } = this.#numbers("int", size, "indices");
    const ends = new Float64Array(count);
    let from = 0, to = 0;
    for (let cell = 0; cell < count; ends[cell++] = to) {
      const length = values[from++];
      if (!isIndex(length, size - from + 1)) {
        throw new FormatError(
          `Cell ${cell} does not fit into the ${size} numbers stated`,
          location,
        );
      }
      for (let i = 0; i < length; i++) values[to++] = values[from++];
    }
    return cellLists({ ends, nodes: values.subarray(0, size - count) }, nodeCount, location);
  }

  #attribute(role: string, tuples: number): VtkArray | undefined {
    const text: TextScanner = this.#text;
    const name = (): string => unescapeName(text.word());
    const colorType = this.#binary ? "unsigned_char" : "float";
    if (Object.hasOwn(WIDTHS, role)) {
      return this.#array({ name: name(), role, tuples, width: WIDTHS[role] }, text.word());
    }
    if (role === "color_scalars" || role === "texture_coordinates") {
      const declaration = { name: name(), role, tuples, width: text.count("components") };
      return this.#array(declaration, role === "color_scalars" ? colorType : text.word());
    }
    if (role === "lookup_table") {
      this.#array({ name: name(), width: 4, tuples: text.count("colours") }, colorType);
      return undefined;
    }
    if (role !== "scalars") this.#fail(`Unknown section ${describe(role.toUpperCase())}`);
    const declaration = { name: name(), role, tuples }, type = text.word();
    const width = text.hasMoreOnLine() ? text.count("components") : 1, afterWidth = text.at;
    if (text.accept("lookup_table")) text.word();
    else text.at = afterWidth;
    return this.#array({ ...declaration, width }, type);
  }

  #field(): (VtkArray | undefined)[] {
    const text = this.#text;
    text.word();
    const length = text.count("arrays");
    checkLimit(length, "columns", this.#location());
    return Array.from({ length }, () => {
      if (text.accept("null_array")) return undefined;
      const name = unescapeName(text.word());
      return this.#array(
        { name, width: text.count("components"), tuples: text.count("tuples") },
        text.word(),
      );
    });
  }

  /** `undefined` for an array of text. */
  #array({ tuples, ...declaration }: Declaration, typeName: string): VtkArray | undefined {
    const { name, width } = declaration;
    if (width === 0) this.#fail(`"${name}" has no components`);
    if (!/^(utf8_)?string$/i.test(typeName)) {
      return { ...declaration, ...this.#numbers(typeName, tuples, `numbers of "${name}"`, width) };
    }
    this.#text.nextLine();
    for (let i = 0; i < width * tuples; i++) {
      const entry = this.#string();
      if (i === 0) this.strings.set(name, entry);
    }
    this.#skipMetadata(width);
    return undefined;
  }

  #string(): string {
    const text = this.#text, reader = new BinaryReader(text.bytes, { start: text.at });
    if (!this.#binary) {
      if (reader.remaining === 0) text.unexpected("a line of text", "");
      const line = text.restOfLine();
      text.nextLine();
      return unescapeName(line);
    }
    // The top two bits say whether the length takes 8, 4, 2 or 1 bytes.
    const first = reader.number("uint8");
    const length = reader.take((8 >> (first >> 6)) - 1).reduce(
      (sum, byte) => 256 * sum + byte,
      first & 63,
    );
    const entry = reader.text(length);
    text.at = reader.at;
    return entry;
  }

  #numbers(
    typeName: string,
    tuples: number,
    what: string,
    width = 1,
  ): Pick<VtkArray, "type" | "values" | "location" | "stored"> {
    const text = this.#text, type = this.#type(typeName), location = this.#location();
    const count = width * tuples;
    let values: Float64Array = new Float64Array(), stored;
    if (this.#binary) {
      text.nextLine();
      const reader = new BinaryReader(text.bytes, { start: text.at, littleEndian: false });
      if (typeName.toLowerCase() === "bit") {
        values = unpackBits(reader.take(Math.ceil(count / 8)), count);
      } else if (this.#keepsBytes) {
        stored = { bytes: reader.take(count * SIZE_OF[type]), bigEndian: true };
      } else values = reader.numbers(type, count, what);
      text.at = reader.at;
    } else values = text.numbers(type, count, what);
    this.#skipMetadata(width);
    return { type, values, location, stored };
  }

  #type(word: string): NumberType {
    const name = word.toLowerCase(), sized = name.replace(/^vtktype/, "");
    if (Object.hasOwn(TYPES, name)) return TYPES[name];
    if (Object.hasOwn(SIZE_OF, sized)) return sized as NumberType;
    this.#fail(`Unknown data type ${describe(word)}`);
  }

  /** Component names, one line each and maybe empty, then other lines up to an empty one. */
  #skipMetadata(width: number): void {
    const text = this.#text;
    if (!text.accept("metadata")) return;
    for (text.nextLine(); text.hasMoreOnLine(); text.nextLine()) {
      const names = text.accept("component_names") ? Math.min(width, LIMITS.columns) : 0;
      for (let i = 0; i < names; i++) text.nextLine();
    }
  }

  #location(): FileLocation {
    return this.#binary ? { offset: this.#text.at } : this.#text.location;
  }

  #fail(problem: string): never {
    throw new FormatError(problem, this.#location());
  }
}
