import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { type Matrix4, multiply } from "../../math/matrix.ts";
import type { Intersector } from "../pick/intersect.ts";
import { patchIntersector } from "../pick/surfaces.ts";
import type { DrawAction } from "./draw_action.ts";
import type { Material, MeshItem } from "./draw_list.ts";
import { memoize } from "./memoize.ts";
import { withSeparateCorners } from "./shading.ts";

/** A patch and its look. Normals, colours and scalars are per node, or else per corner. */
export interface Surface extends Pick<MeshItem, "normals" | "colors" | "scalars"> {
  patch: WEMPatch;
  patchIndex?: number;
  perCorner?: boolean;
  cullBackFaces?: boolean;
  label?: string;
  material?: Material;
  matrix?: Matrix4;
  /** Picks in place of the triangles, given the matrix to world space. */
  intersector?: (matrix: Matrix4) => Intersector;
}

/** The two nodes of each edge. */
export const edgeIndices = memoize((patch: WEMPatch): Uint32Array => {
  const { tail, head } = patch.edges;
  return new Uint32Array(2 * tail.length).map((_, i) => (i % 2 ? head : tail)[i >> 1]);
});

/** Draws in the present draw style. As in Open Inventor, the faces are picked in every style. */
export function drawSurface(action: DrawAction, surface: Surface): void {
  const { patch, patchIndex = 0, perCorner, cullBackFaces = false, intersector, normals, ...look } =
    surface;
  const { drawStyle, matrix } = action.state;
  action.addPickable((ray, all) => {
    const toWorld = look.matrix ? multiply(matrix, look.matrix) : matrix;
    return (intersector?.(toWorld) ?? patchIntersector(patch, patchIndex, toWorld))(ray, all);
  }, look.label);

  const drawn = perCorner ? withSeparateCorners(patch) : patch;
  const shape = { ...look, positions: drawn.positions };
  if (drawStyle.style === "LINES") {
    action.add({
      ...shape,
      kind: "lines",
      indices: edgeIndices(drawn),
      width: drawStyle.lineWidth,
    });
  } else if (drawStyle.style === "POINTS" || drawn.getNumFaces() === 0) {
    action.add({ ...shape, kind: "points", size: drawStyle.pointSize });
  } else {
    const { indices } = drawn.triangulation;
    action.add({ ...shape, kind: "mesh", indices, normals, cullBackFaces });
  }
}
