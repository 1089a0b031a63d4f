/** MeVisLab's binary format. It has no public specification; this layout fits the known files. */
import type { EdgeTable } from "../../geometry/wem/edge_table.ts";
import { type IndexLists, invertLists, triangleLists } from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { BinaryReader, noRoom, type NumberType } from "../io/binary_reader.ts";
import { reportProgress } from "../../network/progress.ts";
import { ListBuilder } from "./list_builder.ts";
import { badIndex, checkLimit, isIndex, notFinite } from "./mesh_checks.ts";
import { toColors } from "./mesh_colors.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";

export const WEM_MARK = "WEM\x01";
const VERSION_7_FLAGS = [1, 1, 0, 0, 1];
const TRIANGLE_PATCH = 1;
const DISPLAY_SETTINGS_BYTES = 242;
/** 13 bytes of unknown meaning, then a minimum and a maximum that may be stale. */
const LIST_PREAMBLE_BYTES = 29;
const UNSET_COLOR = [1, 1, 1, 0.6];
const ADVICE = "Save the mesh from MeVisLab as PLY or OBJ";

interface Counts {
  readonly node: number;
  readonly edge: number;
  readonly face: number;
}

interface Layout {
  readonly real: NumberType;
  /** Version 4 stores edges, face normals and display settings. */
  readonly winged: boolean;
  /** The least that a node, an edge and a face take. */
  readonly bytes: Counts;
}

const LAYOUTS: Record<number, Layout | undefined> = {
  4: { real: "float32", winged: true, bytes: { node: 60, edge: 32, face: 36 } },
  7: { real: "float64", winged: false, bytes: { node: 80, edge: 0, face: 12 } },
};

export function readWEM(bytes: Uint8Array, context: ReadContext): MeshFile {
  const reader: BinaryReader = new BinaryReader(bytes);
  if (reader.text(WEM_MARK.length) !== WEM_MARK) reader.fail('A .wem file starts with "WEM"');
  const version = reader.number("uint16");
  const layout = LAYOUTS[version] ??
    reader.fail(`Only versions 4 and 7 of .wem are known, and this is ${version}. ${ADVICE}`);
  if (
    version === 7 &&
    reader.take(VERSION_7_FLAGS.length).some((flag, i) => flag !== VERSION_7_FLAGS[i])
  ) {
    reader.fail(`The file was saved with options whose layout is unknown. ${ADVICE}`);
  }
  const count = reader.number("uint32");
  checkLimit(count, "patches", reader.location);
  const patches = Array.from({ length: count }, () => readPatch(reader, layout, context));
  if (reader.take(reader.remaining).length > 0) reader.fail("Unknown data follows the last patch");
  return { patches };
}

function readPatch(reader: BinaryReader, layout: Layout, context: ReadContext): PatchData {
  const kind = reader.number("uint32");
  if (kind !== TRIANGLE_PATCH) {
    reader.fail(`Only patches of triangles are known, and this is of kind ${kind}. ${ADVICE}`);
  }
  const [node, edge, face] = reader.numbers("uint32", 3, "counts"), counts = { node, edge, face };
  if (edge > 0 && !layout.winged) {
    reader.fail(`The layout of edges in version 7 is unknown. ${ADVICE}`);
  }
  if (
    node * layout.bytes.node + edge * layout.bytes.edge + face * layout.bytes.face >
      reader.remaining
  ) {
    reader.fail(noRoom(node, `nodes, ${edge} edges and ${face} faces`));
  }
  const { nodeEdges, ...nodes } = readNodes(reader, counts, layout);
  const columns = readEdges(reader, counts);
  const { faces, faceEdges, faceNormals } = readFaces(reader, counts, layout);
  const [label, description] = [readText(reader), readText(reader)];
  if (layout.winged) reader.skip(DISPLAY_SETTINGS_BYTES);
  const edges = edge > 0
    ? { ...columns, faceEdges, nodeEdges, nodeFaces: invertLists(faces, node) }
    : undefined;
  return {
    ...nodes,
    faces,
    faceNormals,
    edges,
    label,
    description,
    valueLists: readValueLists(reader, counts, context),
  };
}

function readNodes(
  reader: BinaryReader,
  counts: Counts,
  { real, winged }: Layout,
): Pick<PatchData, "positions" | "normals" | "colors"> & Pick<EdgeTable, "nodeEdges"> {
  const positions = new Float64Array(3 * counts.node), normals = new Float64Array(3 * counts.node);
  const channels = new Float64Array(4 * counts.node), edgeLists = new ListBuilder();
  for (let node = 0; node < counts.node; node++) {
    for (let k = 0; k < 3; k++) {
      const value = positions[3 * node + k] = reader.number(real);
      if (!Number.isFinite(value)) reader.fail(notFinite(node, value));
    }
    for (let k = 0; k < 3; k++) normals[3 * node + k] = reader.number(real);
    for (let k = 0; k < 4; k++) channels[4 * node + k] = reader.number("float64");
    for (let left = winged ? reader.number("uint32") : 0; left > 0; left--) {
      edgeLists.push(readLink(reader, counts, "edge"));
    }
    edgeLists.endList();
    if (node % 2 ** 16 === 0) reportProgress(reader.at, reader.bytes.length);
  }
  const { starts, items } = edgeLists.finish();
  const colored = channels.some((value, i) => value !== UNSET_COLOR[i % 4]);
  return {
    positions,
    normals,
    colors: colored ? toColors(channels, 4, 1) : undefined,
    nodeEdges: { starts, items: new Int32Array(items.buffer) },
  };
}

function readEdges(
  reader: BinaryReader,
  counts: Counts,
): Omit<EdgeTable, "faceEdges" | "nodeEdges" | "nodeFaces"> {
  const kinds = ["node", "node", "face", "face", "edge", "edge", "edge", "edge"] as const;
  const columns = kinds.map(() => new Int32Array(counts.edge));
  for (let edge = 0; edge < counts.edge; edge++) {
    for (let k = 0; k < kinds.length; k++) columns[k][edge] = readLink(reader, counts, kinds[k]);
  }
  const [tail, head, leftFace, rightFace, leftPred, leftSucc, rightPred, rightSucc] = columns;
  return { tail, head, leftFace, rightFace, leftPred, leftSucc, rightPred, rightSucc };
}

function readFaces(
  reader: BinaryReader,
  counts: Counts,
  { winged }: Layout,
): { faces: IndexLists; faceEdges: IndexLists<Int32Array>; faceNormals?: Float64Array } {
  const faces = triangleLists(new Uint32Array(3 * counts.face));
  const edges = new Int32Array(winged ? 3 * counts.face : 0),
    normals = new Float64Array(edges.length);
  for (let face = 0; face < counts.face; face++) {
    for (let k = 0; k < 3; k++) {
      const node = faces.items[3 * face + k] = reader.number("int32");
      if (!isIndex(node, counts.node)) reader.fail(badIndex(face, node, counts.node));
    }
    if (!winged) continue;
    for (let k = 0; k < 3; k++) edges[3 * face + k] = readLink(reader, counts, "edge");
    for (let k = 0; k < 3; k++) normals[3 * face + k] = reader.number("float32");
  }
  const faceNormals = winged && normals.every(Number.isFinite) ? normals : undefined;
  return { faces, faceEdges: { starts: faces.starts, items: edges }, faceNormals };
}

/** An index in the edge table, or -1 for none. */
function readLink(reader: BinaryReader, counts: Counts, kind: keyof Counts): number {
  const index = reader.number("int32");
  if (index >= -1 && index < counts[kind]) return index;
  reader.fail(`The edge table names ${kind} ${index}, but there are ${counts[kind]}`);
}

function readText(reader: BinaryReader): string | undefined {
  return reader.text(reader.number("uint32")) || undefined;
}

function readValueLists(
  reader: BinaryReader,
  counts: Counts,
  context: ReadContext,
): PrimitiveValueList[] {
  const listCount = reader.number("uint32"), lists = [];
  checkLimit(listCount, "columns", reader.location);
  for (let i = 0; i < listCount; i++) {
    const name = readText(reader) ?? "";
    reader.skip(LIST_PREAMBLE_BYTES);
    const values = reader.numbers("float64", reader.number("uint32"), "values");
    // Only its length says what a list belongs to. Node lists keep entries of removed nodes.
    const exact = (["node", "face", "edge"] as const).find((kind) =>
      counts[kind] === values.length
    );
    const kind = name === "LUT" ? "node" : exact ?? "node";
    if (values.length === 0) continue;
    if (values.length < counts[kind]) context.note(`Left out the incomplete value list "${name}"`);
    else lists.push(new PrimitiveValueList(name, values.slice(0, counts[kind]), kind));
  }
  return lists;
}
