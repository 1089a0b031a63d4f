import type { Matrix4 } from "../../../math/matrix.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { WEMPatch } from "../patch.ts";
import { closeHoles } from "./close_holes.ts";
import { mirrorFaces, sortFaces, triangulateFaces, type TriangulationMode } from "./faces.ts";
import { changeNodeValues, paintNodes, type ValueChange } from "./node_values.ts";
import { transformPatch } from "./transform.ts";

export interface Modification {
  matrix: Matrix4;
  closeHoles: boolean;
  triangulate?: TriangulationMode;
  mirror: boolean;
  sort: boolean;
  paint: { color?: Vec3; alpha?: number };
  values: ValueChange;
}

/** Applies the steps in the order in which {@link Modification} lists them. */
export function modifyPatch(input: WEMPatch, steps: Modification): WEMPatch {
  let patch = transformPatch(input, steps.matrix);
  if (steps.closeHoles) patch = closeHoles(patch);
  if (steps.triangulate) patch = triangulateFaces(patch, steps.triangulate);
  if (steps.mirror) patch = mirrorFaces(patch);
  if (steps.sort) patch = sortFaces(patch);
  return changeNodeValues(paintNodes(patch, steps.paint), steps.values);
}
