import { Growing } from "../io/growing.ts";
import { declaredSpace } from "../io/space.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { type Cells, facesOfCells } from "./cells.ts";
import { columnOf, toValueLists } from "./columns.ts";
import { ListBuilder } from "./list_builder.ts";
import { badIndex, coordinateOnLine, isIndex } from "./mesh_checks.ts";
import { CHANNELS, givenColors } from "./mesh_colors.ts";
import type { MeshFile, ReadContext } from "./mesh_file.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";

/** The prefixes announce texture coordinates, colours, normals, a weight and a dimension. */
const OFF_KEYWORD = /^(ST)?(C)?(N)?(C)?(4)?(n)?(?:OFF|off)/;

interface VertexLayout {
  readonly textured: boolean;
  readonly colored: boolean;
  readonly hasNormal: boolean;
  readonly weighted: boolean;
}

export function readOFF(bytes: Uint8Array, context: ReadContext): MeshFile {
  const text = new TextScanner(bytes, { comments: "#" });
  const layout = readKeyword(text);
  const nodeCount = text.count("vertices"), faceCount = text.count("faces");
  if (text.hasMoreOnLine()) text.count("edges");
  text.endRecord();
  const space = declaredSpace(text.header());
  const nodes = readVertices(text, nodeCount, layout, context);
  const { faces, columns } = facesOfCells(readFaces(text, faceCount, nodeCount), context);
  if (text.hasMore()) text.fail("There is more data than the header counts");
  return { patches: [{ ...nodes, faces, valueLists: toValueLists([], columns) }], space };
}

/** The keyword is optional, and some data sets run it into the first count. */
function readKeyword(text: TextScanner): VertexLayout {
  text.hasMore();
  const start = text.at;
  const [keyword = "", st, c, n, lateC, four, dimension] = OFF_KEYWORD.exec(text.word()) ?? [];
  text.at = start + keyword.length;
  if (text.accept("binary")) text.fail("Binary OFF is not read. Save it as text");
  if (dimension && text.count("dimensions") !== 3) text.fail("Only three dimensions are read");
  return { textured: !!st, colored: !!(c ?? lateC), hasNormal: !!n, weighted: !!four };
}

function readVertices(
  text: TextScanner,
  count: number,
  layout: VertexLayout,
  context: ReadContext,
): Omit<PatchData, "faces"> {
  text.checkRoom(count, ["float64", "float64", "float64"], "vertices");
  const positions = new Float64Array(3 * count);
  const normals = layout.hasNormal ? new Float64Array(3 * count) : undefined;
  const channels = new Growing(Float64Array);
  for (let node = 0; node < count; node++) {
    text.hasMore();
    for (let k = 0; k < 3; k++) positions[3 * node + k] = coordinateOnLine(text, context);
    const weight = layout.weighted ? text.finiteOnLine("a weight") : 1;
    if (weight === 0) text.fail("A vertex with the weight 0 lies at infinity");
    for (let k = 0; k < 3; k++) positions[3 * node + k] /= weight;
    for (let k = 0; normals && k < 3; k++) normals[3 * node + k] = text.number();
    if (layout.colored) readColor(text, channels, layout.textured ? 2 : 0);
    else if (layout.textured) text.skipLine();
    text.endRecord();
  }
  return { positions, normals, colors: givenColors(channels.finish()) };
}

function readFaces(text: TextScanner, count: number, nodeCount: number): Cells {
  text.checkRoom(count, ["uint32"], "faces");
  const lists = new ListBuilder(), channels = new Growing(Float64Array);
  for (let face = 0; face < count; face++) {
    for (let left = text.count("corners"); left > 0; left--) {
      const node = text.finiteOnLine("a vertex number");
      if (!isIndex(node, nodeCount)) text.fail(badIndex(face, node, nodeCount));
      lists.push(node);
    }
    lists.endList();
    if (channels.length === 0 && !text.hasMoreOnLine()) continue;
    while (channels.length < 4 * face) channels.push(NaN);
    readColor(text, channels, 0);
  }
  const bytes = givenColors(channels.finish())?.map((value) => Math.round(255 * value));
  const columns = bytes ? CHANNELS.map((name, k) => ({ name, values: columnOf(bytes, 4, k) })) : [];
  return { lists: lists.finish(), columns };
}

/** Adds four channels, NaN where none is given. A lone number indexes a colour map we lack. */
function readColor(text: TextScanner, channels: Growing<Float64Array>, trailing: number): void {
  const numbers = [];
  while (numbers.length < 4 + trailing && text.hasMoreOnLine()) {
    numbers.push(text.finiteOnLine("a colour"));
  }
  text.endRecord();
  const given = numbers.length - trailing;
  if (given === 2) text.fail("A colour has 3 or 4 numbers, got 2");
  for (let k = 0; k < 4; k++) channels.push(given >= 3 && k < given ? numbers[k] : NaN);
}
