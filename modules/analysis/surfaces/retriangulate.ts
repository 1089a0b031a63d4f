/** New triangles for a patch, with its colours and value lists. @module */
import { triangleLists } from "../../geometry/wem/index_lists.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { add, normalizeAll, scale, vectorAt, vectorsFrom } from "../../math/vector.ts";
import { quickHierarchyOf } from "../../spatial/hierarchy_cache.ts";
import { bisect } from "./bisect.ts";
import { remesh } from "./remesh.ts";

/** Turns values of the old nodes, `width` numbers each, into those of the new ones. */
export type Blend = (values: Float64Array, width: number) => Float64Array;

export function subdividePatch(
  patch: WEMPatch,
  longest: number,
  progress: (share: number) => void,
): WEMPatch {
  const mesh = bisect(patch.triangles, longest, progress), { parents } = mesh;
  return withTriangles(patch, mesh, () => mesh.sources, (values, width) => {
    const blended = new Float64Array(values.length + width * parents.length / 2);
    blended.set(values);
    for (let i = 0, at = values.length; i < parents.length; i += 2) {
      for (let k = 0; k < width; k++) {
        blended[at++] = (blended[width * parents[i] + k] + blended[width * parents[i + 1] + k]) / 2;
      }
    }
    return blended;
  });
}

export function remeshPatch(patch: WEMPatch, edgeLength: number, creaseAngle: number): WEMPatch {
  const old = patch.triangles,
    mesh = remesh(old, edgeLength, creaseAngle),
    { positions, indices } = mesh;
  const hierarchy = quickHierarchyOf(old.positions, old.indices);
  const sources = (): Int32Array =>
    hierarchy.closestPoints(
      vectorsFrom(indices.length / 3, (triangle) =>
        scale(
          [0, 1, 2].map((k) => vectorAt(positions, indices[3 * triangle + k])).reduce(add),
          1 / 3,
        )),
    ).triangle;
  let feet: { triangle: number; baryCoord: number[] }[] | undefined;
  return withTriangles(patch, mesh, sources, (values, width) => {
    feet ??= Array.from(
      { length: positions.length / 3 },
      (_, node) => hierarchy.closestPoint(vectorAt(positions, node))!,
    );
    return new Float64Array(width * feet.length).map((_, at) => {
      const { triangle, baryCoord } = feet![Math.floor(at / width)];
      // A NaN at a corner that does not count must not spread.
      return baryCoord.reduce(
        (sum, weight, k) =>
          weight > 0
            ? sum + weight * values[width * old.indices[3 * triangle + k] + at % width]
            : sum,
        0,
      );
    });
  });
}

/** `sources` gives the old triangle of each new one. Lists on edges have nothing to go to. */
export function withTriangles(
  patch: WEMPatch,
  mesh: Triangles,
  sources: () => ArrayLike<number>,
  blend: Blend,
): WEMPatch {
  const { normals, colors } = patch.data, { faceOfTriangle } = patch.triangulation;
  let triangles: ArrayLike<number> | undefined;
  const valueLists = patch.getPrimitiveValueLists().filter(({ primitive }) => primitive !== "edge")
    .map((list) => {
      const values = list.primitive === "node"
        ? blend(list.values, 1)
        : Float64Array.from(triangles ??= sources(), (triangle) =>
          list.values[faceOfTriangle?.[triangle] ?? triangle]);
      return new PrimitiveValueList(list.getName(), values, list.primitive);
    });
  return patch.with({
    positions: mesh.positions,
    faces: triangleLists(mesh.indices),
    normals: normals && normalizeAll(blend(normals, 3)),
    colors: colors && blend(colors, 4),
    valueLists,
  });
}
