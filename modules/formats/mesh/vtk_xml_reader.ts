import { describe } from "../../math/checks.ts";
import { FormatError } from "../io/format_error.ts";
import { parseCount } from "../io/numbers.ts";
import { declaredSpace } from "../io/space.ts";
import { decodeText } from "../io/text.ts";
import { childNamed, childrenNamed, parseXml, type XmlElement } from "../io/xml.ts";
import type { IndexLists } from "../../geometry/wem/index_lists.ts";
import { checkLimit, isIndex } from "./mesh_checks.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";
import { listedPatches, PATCH_LIST } from "./patch_list.ts";
import {
  type CellBlock,
  cellLists,
  kindsOfTypes,
  patchesOfPieces,
  POLY_DATA_KINDS,
  type VtkArray,
  type VtkFile,
  type VtkPiece,
} from "./vtk_data.ts";
import { type AppendedData, ARRAY_ELEMENTS, XmlArrayReader } from "./vtk_xml_arrays.ts";

const CELL_SECTIONS = ["Verts", "Lines", "Polys", "Strips"];

/** The root element of a file, and the readers of its arrays. */
export interface XmlVtk extends Pick<VtkFile, "space" | "text"> {
  readonly root: XmlElement;
  readonly arrays: XmlArrayReader;
}

export function isXmlVTK(head: string): boolean {
  return /^\s*</.test(head) && head.includes("<VTKFile");
}

/** Reads `.vtp` and `.vtu`. Each piece becomes a patch. */
export function readXmlVTK(bytes: Uint8Array, context: ReadContext): MeshFile {
  const { pieces, space, text } = parseXmlVTK(bytes);
  const parts = patchesOfPieces(pieces, context);
  return { patches: parts.length === 1 ? listedPatches(parts[0], text(PATCH_LIST)) : parts, space };
}

export function parseXmlVTK(bytes: Uint8Array): VtkFile {
  const { root, arrays, space, text } = openXmlVTK(bytes), location = { line: root.line };
  if (childNamed(root, "ImageData")) {
    throw new FormatError("This is an image. Read it with loadImage", location);
  }
  const data = childNamed(root, "PolyData") ?? childNamed(root, "UnstructuredGrid");
  if (root.name !== "VTKFile" || !data) {
    const found = describe(root.attributes.type ?? root.name);
    throw new FormatError(`Expected VTK's PolyData, got ${found}`, location);
  }
  const pieces = childrenNamed(data, "Piece");
  checkLimit(pieces.length, "patches", { line: data.line });
  return { pieces: pieces.values().map((piece) => readPiece(piece, arrays)), space, text };
}

export function openXmlVTK(bytes: Uint8Array): XmlVtk {
  const { xml, appended } = splitOffAppended(bytes);
  const root = parseXml(xml, ARRAY_ELEMENTS);
  const arrays = new XmlArrayReader(root, appended, bytes.length);
  const text = (name: string): string => {
    const element = arrayNamed(childNamed(root.children[0], "FieldData"), name);
    return element?.attributes.type === "String" ? arrays.string(element) : "";
  };
  return { root, arrays, text, space: declaredSpace(`SPACE=${text("SPACE")}`) };
}

/** Raw appended bytes are not XML, so the parser must not see them. */
function splitOffAppended(bytes: Uint8Array): { xml: string; appended?: AppendedData } {
  const tag = new TextEncoder().encode("<AppendedData");
  let start = bytes.indexOf(tag[0]);
  while (start >= 0 && tag.some((byte, i) => bytes[start + i] !== byte)) {
    start = bytes.indexOf(tag[0], start + 1);
  }
  const underscore = start < 0 ? -1 : bytes.indexOf("_".charCodeAt(0), start);
  if (underscore < 0) return { xml: decodeText(bytes) };
  const isBase64 = decodeText(bytes.subarray(start, underscore)).includes("base64");
  return {
    xml: `${decodeText(bytes.subarray(0, start))}</VTKFile>`,
    appended: { bytes: bytes.subarray(underscore + 1), isBase64 },
  };
}

function readPiece(piece: XmlElement, arrays: XmlArrayReader): VtkPiece {
  const location = { line: piece.line };
  const countOf = (what: string): number =>
    parseCount(piece.attributes[`NumberOf${what}`] ?? "0", `NumberOf${what}`, location);
  const nodeCount = countOf("Points");
  const points = nodeCount === 0
    ? { values: new Float64Array(), location }
    : arrays.numbers(required(piece, "Points"), nodeCount);
  if (points.values.length !== 3 * nodeCount) {
    throw new FormatError("Points need 3 components", points.location);
  }

  const listsOf = (section: string): IndexLists => {
    const offsets = arrays.numbers(required(piece, section, "offsets"), countOf(section));
    const size = offsets.values.at(-1)!;
    if (offsets.width > 1 || !isIndex(size, 2 ** 32)) {
      throw new FormatError("The offsets are invalid", offsets.location);
    }
    const { values, location } = arrays.numbers(required(piece, section, "connectivity"), size);
    return cellLists({ ends: offsets.values, nodes: values }, nodeCount, location);
  };
  const blocks: CellBlock[] = CELL_SECTIONS.flatMap((section, i) =>
    countOf(section) > 0 ? [{ lists: listsOf(section), kinds: POLY_DATA_KINDS[i] }] : []
  );
  if (countOf("Cells") > 0) {
    const kinds = kindsOfTypes(arrays.numbers(required(piece, "Cells", "types"), countOf("Cells")));
    blocks.push({ lists: listsOf("Cells"), kinds });
  }
  const cellCount = [...CELL_SECTIONS, "Cells"].reduce((sum, section) => sum + countOf(section), 0);
  return {
    points,
    blocks,
    pointData: readAttributes(childNamed(piece, "PointData"), nodeCount, arrays),
    cellData: readAttributes(childNamed(piece, "CellData"), cellCount, arrays),
  };
}

function readAttributes(
  section: XmlElement | undefined,
  tuples: number,
  arrays: XmlArrayReader,
): VtkArray[] {
  return arraysOf(section).filter(({ attributes }) => attributes.type !== "String").map(
    (element) => {
      const array = arrays.numbers(element, tuples);
      const role = ["Normals", "Vectors", "Scalars"].find((key) =>
        section!.attributes[key] === array.name
      );
      return { ...array, name: array.name || "Array", role: role?.toLowerCase() };
    },
  );
}

export function arraysOf(section: XmlElement | undefined): XmlElement[] {
  return section?.children.filter(({ name }) => ARRAY_ELEMENTS.includes(name)) ?? [];
}

/** The array of that name, or without a name the first. */
function arrayNamed(section: XmlElement | undefined, name?: string): XmlElement | undefined {
  return arraysOf(section).find(({ attributes }) => !name || attributes.Name === name);
}

function required(piece: XmlElement, section: string, name?: string): XmlElement {
  const element = arrayNamed(childNamed(piece, section), name);
  if (element) return element;
  throw new FormatError(`The piece lacks the ${name ?? "data"} of <${section}>`, {
    line: piece.line,
  });
}
