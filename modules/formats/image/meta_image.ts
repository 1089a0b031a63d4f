import { PagedImage, type VoxelArray } from "../../geometry/image/paged_image.ts";
import { voxelCount, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { describe } from "../../math/checks.ts";
import { length, normalize, scale, type Vec3 } from "../../math/vector.ts";
import { deflate, FormatError, inflate, type Space } from "../io/mod.ts";
import { numberedNames, readDataFiles } from "./data_files.ts";
import { completeAxes, type Grid, gridOf, scaleGrid, TO_LPS, voxelToWorldOf } from "./grid.ts";
import type { LoadedImage } from "./loaded_image.ts";
import { fieldKey, HeaderField, HeaderFields, HeaderLines, parseVoxels } from "./text_header.ts";
import {
  appendVoxels,
  bytesOf,
  bytesPerVoxel,
  checkedCount,
  decodeVoxels,
  permuteAxes,
  separateChannels,
  type StoredType,
  surplusNotes,
  type VoxelLayout,
} from "./voxel_bytes.ts";

const TYPES: Record<string, StoredType> = {
  met_char: "int8",
  met_uchar: "unsigned int8",
  met_short: "int16",
  met_ushort: "unsigned int16",
  met_int: "int32",
  met_uint: "unsigned int32",
  met_long: "int32",
  met_ulong: "unsigned int32",
  met_long_long: "int64",
  met_ulong_long: "unsigned int64",
  met_float: "float",
  met_double: "double",
};

const TRUTH = { true: true, false: false, t: true, f: false, 1: true, 0: false };
const MILLIMETRES = { "?": 1, um: 0.001, mm: 1, cm: 10 };
const OWN_FIELD =
  /^(?:ObjectType|NDims|DimSize|Element|Binary|Compressed|HeaderSize|DistanceUnits|TransformMatrix|Rotation|Orientation|Origin|Offset|Position)/i;
const FIELD = /^([^=:]*)[=:](.*)$/s;

export function isMetaImage(bytes: Uint8Array): boolean {
  const lines = new HeaderLines(bytes.subarray(0, 4096)).rest();
  return lines.some((line) => /^(NDims|DimSize)\s*[=:]/i.test(line));
}

export function readMetaImage(bytes: Uint8Array, path: string, undeclared: Space): LoadedImage {
  const lines = new HeaderLines(bytes);
  const fields = parseFields(lines);
  fields.get("ObjectType")?.choice({ image: true });
  const [dimensions] = fields.require("NDims").integers(1, 1, 10);
  const sizes = fields.require("DimSize").integers(dimensions, 1);
  const [channels] = fields.get("ElementNumberOfChannels")?.integers(1, 1) ?? [1];
  const notes: string[] = [];
  const voxelToWorld = voxelToWorldOf(scaleGrid(
    metaGrid(fields, dimensions, notes),
    scale(TO_LPS[undeclared], fields.get("DistanceUnits")?.choice(MILLIMETRES) ?? 1),
  ));
  const typeField = fields.require("ElementType");
  const type = typeField.choice(TYPES, typeField.text.replace(/_ARRAY$/i, ""));
  const layout = {
    type,
    count: checkedCount(channels > 1 ? [...sizes, channels] : sizes, type),
    bigEndian: fields.get("BinaryDataByteOrderMSB", "ElementByteOrderMSB")?.choice(TRUTH) ?? false,
  };
  const dataNotes: string[] = [];
  const stored = readVoxels({ fields, lines, path }, layout, dataNotes);
  const [x, y = 1, z = 1, t = 1, ...rest] = sizes;
  const extent = [x, y, z, channels, t, voxelCount(rest)];
  const data = separateChannels(stored, channels, t * voxelCount(rest));
  return {
    image: PagedImage.from({ data, extent, voxelToWorld }),
    notes: [...notes, ...dataNotes.slice(0, 1)],
  };
}

/** An `.mha` file: the header, and the voxels with their channels side by side. */
export function encodeMetaImage(image: PagedImage, compressed: boolean): Uint8Array {
  const { origin, axes } = gridOf(image), extent = image.imageExtent();
  const [x, y, z, c, t, u] = extent;
  const sizes = [x, y, z, t, u].slice(0, u > 1 ? 5 : t > 1 ? 4 : 3);
  const plain = bytesOf(permuteAxes(image.data, extent, [3, 0, 1, 2, 4, 5]));
  const voxels = compressed ? deflate(plain) : plain, directions = axes.map(normalize);
  const each = (value: (axis: number) => number | string): string =>
    sizes.map((_, axis) => value(axis)).join(" ");
  const type = Object.keys(TYPES).find((name) => TYPES[name] === voxelTypeOf(image.data))!;
  const lines = [
    "ObjectType = Image",
    `NDims = ${sizes.length}`,
    "BinaryData = True",
    "BinaryDataByteOrderMSB = False",
    `CompressedData = ${compressed ? "True" : "False"}`,
    ...compressed ? [`CompressedDataSize = ${voxels.length}`] : [],
    `TransformMatrix = ${each((row) => each((k) => directions[row]?.[k] ?? Number(row === k)))}`,
    `Offset = ${each((axis) => origin[axis] ?? 0)}`,
    `ElementSpacing = ${each((axis) => axis < 3 ? length(axes[axis]) : 1)}`,
    `DimSize = ${sizes.join(" ")}`,
    ...c > 1 ? [`ElementNumberOfChannels = ${c}`] : [],
    `ElementType = ${type.toUpperCase()}`,
    "ElementDataFile = LOCAL\n",
  ];
  return appendVoxels(new TextEncoder().encode(lines.join("\n")), voxels);
}

/** Stops at the voxels, or at the names of their files. A detached header is read to its end. */
function parseFields(lines: HeaderLines): HeaderFields {
  const fields = new HeaderFields();
  for (let text; (text = lines.next()) !== undefined;) {
    if (text === "" || /^(#|\/\/)/.test(text)) continue;
    const [, name, value] = FIELD.exec(text) ?? [];
    if (value === undefined) {
      // ITK writes metadata that has line breaks as it is.
      if (!OWN_FIELD.test(text)) continue;
      throw new FormatError(`A header line must be "Field = value", got ${describe(text)}`, {
        line: lines.line,
      });
    }
    const field = new HeaderField(name.trim(), value.trim(), lines.line);
    fields.add(field);
    if (fieldKey(name) === "elementdatafile" && (isLocal(field) || isList(field))) break;
  }
  return fields;
}

function isLocal(source: HeaderField): boolean {
  return /^LOCAL$/i.test(source.text);
}

function isList(source: HeaderField): boolean {
  return /^LIST(\s+\d+D?)?$/i.test(source.text);
}

function metaGrid(fields: HeaderFields, dimensions: number, notes: string[]): Grid {
  // A slice that was cut from a volume often keeps the third number.
  const forEachAxis = (field?: HeaderField): number[] | undefined => {
    const count = field?.text.split(/\s+/).length ?? 0;
    if (count <= dimensions) return field?.numbers(dimensions);
    notes.push(`${field!.name} has ${count} values for ${dimensions} axes; the first count.`);
    return field!.numbers(count).slice(0, dimensions);
  };
  const inSpace = ([x, y = 0, z = 0]: number[]): Vec3 => [x, y, z];
  const spacing = forEachAxis(fields.get("ElementSpacing", "ElementSize"));
  const matrix = fields.get("TransformMatrix", "Rotation", "Orientation")?.numbers(dimensions ** 2);
  // Each row of the matrix is the direction of one axis.
  const axes = completeAxes([]).slice(0, dimensions).map((unit, i) =>
    scale(
      matrix ? inSpace(matrix.slice(i * dimensions, (i + 1) * dimensions)) : unit,
      spacing?.[i] ?? 1,
    )
  );
  const origin = forEachAxis(fields.get("Origin", "Offset", "Position")) ?? [0];
  return { origin: inSpace(origin), axes: completeAxes(axes) };
}

function readVoxels(
  { fields, lines, path }: { fields: HeaderFields; lines: HeaderLines; path: string },
  layout: VoxelLayout,
  notes: string[],
): VoxelArray {
  const source = fields.require("ElementDataFile");
  const binary = fields.get("BinaryData")?.choice(TRUTH) ?? true;
  const compressed = fields.get("CompressedData")?.choice(TRUTH) ?? false;
  const [headerSize] = fields.get("HeaderSize")?.integers(1, -1) ?? [0];
  const decode = (bytes: Uint8Array, share: VoxelLayout, start = 0): VoxelArray => {
    const size = share.count * bytesPerVoxel(share.type);
    const offset = headerSize > 0 ? headerSize : start;
    if (!binary) return parseVoxels(bytes, offset, share);
    if (compressed) {
      return decodeVoxels(inflate(bytes.subarray(offset), size, { offset }), 0, share);
    }
    const atEnd = headerSize < 0 ? Math.max(start, bytes.length - size) : offset;
    notes.push(...surplusNotes(bytes, atEnd, share));
    return decodeVoxels(bytes, atEnd, share);
  };
  if (isLocal(source)) return decode(lines.bytes, layout, lines.offset);
  const { text, line } = source;
  const names = isList(source) ? lines.rest() : numberedNames(text, line) ?? [text];
  return readDataFiles({ headerPath: path, names, line }, layout, decode);
}
