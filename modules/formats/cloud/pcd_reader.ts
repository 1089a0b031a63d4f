import { BinaryReader, type NumberType, SIZE_OF } from "../io/binary_reader.ts";
import { unpackLZF } from "../io/lempel_ziv.ts";
import { declaredSpace, reportProgress } from "../io/mod.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { type Column, interleave, toValueLists } from "../mesh/columns.ts";
import { noFaces } from "../mesh/list_builder.ts";
import type { MeshFile } from "../mesh/mesh_file.ts";
import { type PcdField, type PcdHeader, readPcdHeader } from "./pcd_header.ts";

export const PCD_NORMAL = ["normal_x", "normal_y", "normal_z"];

export function readPCD(bytes: Uint8Array): MeshFile {
  const text: TextScanner = new TextScanner(bytes, { comments: "#" });
  const header = readPcdHeader(text), space = declaredSpace(text.header());
  if (
    ![..."xyz"].every((axis) =>
      header.fields.some((field) => isKept(field) && field.name.toLowerCase() === axis)
    )
  ) {
    text.fail("FIELDS must include x, y and z");
  }
  const all = header.data === "ascii"
    ? textColumns(text, header)
    : binaryColumns(new BinaryReader(bytes, { start: text.at }), header);
  const columns = new Map(all.map(({ name, values }) => [name.toLowerCase(), values]));
  const take = (names: readonly string[]): Float64Array | undefined => {
    if (!names.every((name) => columns.has(name))) return undefined;
    const rows = interleave(names.map((name) => columns.get(name)!));
    for (const name of names) columns.delete(name);
    return rows;
  };
  const rgba = take(["rgba"]), packed = rgba ?? take(["rgb"]);
  const patch = {
    positions: take([..."xyz"])!,
    normals: take(PCD_NORMAL),
    colors: packed && unpackColors(packed, rgba?.some((value) => value >>> 24 !== 0) ?? false),
    faces: noFaces(),
    valueLists: toValueLists(Array.from(columns, ([name, values]) => ({ name, values }))),
  };
  return { patches: [patch], space };
}

/** Padding and descriptors of many numbers are read past. */
function isKept({ name, count }: PcdField): boolean {
  return count === 1 && name !== "_";
}

/** A colour is four bytes, even where the header calls them a float. */
function isColor({ name, type }: PcdField): boolean {
  return /^rgba?$/i.test(name) && SIZE_OF[type] === 4;
}

function typesOf(fields: readonly PcdField[]): NumberType[] {
  return fields.flatMap(({ type, count }) => Array(count).fill(type));
}

function textColumns(text: TextScanner, { fields, points }: PcdHeader): Column[] {
  // PCL leaves padding out of text.
  const written = fields.filter(({ name }) => name !== "_");
  text.checkRoom(points, typesOf(written), "points");
  const columns = written.map((field) => isKept(field) ? new Float64Array(points) : null);
  for (let point = 0; point < points; point++) {
    if (!text.hasMore()) text.fail(`The file ends after ${point} of its ${points} points`);
    for (let k = 0; k < written.length; k++) {
      for (let i = 0; i < written[k].count; i++) {
        if (!text.hasMoreOnLine()) text.fail(`The line ends before the field "${written[k].name}"`);
        const value = text.number(), column = columns[k];
        if (column) column[point] = value;
      }
    }
    text.endRecord();
  }
  if (text.hasMore()) text.fail("There is more data than the header counts");
  return written.flatMap((field, k) => {
    const values = columns[k];
    if (values && isColor(field) && field.type === "float32") {
      values.set(new Uint32Array(new Float32Array(values).buffer));
    }
    return values ? [{ name: field.name, values }] : [];
  });
}

/** Plain data runs point by point, compressed data field by field. */
function binaryColumns(file: BinaryReader, { fields, points, data }: PcdHeader): Column[] {
  const sizeOf = ({ type, count }: PcdField): number => SIZE_OF[type] * count;
  const byField = data === "binary_compressed" && points > 0;
  const stored = byField ? fields.filter(({ name }) => name !== "_") : fields;
  const pointSize = stored.reduce((sum, field) => sum + sizeOf(field), 0);
  const reader = byField ? unpacked(file, points * pointSize) : file;
  reader.checkRoom(points, typesOf(stored), "points");
  let offset = reader.at;
  return stored.flatMap((field, k) => {
    const type = isColor(field) ? "uint32" : field.type,
      stride = byField ? sizeOf(field) : pointSize;
    const column = { type, offset, stride, count: points };
    offset += sizeOf(field) * (byField ? points : 1);
    reportProgress(k, stored.length);
    return isKept(field) ? [{ name: field.name, values: reader.gather(column) }] : [];
  });
}

function unpacked(file: BinaryReader, expected: number): BinaryReader {
  const packedSize = file.number("uint32"), size = file.number("uint32");
  if (size !== expected) {
    file.fail(`The data unpacks to ${size} bytes, but the header calls for ${expected}`);
  }
  return new BinaryReader(unpackLZF(file.take(packedSize), size, file.location));
}

/** From 0xAARRGGBB. Many programs leave alpha at zero, which does not mean invisible. */
function unpackColors(packed: Float64Array, hasAlpha: boolean): Float64Array {
  const colors = new Float64Array(4 * packed.length);
  for (let i = 0; i < packed.length; i++) {
    for (let k = 0; k < 3; k++) colors[4 * i + k] = (packed[i] >>> (16 - 8 * k) & 255) / 255;
    colors[4 * i + 3] = hasAlpha ? (packed[i] >>> 24) / 255 : 1;
  }
  return colors;
}
