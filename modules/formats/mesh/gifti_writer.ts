import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { ByteWriter } from "../io/byte_writer.ts";
import { deflate, escapeXml } from "../io/mod.ts";
import {
  columnsOf,
  merged,
  realType,
  rowText,
  type Writer,
  type WriteSettings,
} from "./writing.ts";

export const GIFTI_WRITER: Writer = {
  encodings: ["compressed", "binary", "ascii"],
  space: "RAS",
  keeps: ["node colours", "opacity", "node lists"],
  write: writeGifti,
};

const ENCODINGS = { compressed: "GZipBase64Binary", binary: "Base64Binary", ascii: "ASCII" };
const IDENTITY =
  "<CoordinateSystemTransformMatrix><DataSpace>NIFTI_XFORM_SCANNER_ANAT</DataSpace>" +
  "<TransformedSpace>NIFTI_XFORM_SCANNER_ANAT</TransformedSpace>" +
  "<MatrixData>1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1</MatrixData></CoordinateSystemTransformMatrix>\n";

interface DataArray {
  readonly intent: string;
  readonly width: number;
  readonly values: Float64Array;
  readonly name?: string;
}

function writeGifti(patches: readonly WEMPatch[], settings: WriteSettings): Uint8Array {
  const patch = merged(patches), { positions, colors } = patch;
  const arrays: DataArray[] = [
    { intent: "POINTSET", width: 3, values: positions },
    { intent: "TRIANGLE", width: 3, values: new Float64Array(patch.triangulation.indices) },
    ...columnsOf(patch, "node").map((column) => ({ intent: "SHAPE", width: 1, ...column })),
    ...colors ? [{ intent: "RGBA_VECTOR", width: 4, values: colors }] : [],
  ];
  const output = new ByteWriter().lines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<GIFTI Version="1.0" NumberOfDataArrays="${arrays.length}">`,
    metadata("Label", patches.length === 1 ? patch.getLabel() : ""),
    "<LabelTable/>",
  ]);
  for (const array of arrays) writeArray(output, array, { ...settings, precision: "float32" });
  return output.text("</GIFTI>\n").finish();
}

function metadata(name: string, value = ""): string {
  const entry = value && `<MD><Name>${name}</Name><Value>${escapeXml(value)}</Value></MD>`;
  return `<MetaData>${entry}</MetaData>`;
}

function writeArray(output: ByteWriter, array: DataArray, settings: WriteSettings): void {
  const { intent, width, values, name } = array, { encoding } = settings;
  const rows = values.length / width,
    type = intent === "TRIANGLE" ? "int32" : realType(values, settings);
  output.lines([
    `<DataArray Intent="NIFTI_INTENT_${intent}" DataType="NIFTI_TYPE_${type.toUpperCase()}"`,
    `  Dimensionality="${width > 1 ? 2 : 1}" Dim0="${rows}"${width > 1 ? ` Dim1="${width}"` : ""}`,
    `  ArrayIndexingOrder="RowMajorOrder" Encoding="${ENCODINGS[encoding]}" Endian="LittleEndian"`,
    '  ExternalFileName="" ExternalFileOffset="0">',
    metadata("Name", name),
  ]).text(`${intent === "POINTSET" ? IDENTITY : ""}<Data>`);
  if (encoding === "ascii") {
    for (let row = 0; row < rows; row++) output.text(`${rowText(array, row, settings)}\n`);
  } else {
    const bytes = new ByteWriter().numbers(type, values).finish();
    output.base64(encoding === "compressed" ? deflate(bytes, 3) : bytes);
  }
  output.text("</Data>\n</DataArray>\n");
}
