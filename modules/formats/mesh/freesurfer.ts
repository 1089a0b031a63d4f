/** FreeSurfer's surfaces, and the files that hold a value or a label for each node. @module */
import type { Label } from "../../geometry/image/labels.ts";
import { identity, type Matrix4 } from "../../math/matrix.ts";
import { BinaryReader } from "../io/binary_reader.ts";
import { FormatError, headOf, parseFinite } from "../io/mod.ts";
import { checkedTriangles, checkPositions } from "./mesh_checks.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";
import { placedBy } from "./patches.ts";

/** The third byte of a file, after two of 255. */
const TRIANGLES = 0xfe, CURVATURE = 0xff, QUADS = 0xfd;
const TAG_COLOR_TABLE = 1, TAG_REAL_RAS = 2, TAG_VOLUME = 20;

export function isFreeSurfer(bytes: Uint8Array): boolean {
  return bytes[0] === 0xff && bytes[1] === 0xff && bytes[2] >= QUADS;
}

export function readFreeSurfer(bytes: Uint8Array, context: ReadContext): MeshFile {
  if (bytes[2] !== TRIANGLES) {
    throw new FormatError(
      bytes[2] === CURVATURE && bytes[14] === 1
        ? 'This FreeSurfer file holds no nodes. Give it as the option "values" when loading its surface'
        : "FreeSurfer's old surfaces of quadrangles are not read. Convert it with mris_convert",
    );
  }
  const end = bytes.indexOf(10);
  const reader = new BinaryReader(bytes, { littleEndian: false });
  reader.skip(end < 0 ? Infinity : end + (bytes[end + 1] === 10 ? 2 : 1));
  const nodeCount = reader.number("uint32"), faceCount = reader.number("uint32");
  const positions = reader.numbers("float32", 3 * nodeCount, "coordinates");
  checkPositions(positions, context, reader.location);
  const corners = reader.numbers("int32", 3 * faceCount, "corners");
  const patch = { positions, faces: checkedTriangles(corners, nodeCount, reader.location) };
  const matrix = scannerMatrix(reader);
  if (!matrix || `${matrix}` === `${identity()}`) return { patches: [patch], space: "RAS" };
  const centre = matrix.slice(0, 3).map((row) => Number(row[3].toFixed(2))).join(", ");
  context.note(
    `Moved from FreeSurfer's surface space onto its scan, whose centre is at RAS (${centre})`,
  );
  return { patches: [placedBy(patch, matrix)], space: "RAS" };
}

/** Surfaces lie around the centre of their scan, as if its axes ran left, inferior and anterior. */
function scannerMatrix(reader: BinaryReader): Matrix4 | undefined {
  const next = (): number => reader.remaining >= 4 ? reader.number("int32") : 0;
  let tag = next();
  if (tag === TAG_REAL_RAS) {
    if (next() !== 0) return undefined;
    tag = next();
  }
  const location = { offset: reader.at }, text = headOf(reader.take(reader.remaining));
  if (tag !== TAG_VOLUME || /^valid\s*=\s*0/.test(text)) return undefined;
  const [x, y, z, centre] = ["xras", "yras", "zras", "cras"].map((name) => {
    const words = new RegExp(`^${name} *= *(\\S+) +(\\S+) +(\\S+) *\\n`, "m").exec(text)?.slice(1);
    if (!words) throw new FormatError(`The description of the scan lacks its ${name}`, location);
    return words.map((word) => parseFinite(word, name, location));
  });
  const rows = centre.map((offset, i) => [0 - x[i], z[i] + 0, 0 - y[i], offset]);
  return [...rows, [0, 0, 0, 1]] as Matrix4;
}

/** A file such as `lh.thickness` or `lh.curv`. */
export function readMorphometry(bytes: Uint8Array): Float64Array {
  const reader = new BinaryReader(bytes, { littleEndian: false });
  reader.skip(3);
  const [count, , width] = reader.numbers("uint32", 3, "counts");
  if (bytes[2] !== CURVATURE || width !== 1) {
    reader.fail("This is no file of one value for each node");
  }
  return reader.numbers("float32", count, "values");
}

/** An `.annot` file: for each node the number of its label, or -1. */
export function readAnnotation(
  bytes: Uint8Array,
): { values: Float64Array; labels: Map<number, Label> } {
  const reader = new BinaryReader(bytes, { littleEndian: false });
  const count = reader.number("uint32"), pairs = reader.numbers("int32", 2 * count, "numbers");
  if (reader.number("int32") !== TAG_COLOR_TABLE) reader.fail("The annotation has no colour table");
  const text = (): string => reader.text(reader.number("uint32"));
  // The first layout starts with its count; the second with -2, and numbers its entries.
  let entries = reader.number("int32");
  const isNumbered = entries < 0;
  if (isNumbered && entries !== -2) {
    reader.fail(`A colour table of version ${-entries} is not read`);
  }
  if (isNumbered) reader.skip(4);
  text();
  if (isNumbered) entries = reader.number("uint32");
  const labels = new Map<number, Label>(), numberOfColor = new Map<number, number>();
  for (let i = 0; i < entries; i++) {
    const number = isNumbered ? reader.number("int32") : i, name = text();
    const [red, green, blue] = reader.numbers("int32", 4, "channels").map((value) => value & 255);
    labels.set(number, { name, color: [red / 255, green / 255, blue / 255] });
    // A node names its label by the colour. Black stands for none.
    const packed = red + 256 * green + 65536 * blue;
    if (packed !== 0 && !numberOfColor.has(packed)) numberOfColor.set(packed, number);
  }
  const values = new Float64Array(count).fill(-1);
  for (let i = 0; i < count; i++) {
    const node = pairs[2 * i];
    if (node < 0 || node >= count) {
      throw new FormatError(`There is no node ${node}`, { offset: 4 + 8 * i });
    }
    values[node] = numberOfColor.get(pairs[2 * i + 1]) ?? -1;
  }
  return { values, labels };
}
