import { joinLists } from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { BinaryReader, type NumberSource } from "../io/binary_reader.ts";
import { declaredSpace } from "../io/space.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { type Cells, facesOfCells } from "./cells.ts";
import { type Column, toValueLists, unescapeName } from "./columns.ts";
import { allowsGaps } from "./mesh_checks.ts";
import { CHANNELS, likelyFull, toColors } from "./mesh_colors.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";
import { listedPatches, PATCH_LIST } from "./patch_list.ts";
import { readElement, type Target } from "./ply_elements.ts";
import { type PlyElement, type PlyProperty, readPlyHeader } from "./ply_header.ts";

const POSITION = ["x", "y", "z"];
const NORMALS = [["nx", "ny", "nz"], ["normal_x", "normal_y", "normal_z"]];
const COLORS = [CHANNELS, CHANNELS.map((name) => `diffuse_${name}`), ["r", "g", "b", "a"]];

/** Whether a vertex property of this name would be taken for something other than a value list. */
export function isReservedPlyName(name: string): boolean {
  return [POSITION, ...NORMALS, ...COLORS].flat().includes(name.toLowerCase());
}

interface Nodes extends Pick<PatchData, "positions" | "normals" | "colors"> {
  readonly columns: Column[];
}

export function readPLY(bytes: Uint8Array, context: ReadContext): MeshFile {
  const text: TextScanner = new TextScanner(bytes);
  const { format, comments, elements } = readPlyHeader(text, context);
  const vertex = elements.find(({ name }) => name === "vertex") ??
    text.fail('The header has no "vertex" element');
  const source = format === "ascii"
    ? text
    : new BinaryReader(bytes, { start: text.at, littleEndian: format.includes("little") });
  let nodes!: Nodes;
  const cellSets: Cells[] = [];
  for (const element of elements) {
    const types = element.properties.map(({ type, lengthType }) => lengthType ?? type);
    source.checkRoom(element.count, types, `"${element.name}" elements`);
    if (element === vertex) nodes = readNodes(source, element, context);
    else if (["face", "tristrips"].includes(element.name) && element.count > 0) {
      cellSets.push(readCells(source, element, vertex.count, context));
    } else readElement(source, element, { targets: new Map(), context });
  }
  if (source instanceof BinaryReader) {
    const surplus = source.take(source.remaining).some((byte) => byte > 32);
    if (surplus) source.fail("There is more data than the header counts");
  } else if (text.hasMore()) text.fail("There is more data than the header counts");

  const parts = cellSets.map((cells) => facesOfCells(cells, context));
  const { columns, ...attributes } = nodes;
  const whole = {
    ...attributes,
    faces: parts.length === 1 ? parts[0].faces : joinLists(parts.map((part) => part.faces)),
    valueLists: toValueLists(columns, parts.length === 1 ? parts[0].columns : []),
  };
  const isPatchList = (comment: string): boolean => comment.startsWith(`${PATCH_LIST} `);
  const json = comments.filter(isPatchList).map((line) => line.slice(PATCH_LIST.length + 1)).join(
    "",
  );
  return {
    patches: listedPatches(whole, json),
    space: declaredSpace(comments.filter((line) => !isPatchList(line)).join("\n")),
  };
}

function readNodes(source: NumberSource, element: PlyElement, context: ReadContext): Nodes {
  const targets = new Map<PlyProperty, Target>();
  const find = (name: string): PlyProperty | undefined =>
    element.properties.find((each) => !each.lengthType && each.name.toLowerCase() === name);
  /** One array for the named properties, if at least the first three exist. */
  const rowsOf = (names: string[], mustBeFinite = false): Float64Array | undefined => {
    if (!names.slice(0, 3).every(find)) return undefined;
    const found = names.flatMap((name) => find(name) ?? []), step = found.length;
    const rows = new Float64Array(step * element.count);
    found.forEach((each, k) => targets.set(each, { values: rows.subarray(k), step, mustBeFinite }));
    return rows;
  };
  const positions = rowsOf(POSITION, !allowsGaps(context)) ??
    source.fail('The "vertex" element needs the properties x, y and z');
  const normals = rowsOf(NORMALS[0]) ?? rowsOf(NORMALS[1]);
  const colorNames = COLORS.find((names) => names.slice(0, 3).every(find));
  const channels = colorNames && rowsOf(colorNames);
  const columns = otherColumns(element, targets);
  readElement(source, element, { targets, context });
  if (!channels) return { positions, normals, columns };
  const { type } = find(colorNames[0])!;
  const wide = type === "uint16" && channels.some((value) => value > 255);
  const full = type.startsWith("float") ? likelyFull(channels) : wide ? 65535 : 255;
  const colors = toColors(channels, find(colorNames[3]) ? 4 : 3, full);
  // Scanners leave alpha at zero, which does not mean invisible.
  if (colors.every((value, i) => i % 4 < 3 || value === 0)) {
    for (let i = 3; i < colors.length; i += 4) colors[i] = 1;
  }
  return { positions, normals, columns, colors };
}

function readCells(
  source: NumberSource,
  element: PlyElement,
  nodeCount: number,
  context: ReadContext,
): Cells {
  const property =
    element.properties.find(({ name, lengthType }) =>
      lengthType && /^vertex_ind(ex|ices)$/i.test(name)
    ) ??
      source.fail(`The "${element.name}" element needs the list property vertex_indices`);
  const targets = new Map<PlyProperty, Target>();
  const columns = otherColumns(element, targets);
  const lists = readElement(source, element, {
    targets,
    context,
    indices: { property, nodeCount },
  });
  return { lists, columns, kindOf: element.name === "tristrips" ? () => "strip" : undefined };
}

/** Gives each single-valued property that has no target yet a column as its target. */
function otherColumns(element: PlyElement, targets: Map<PlyProperty, Target>): Column[] {
  return element.properties.filter((each) => !each.lengthType && !targets.has(each)).map((each) => {
    const values = new Float64Array(element.count);
    targets.set(each, { values, step: 1 });
    return { name: unescapeName(each.name), values };
  });
}
