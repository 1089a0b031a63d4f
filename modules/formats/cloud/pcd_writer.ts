import { colorBytes } from "../../geometry/colors.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { SIZE_OF } from "../io/binary_reader.ts";
import { ByteWriter } from "../io/byte_writer.ts";
import { packLZF } from "../io/lempel_ziv.ts";
import { type RecordField, RecordWriter, tripleFields } from "../mesh/records.ts";
import { columnsOf, columnType, merged, type Writer, type WriteSettings } from "../mesh/writing.ts";
import { PCD_NORMAL } from "./pcd_reader.ts";

export const PCD_WRITER: Writer = {
  encodings: ["binary", "ascii", "compressed"],
  keeps: ["no faces", "node colours", "opacity", "node lists"],
  write: writePCD,
};

function writePCD(patches: readonly WEMPatch[], settings: WriteSettings): Uint8Array {
  const patch = merged(patches), { positions, normals, colors } = patch.data;
  const count = patch.getNumNodes(), records = new RecordWriter(settings), { output } = records;
  const fields: RecordField[] = [
    ...tripleFields([..."xyz"], positions, settings),
    ...colors ? [colorField(colorBytes(colors))] : [],
    ...normals ? tripleFields(PCD_NORMAL, normals, settings) : [],
    ...columnsOf(patch, "node").map((column) => ({
      ...column,
      type: columnType(column, settings),
    })),
  ];
  const row = (describe: (field: RecordField) => string | number): string =>
    fields.map(describe).join(" ");
  output.lines([
    `# .PCD v0.7 SPACE=${settings.space}`,
    "VERSION 0.7",
    `FIELDS ${row(({ name }) => name)}`,
    `SIZE ${row(({ type }) => SIZE_OF[type])}`,
    `TYPE ${row(({ type }) => type[0].toUpperCase())}`,
    `COUNT ${row(() => 1)}`,
    `WIDTH ${count}`,
    "HEIGHT 1",
    "VIEWPOINT 0 0 0 1 0 0 0",
    `POINTS ${count}`,
    `DATA ${settings.encoding === "compressed" ? "binary_compressed" : settings.encoding}`,
  ]);
  if (settings.encoding === "compressed") {
    const plain = fields.reduce(
      (all, { type, values }) => all.numbers(type, values),
      new ByteWriter(),
    );
    const packed = packLZF(plain.finish());
    output.numbers("uint32", [packed.length, plain.length]).bytes(packed);
  } else for (let point = 0; point < count; point++) records.record(fields, point);
  return output.finish();
}

function colorField(bytes: Uint8Array): RecordField {
  const values = new Uint32Array(bytes.length / 4)
    .map((_, i) =>
      bytes[4 * i + 3] << 24 | bytes[4 * i] << 16 | bytes[4 * i + 1] << 8 | bytes[4 * i + 2]
    );
  return {
    name: values.every((value) => value >>> 24 === 255) ? "rgb" : "rgba",
    type: "uint32",
    values,
  };
}
