import { colorBytes } from "../../geometry/colors.ts";
import { type IndexLists, listCount } from "../../geometry/wem/index_lists.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { ByteWriter, type WrittenType } from "../io/byte_writer.ts";
import { deflate, escapeXml } from "../io/mod.ts";
import type { Column } from "./columns.ts";
import { ALL_BUT_EDGES } from "./losses.ts";
import { PATCH_LIST, patchList } from "./patch_list.ts";
import {
  columnsOf,
  columnType,
  merged,
  numberText,
  realType,
  type Writer,
  type WriteSettings,
} from "./writing.ts";

export const VTP_WRITER: Writer = {
  encodings: ["compressed", "binary", "ascii"],
  keeps: ALL_BUT_EDGES,
  write: writeVTP,
};

const TYPE_NAMES = {
  uint8: "UInt8",
  int32: "Int32",
  uint32: "UInt32",
  float32: "Float32",
  float64: "Float64",
};
const BLOCK_BYTES = 2 ** 20;

export interface DataArray {
  readonly name: string;
  readonly type: WrittenType;
  readonly width?: number;
  readonly values: ArrayLike<number>;
  /** The attribute of the section that names this array. */
  readonly role?: "Normals" | "Scalars" | "Vectors";
}

/** One piece of polygonal data, whose cells are all of one kind. */
export interface PolyData {
  readonly positions: Float64Array;
  readonly kind: "Verts" | "Lines" | "Polys";
  readonly cells: IndexLists;
  readonly pointData: readonly DataArray[];
  readonly cellData: readonly DataArray[];
  /** Texts about the whole, by name. Empty ones are left out. */
  readonly texts?: Readonly<Record<string, string>>;
}

function writeVTP(patches: readonly WEMPatch[], settings: WriteSettings): Uint8Array {
  const patch = merged(patches);
  return writePolyData({
    positions: patch.positions,
    kind: "Polys",
    cells: patch.faces,
    pointData: pointArrays(patch, settings),
    cellData: columnsOf(patch, "face").map((column) => listArray(column, settings)),
    texts: { [PATCH_LIST]: patchList(patches, patch) },
  }, settings);
}

export function writePolyData(data: PolyData, settings: WriteSettings): Uint8Array {
  const { positions, kind, cells, texts } = data;
  const counts = ["Verts", "Lines", "Strips", "Polys"].map((each) =>
    `NumberOf${each}="${each === kind ? listCount(cells) : 0}"`
  );
  const compressor = settings.encoding === "compressed"
    ? ' compressor="vtkZLibDataCompressor"'
    : "";
  const output = new ByteWriter().lines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt32"${compressor}>`,
    "<PolyData>",
    "<FieldData>",
    ...Object.entries({ SPACE: settings.space, ...texts }).flatMap(([name, text]) =>
      text ? textArray(name, text) : []
    ),
    "</FieldData>",
    `<Piece NumberOfPoints="${positions.length / 3}" ${counts.join(" ")}>`,
  ]);
  const sections: Record<string, readonly DataArray[]> = {
    PointData: data.pointData,
    CellData: data.cellData,
    Points: [{ name: "Points", type: realType(positions, settings), width: 3, values: positions }],
    [kind]: [
      { name: "connectivity", type: "int32", values: cells.items },
      { name: "offsets", type: "int32", values: cells.starts.subarray(1) },
    ],
  };
  for (const [section, arrays] of Object.entries(sections)) {
    const roles = arrays.map(({ role, name }) => role ? ` ${role}="${escapeXml(name)}"` : "");
    output.text(`<${section}${roles.join("")}>\n`);
    for (const array of arrays) writeArray(output, array, settings);
    output.text(`</${section}>\n`);
  }
  return output.lines(["</Piece>", "</PolyData>", "</VTKFile>"]).finish();
}

function pointArrays(patch: WEMPatch, settings: WriteSettings): DataArray[] {
  const { normals, colors } = patch.data;
  const free = (name: string): string =>
    patch.getPrimitiveValueList(name) ? free(`${name}_`) : name;
  const arrays = columnsOf(patch, "node").map((column) => listArray(column, settings));
  if (colors) {
    const bytes = colorBytes(colors), exact = bytes.every((byte, i) => byte / 255 === colors[i]);
    const data = exact
      ? { type: "uint8" as const, values: bytes }
      : { type: realType(colors, settings), values: colors };
    arrays.unshift({ name: free("RGBA"), width: 4, ...data });
  }
  if (arrays.length > 0) arrays[0] = { ...arrays[0], role: "Scalars" };
  if (normals) {
    arrays.push({
      name: free("Normals"),
      role: "Normals",
      type: realType(normals, settings),
      width: 3,
      values: normals,
    });
  }
  return arrays;
}

export function listArray(column: Column, settings: WriteSettings): DataArray {
  return { ...column, type: columnType(column, settings) };
}

/** VTK spells a string as its character codes and a final zero. */
function textArray(name: string, text: string): string {
  const codes = new TextEncoder().encode(`${text}\0`).join(" ");
  return `<Array type="String" Name="${name}" NumberOfTuples="1" format="ascii">${codes}</Array>`;
}

function writeArray(
  output: ByteWriter,
  { name, type, width = 1, values }: DataArray,
  settings: WriteSettings,
): void {
  const format = settings.encoding === "ascii" ? "ascii" : "binary";
  output.text(`<DataArray type="${TYPE_NAMES[type]}" Name="${escapeXml(name)}" `);
  output.text(`NumberOfComponents="${width}" format="${format}">\n`);
  if (format === "ascii") {
    for (let i = 0; i < values.length; i++) {
      output.text(numberText(values[i], settings) + (i % 12 === 11 ? "\n" : " "));
    }
  } else {
    const bytes = new ByteWriter().numbers(type, values).finish();
    for (const part of settings.encoding === "compressed" ? compressed(bytes) : [withSize(bytes)]) {
      output.base64(part);
    }
  }
  output.text("\n</DataArray>\n");
}

function withSize(bytes: Uint8Array): Uint8Array {
  return new ByteWriter().number("uint32", bytes.length).bytes(bytes).finish();
}

/** The table of block sizes and the blocks, which are encoded separately. */
function compressed(bytes: Uint8Array): Uint8Array[] {
  const blocks = pieces(bytes, BLOCK_BYTES).map((block) => deflate(block, 3));
  const sizes = [
    blocks.length,
    BLOCK_BYTES,
    bytes.length % BLOCK_BYTES,
    ...blocks.map(({ length }) => length),
  ];
  const data = blocks.reduce((all, block) => all.bytes(block), new ByteWriter());
  return [new ByteWriter().numbers("uint32", sizes).finish(), data.finish()];
}

function pieces(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from(
    { length: Math.ceil(bytes.length / size) },
    (_, i) => bytes.subarray(i * size, (i + 1) * size),
  );
}
