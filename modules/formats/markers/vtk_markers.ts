/** Markers as the points of a VTK file. @module */
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { indexRange } from "../../math/order.ts";
import { vectorAt } from "../../math/vector.ts";
import { flipSpace, type Space, spaceOfFile } from "../io/mod.ts";
import { readVtkLines } from "../mesh/vtk_lines.ts";
import { type DataArray, writePolyData } from "../mesh/vtp_writer.ts";
import { defaultSettings } from "../mesh/writing.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";

/** How markers are joined where a format can say so. */
export type Markup = "points" | "curve" | "closedCurve";

const OWN_ARRAYS = ["vector_x", "vector_y", "vector_z", "ctu_0", "ctu_1", "ctu_2", "type", "id"];

/** The points along each line, whose index becomes their type. A closed line returns to its start. */
export function readVtkMarkers(bytes: Uint8Array, undeclared?: Space): MarkerFile {
  const { lines, space, notes } = readVtkLines(bytes, true),
    collector = new MarkerCollector(lines.length);
  lines.forEach(({ points, closed, columns }, line) => {
    const own = OWN_ARRAYS.map((name) =>
      columns.find((column) => column.name === name && column.values.every(Number.isFinite))
    );
    const count = points.length / 3;
    for (let step = 0; step < count + Number(closed); step++) {
      const i = step % count;
      const [vx = 0, vy = 0, vz = 0, c = 0, t = 0, u = 0, type = line, id] = own.map((column) =>
        column?.values[i]
      );
      collector.add(
        { pos: [...vectorAt(points, i), c, t, u], vec: [vx, vy, vz], type, id, name: "" },
        spaceOfFile(space, undeclared),
        line,
      );
    }
  });
  const other = lines[0]?.columns.find(({ name }) => !OWN_ARRAYS.includes(name));
  if (other) {
    notes.push(`Arrays such as ${describe(other.name)} are left out; loadContours keeps them`);
  }
  if (lines.length > 1) {
    notes.push(`Its ${lines.length} lines follow each other, told apart by the markers' type`);
  }
  return { ...collector.finish(), notes };
}

export function writeVtkMarkers(
  { columns }: XMarkerList,
  space: Space,
  markup: Markup,
): Uint8Array {
  const { positions, vectors, ctu, types, ids } = columns, count = ids.length;
  const turned = (triples: Float64Array): Float64Array =>
    space === "RAS" ? flipSpace(triples.slice()) : triples;
  const items = indexRange(count + Number(markup === "closedCurve" && count > 0)).map((i) =>
    i % count
  );
  const starts = markup === "points" || count === 0
    ? indexRange(count + 1)
    : Uint32Array.of(0, items.length);
  const pointData: DataArray[] = [{ name: "type", type: "int32", values: types }, {
    name: "id",
    type: "int32",
    values: ids,
  }];
  if (vectors.some(Boolean)) {
    pointData.push({
      name: "vector",
      role: "Vectors",
      type: "float64",
      width: 3,
      values: turned(vectors),
    });
  }
  if (ctu.some(Boolean)) pointData.push({ name: "ctu", type: "float64", width: 3, values: ctu });
  const kind = markup === "points" ? "Verts" : "Lines";
  return writePolyData({
    positions: turned(positions),
    kind,
    cells: { starts, items },
    pointData,
    cellData: [],
  }, defaultSettings(space));
}
