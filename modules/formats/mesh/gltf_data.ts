/** The document and the arrays of a glTF 2.0 file, whose every value is checked on use. @module */
import { describe } from "../../math/checks.ts";
import { BinaryReader, type NumberType, SIZE_OF } from "../io/binary_reader.ts";
import { type JsonRecord, parseJson, recordOf } from "../io/json.ts";
import { budgetFor, decodeBase64, decodeText, FormatError, headOf, readPartOf } from "../io/mod.ts";
import { unescapeName } from "./columns.ts";
import { isIndex } from "./mesh_checks.ts";

const TYPES: Record<string, NumberType> = {
  5120: "int8",
  5121: "uint8",
  5122: "int16",
  5123: "uint16",
  5125: "uint32",
  5126: "float32",
};
const WIDTHS: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4 };

export function isGlb(bytes: Uint8Array): boolean {
  return headOf(bytes, 4) === "glTF";
}

export function listOf(value: unknown = [], what: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new FormatError(`"${what}" must be a list, got ${describe(value)}`);
}

export function numbersOf(value: unknown, count: number, what: string): number[] {
  const list = listOf(value, what);
  if (list.length === count && list.every(Number.isFinite)) return list as number[];
  throw new FormatError(`"${what}" must be ${count} numbers, got ${describe(value)}`);
}

function countOf(value: unknown, what: string): number {
  if (typeof value === "number" && isIndex(value, Infinity)) return value;
  throw new FormatError(`"${what}" must be a whole number from 0, got ${describe(value)}`);
}

export class GltfData {
  readonly root: JsonRecord;
  readonly #path: string;
  readonly #buffers = new Map<JsonRecord, Uint8Array>();
  readonly #chunk?: Uint8Array;
  #size: number;
  #spent = 0;

  constructor(bytes: Uint8Array, path: string) {
    const chunks = isGlb(bytes) ? chunksOf(bytes) : [bytes];
    this.root = recordOf(parseJson(decodeText(chunks[0])));
    this.#chunk = chunks[1];
    this.#path = path;
    this.#size = bytes.length;
    const { version } = recordOf(this.root.asset);
    if (typeof version !== "string" || !version.startsWith("2.")) {
      throw new FormatError(`Expected glTF 2, got the version ${describe(version)}`);
    }
  }

  /** An entry of one of the document's lists. */
  item(list: string, index: unknown): JsonRecord {
    const item = listOf(this.root[list], list)[countOf(index, `index into ${list}`)];
    if (item === recordOf(item)) return recordOf(item);
    throw new FormatError(`"${list}" has no entry ${index}`);
  }

  /** The rows of an accessor, which must have one of the given widths. */
  accessor(index: unknown, widths: readonly number[]): { values: Float64Array; width: number } {
    const accessor = this.item("accessors", index), width = widthOf(accessor);
    if (!widths.includes(width)) {
      throw new FormatError(`Accessor ${index} cannot be of the type ${describe(accessor.type)}`);
    }
    const type = typeOf(accessor), count = countOf(accessor.count, "count");
    const values = this.#rows(accessor, { type, width, count });
    if (accessor.sparse !== undefined) {
      const sparse = recordOf(accessor.sparse), changed = countOf(sparse.count, "count");
      const indices = recordOf(sparse.indices);
      const rows = this.#rows(recordOf(sparse.values), { type, width, count: changed });
      this.#rows(indices, { type: typeOf(indices), width: 1, count: changed }).forEach((row, i) => {
        if (!isIndex(row, count)) throw new FormatError(`Accessor ${index} has no row ${row}`);
        values.set(rows.subarray(width * i, width * (i + 1)), width * row);
      });
    }
    if (accessor.normalized !== true || type === "float32") return { values, width };
    const full = 2 ** (8 * SIZE_OF[type] - (type.startsWith("int") ? 1 : 0)) - 1;
    return { values: values.map((value) => Math.max(-1, value / full)), width };
  }

  /** Rows without a buffer view are zeros. */
  #rows(
    source: JsonRecord,
    { type, width, count }: { type: NumberType; width: number; count: number },
  ): Float64Array {
    const view = source.bufferView === undefined
      ? undefined
      : this.item("bufferViews", source.bufferView);
    const buffer = view && this.#buffer(this.item("buffers", view.buffer));
    // Nodes may use a mesh any number of times, and the files beside it count once they are read.
    budgetFor(this.#size)(this.#spent += 8 * width * count);
    if (!view || !buffer || count === 0) return new Float64Array(width * count);
    const start = countOf(view.byteOffset ?? 0, "byteOffset"), rowBytes = width * SIZE_OF[type];
    const bytes = buffer.subarray(start, start + countOf(view.byteLength, "byteLength"));
    const offset = countOf(source.byteOffset ?? 0, "byteOffset");
    const stride = countOf(view.byteStride ?? 0, "byteStride") || rowBytes;
    if (stride < rowBytes || offset + (count - 1) * stride + rowBytes > bytes.length) {
      throw new FormatError(`Buffer view ${source.bufferView} is too short for its ${count} rows`);
    }
    const values = new Float64Array(width * count), reader = new BinaryReader(bytes);
    for (let k = 0; k < width; k++) {
      reader.gather(
        { type, offset: offset + k * SIZE_OF[type], stride, count },
        values.subarray(k),
        width,
      );
    }
    return values;
  }

  #buffer(buffer: JsonRecord): Uint8Array {
    if (!this.#buffers.has(buffer)) this.#buffers.set(buffer, this.#load(buffer.uri));
    return this.#buffers.get(buffer)!;
  }

  #load(uri: unknown): Uint8Array {
    if (uri === undefined && this.#chunk) return this.#chunk;
    if (typeof uri !== "string") throw new FormatError("A buffer has no data");
    const embedded = /^data:[^,]*;base64,/.exec(uri);
    if (embedded) return decodeBase64(uri.slice(embedded[0].length));
    const bytes = readPartOf(this.#path, unescapeName(uri));
    this.#size += bytes.length;
    return bytes;
  }
}

/** The number of components, or 0 for a matrix or an unknown type. */
export function widthOf({ type }: JsonRecord): number {
  return typeof type === "string" && Object.hasOwn(WIDTHS, type) ? WIDTHS[type] : 0;
}

function typeOf({ componentType }: JsonRecord): NumberType {
  const type = TYPES[countOf(componentType, "componentType")];
  if (type) return type;
  throw new FormatError(`The componentType ${componentType} is unknown`);
}

/** The JSON of a GLB file, and its binary data if it has any. */
function chunksOf(bytes: Uint8Array): Uint8Array[] {
  const reader = new BinaryReader(bytes, { start: 4 }), version = reader.number("uint32");
  if (version !== 2) reader.fail(`Expected glTF 2, got the version ${version}`);
  const size = reader.number("uint32"), chunks: Uint8Array[] = [];
  if (size > bytes.length) reader.fail(`The file is cut short of its ${size} bytes`);
  for (const kind of ["JSON", "BIN"]) {
    if (chunks.length > 0 && reader.at >= size) break;
    const length = reader.number("uint32"), fits = reader.text(4) === kind;
    if (fits) chunks.push(reader.take(length));
    else if (kind === "JSON") reader.fail("The first chunk is not JSON");
  }
  return chunks;
}
