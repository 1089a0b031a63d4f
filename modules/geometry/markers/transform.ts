import { type Matrix4, transformDirection, transformPoints } from "../../math/matrix.ts";
import { length, vectorAt, vectorsFrom } from "../../math/vector.ts";
import { XMarkerList } from "./marker_list.ts";
import { requireFinite } from "./requirements.ts";

export interface TransformTargets {
  positions: boolean;
  /** As `directions` the vectors ignore the translation; as `points` they move like positions. */
  vectors: "kept" | "directions" | "points";
}

/** Applies a matrix to the positions, the vectors or both. */
export function transformMarkers(
  list: XMarkerList,
  matrix: Matrix4,
  targets: TransformTargets,
): XMarkerList {
  let { positions, vectors } = list.columns;
  if (targets.positions) positions = transformPoints(matrix, positions);
  if (targets.vectors === "points") vectors = transformPoints(matrix, vectors);
  if (targets.vectors === "directions") {
    const old = vectors;
    vectors = vectorsFrom(list.size(), (i) => transformDirection(matrix, vectorAt(old, i)));
  }
  return withGeometry(list, positions, vectors);
}

/** Reads each vector as a diameter, and gives the centre and a radius. */
export function diametersToRadii(list: XMarkerList): XMarkerList {
  return withGeometry(list, movedAlongVectors(list, 0.5), list.columns.vectors.map((v) => v / 2));
}

/** Reads each vector as a radius, and gives the diameter that ends at the same point. */
export function radiiToDiameters(list: XMarkerList): XMarkerList {
  return withGeometry(list, movedAlongVectors(list, -1), list.columns.vectors.map((v) => v * 2));
}

/** Reads each vector as a sphere's diameter, and gives its centre and half its box's diagonal. */
export function diametersToHalfDiagonals(list: XMarkerList): XMarkerList {
  const { vectors } = list.columns;
  const diagonals = vectorsFrom(list.size(), (i) => {
    const radius = length(vectorAt(vectors, i)) / 2;
    return [radius, radius, radius];
  });
  return withGeometry(list, movedAlongVectors(list, 0.5), diagonals);
}

function movedAlongVectors(list: XMarkerList, factor: number): Float64Array {
  const { positions, vectors } = list.columns;
  return positions.map((value, i) => value + factor * vectors[i]);
}

function withGeometry(
  list: XMarkerList,
  positions: Float64Array,
  vectors: Float64Array,
): XMarkerList {
  return new XMarkerList({
    ...list.columns,
    positions: requireFinite(positions, "transformed position"),
    vectors: requireFinite(vectors, "transformed vector"),
  });
}
