import type { Rows } from "../../math/checks.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { gather, sequence } from "../draw/gather.ts";
import { attributeAt, drawPointSet } from "../draw/markers.ts";
import type { Binding, Vertices } from "../draw/state.ts";
import { drawSurface } from "../draw/surface.ts";
import {
  cornerRows,
  faceLayout,
  firstRow,
  followsCoordinates,
  lineLayout,
  lineRows,
} from "../draw/vertex_layouts.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { listOf } from "../graph/list_fields.ts";
import { SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, valuesOf } from "../graph/node_fields.ts";
import { SoLineDetail, SoPointDetail } from "../pick/details.ts";
import { SoVertexProperty } from "./vertex_property.ts";

const inputs = {
  vertexProperty: field.object(SoVertexProperty, {
    optional: true,
    doc: "Used in place of the SoVertexProperty earlier in the scene.",
  }),
};
const startIndex = field.integer(0, { min: 0, doc: "The first coordinate to use." });

function verticesFor(action: DrawAction): Vertices | undefined {
  const vertices = inputOf(action, "vertexProperty", SoVertexProperty)?.vertices() ??
    action.state.vertices;
  if (!vertices) action.note(`${action.label()} needs an SoVertexProperty before it.`);
  return vertices;
}

/** The rows of a list, or nothing if the list is empty. */
function rowsOf<T extends Float64Array | Uint8Array>(
  list: T,
  width: number,
  rows: () => Uint32Array,
): T | undefined {
  return list.length === 0 ? undefined : gather(list, rows(), width);
}

/** Rows for lists that have one entry for each coordinate, or one for all. */
function parallelRows(rows: Uint32Array, binding: Binding): Uint32Array {
  return binding === "OVERALL" ? firstRow(rows) : rows;
}

export const POINT_SET_FIELDS = nodeFields({
  inputs,
  parameters: {
    startIndex,
    numPoints: field.integer(-1, { min: -1, doc: "How many points to draw; -1 for all the rest." }),
  },
});

/** @ignore */
export interface SoPointSet extends OptionalProperties<typeof POINT_SET_FIELDS> {}

/** Draws coordinates as dots, or below an SoPointSpriteRenderer as spheres. */
export class SoPointSet extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = POINT_SET_FIELDS;

  /**
   * Draws the points.
   * @internal
   */
  override draw(action: DrawAction): void {
    const vertices = verticesFor(action);
    if (!vertices) return;
    const { startIndex, numPoints } = valuesOf(this, POINT_SET_FIELDS);
    const total = vertices.positions.length / 3, rest = Math.max(0, total - startIndex);
    if (numPoints > rest) {
      action.note(`${action.label()}: only ${rest} of ${numPoints} points exist.`);
    }
    const rows = sequence(
      vertices.positions,
      numPoints < 0 ? rest : Math.min(rest, numPoints),
      startIndex,
    );
    drawPointSet(action, {
      positions: rows.length === total ? vertices.positions : gather(vertices.positions, rows, 3),
      colors: rowsOf(vertices.colors, 4, () => parallelRows(rows, vertices.materialBinding)),
      normals: rowsOf(vertices.normals, 3, () => parallelRows(rows, vertices.normalBinding)),
      detailOf: (index) => new SoPointDetail(rows[index]),
    }, (name) => attributeAt(action, name, rows));
  }
}

export const LINE_SET_FIELDS = nodeFields({
  inputs,
  parameters: {
    startIndex,
    numVertices: listOf.integers([-1], {
      doc: "How many coordinates each polyline takes; -1 for all the rest.",
    }),
  },
});

/** @ignore */
export interface SoLineSet extends OptionalProperties<typeof LINE_SET_FIELDS> {
  /** Reads as a flat array. */
  get numVertices(): Int32Array<ArrayBuffer>;
  /** Takes rows, flat numbers or text. */
  set numVertices(list: Rows | number | string);
}

/** Joins runs of coordinates into polylines. */
export class SoLineSet extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = LINE_SET_FIELDS;

  /**
   * Draws the lines.
   * @internal
   */
  override draw(action: DrawAction): void {
    const vertices = verticesFor(action);
    if (!vertices) return;
    const { startIndex, numVertices } = valuesOf(this, LINE_SET_FIELDS);
    const layout = lineLayout(numVertices, startIndex, vertices.positions.length / 3);
    if (layout.missing > 0) {
      action.note(`${action.label()}: ${layout.missing} coordinates are missing.`);
    }
    const { style, lineWidth: width, pointSize: size } = action.state.drawStyle;
    const ends = {
      positions: gather(vertices.positions, layout.vertices, 3),
      colors: rowsOf(vertices.colors, 4, () => lineRows(layout, vertices.materialBinding)),
    };
    const detailOf = (segment: number): SoLineDetail =>
      new SoLineDetail(layout.lines[2 * segment], segment);
    if (style === "POINTS") {
      return action.add({ ...ends, kind: "points", size }, (i) => detailOf(i >> 1));
    }
    const indices = sequence(layout, layout.vertices.length, 0);
    action.add({ ...ends, kind: "lines", indices, width }, detailOf);
  }
}

export const FACE_SET_FIELDS = nodeFields({
  inputs,
  parameters: {
    coordIndex: listOf.integers([], {
      doc: "The coordinates of each face, with -1 after each face.",
    }),
    materialIndex: listOf.integers([-1], {
      doc: "The colour of each face or corner under an indexed binding; -1 for the natural order.",
    }),
    normalIndex: listOf.integers([-1], { doc: "The same for normals." }),
  },
});

/** @ignore */
export interface SoIndexedFaceSet extends OptionalProperties<typeof FACE_SET_FIELDS> {
  /** Reads as a flat array. */
  get coordIndex(): Int32Array<ArrayBuffer>;
  /** Takes rows, flat numbers or text. */
  set coordIndex(list: Rows | number | string);
  /** Reads as a flat array. */
  get materialIndex(): Int32Array<ArrayBuffer>;
  /** Takes rows, flat numbers or text. */
  set materialIndex(list: Rows | number | string);
  /** Reads as a flat array. */
  get normalIndex(): Int32Array<ArrayBuffer>;
  /** Takes rows, flat numbers or text. */
  set normalIndex(list: Rows | number | string);
}

/** Draws polygons, concave ones too, over coordinates. */
export class SoIndexedFaceSet extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = FACE_SET_FIELDS;

  /**
   * Draws the faces.
   * @internal
   */
  override draw(action: DrawAction): void {
    const vertices = verticesFor(action);
    const { coordIndex, materialIndex, normalIndex } = valuesOf(this, FACE_SET_FIELDS);
    if (!vertices || coordIndex.length === 0) return;
    const { positions, colors, normals, materialBinding, normalBinding } = vertices;
    const layout = faceLayout(coordIndex, positions);
    const perCorner = (colors.length > 0 && !followsCoordinates(materialBinding, materialIndex)) ||
      (normals.length > 0 && !followsCoordinates(normalBinding, normalIndex));
    const rows = (binding: Binding, ownIndex: Int32Array): Uint32Array =>
      perCorner
        ? cornerRows(layout, binding, ownIndex)
        : parallelRows(sequence(layout, positions.length / 3, 0), binding);
    drawSurface(action, {
      patch: layout.patch,
      perCorner,
      colors: rowsOf(colors, 4, () => rows(materialBinding, materialIndex)),
      normals: rowsOf(normals, 3, () => rows(normalBinding, normalIndex)),
    });
  }
}
