import type { MarkerColumns } from "../../geometry/markers/columns.ts";
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { indicesWhere } from "../../geometry/wem/index_lists.ts";
import { length, vectorAt } from "../../math/vector.ts";
import { paletteBytes } from "../color/palette.ts";
import { type SoDetail, SoMarkerDetail } from "../pick/details.ts";
import type { DrawAction } from "./draw_action.ts";
import type { PointsItem } from "./draw_list.ts";
import { gather, gatherNames, sequence } from "./gather.ts";
import { memoize } from "./memoize.ts";
import { DEFAULT_DRAW_STYLE, type Sprites } from "./state.ts";
import type { VectorField } from "./vectors.ts";

export const MARKER_COLOR_MODES = ["COLOR_BY_TYPE", "COLOR_BY_INDEX", "COLOR_BY_ID"] as const;

/** In pixels, unless a draw style sets one: a picture of the size of a dot would show nothing. */
const SPRITE_SIZE = 16;

/** The markers of one time point, or all of them. */
export interface ShownMarkers extends Omit<MarkerColumns, "ctu"> {
  /** The index of each in its list. */
  rows: Uint32Array;
}

const select = memoize((columns: MarkerColumns, timePoint: number): ShownMarkers => {
  const { positions, ctu, vectors, types, ids, names } = columns;
  if (timePoint < 0) return { ...columns, rows: sequence(columns, ids.length, 0) };
  const rows = indicesWhere(ids.length, (i) => Math.floor(ctu[3 * i + 1]) === timePoint);
  return {
    rows,
    positions: gather(positions, rows, 3),
    vectors: gather(vectors, rows, 3),
    types: gather(types, rows, 1),
    ids: gather(ids, rows, 1),
    names: gatherNames(rows, names),
  };
});

export function shownMarkers(list: XMarkerList, timePoint = -1): ShownMarkers {
  return select(list.columns, timePoint);
}

/** The type, index or id of each marker. */
export function markerKeys(
  shown: ShownMarkers,
  mode: typeof MARKER_COLOR_MODES[number],
): Int32Array | Uint32Array {
  return { COLOR_BY_TYPE: shown.types, COLOR_BY_INDEX: shown.rows, COLOR_BY_ID: shown.ids }[mode];
}

export const asValues = memoize((keys: Int32Array | Uint32Array) => new Float64Array(keys));
export const allEqual = memoize((keys: Int32Array | Uint32Array) =>
  keys.every((k) => k === keys[0])
);
export const keyColors = memoize((keys: Int32Array | Uint32Array) => paletteBytes(keys));

export const vectorLengths = memoize((vectors: Float64Array) =>
  new Float64Array(vectors.length / 3).map((_, i) => length(vectorAt(vectors, i)))
);

export function markerDots(list: XMarkerList, { positions, names, rows }: ShownMarkers): Dots {
  return {
    positions,
    names,
    detailOf: (i) => new SoMarkerDetail(rows[i], list.getMarker(rows[i])),
  };
}

/** Points and their look. */
export interface Dots
  extends
    Partial<Omit<VectorField, "vectors" | "positions">>,
    Pick<PointsItem, "names" | "writeNames" | "normals"> {
  positions: Float64Array;
  detailOf: (index: number) => SoDetail;
}

export function drawSpheres(
  action: DrawAction,
  { detailOf, normals: _, ...dots }: Dots,
  size: Omit<Sprites, "attribute"> & { radii?: Float64Array },
): void {
  action.add({ ...dots, ...size, kind: "spheres" }, detailOf);
}

export function drawPoints(action: DrawAction, { detailOf, ...dots }: Dots, size: number): void {
  action.add({ ...dots, kind: "points", size }, detailOf);
}

/**
 * Draws points as the state asks: as dots, or below an SoPointSpriteRenderer as spheres or textures.
 * `radiiOf` gives the values of a vertex attribute for these points, if there are enough.
 */
export function drawPointSet(
  action: DrawAction,
  dots: Dots,
  radiiOf: (attribute: string) => Float64Array | undefined,
): void {
  const { sprites, drawStyle, texture } = action.state;
  if (!sprites) return drawPoints(action, dots, drawStyle.pointSize);
  if (texture) {
    const { detailOf, normals: _, ...points } = dots;
    const size = drawStyle.pointSize === DEFAULT_DRAW_STYLE.pointSize
      ? SPRITE_SIZE
      : drawStyle.pointSize;
    return action.add({ ...points, kind: "points", size, texture }, detailOf);
  }
  const { attribute, ...size } = sprites;
  const radii = attribute === undefined ? undefined : radiiOf(attribute);
  if (attribute !== undefined && !radii && dots.positions.length > 0) {
    action.note(
      `${action.label(dots.label)}: the vertex attribute "${attribute}" needs a radius for each ` +
        "point, so all spheres have radius 1 before scaling.",
    );
  }
  drawSpheres(action, dots, { ...size, radii });
}

/** The values of a vertex attribute at `rows`, which rise. */
export function attributeAt(
  action: DrawAction,
  name: string,
  rows: Uint32Array,
): Float64Array | undefined {
  const values = action.state.attributes.get(name);
  if (!values || (rows.at(-1) ?? -1) >= values.length) return undefined;
  return rows.length === values.length ? values : gather(values, rows, 1);
}

/** The segments that join points in their order. */
export const pathIndices = memoize((positions: Float64Array) =>
  new Uint32Array(2 * Math.max(0, positions.length / 3 - 1)).map((_, i) => (i + 1) >> 1)
);
