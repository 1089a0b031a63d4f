import type { Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { DrawAction } from "./draw_action.ts";
import type { LinesItem, SliceLook } from "./draw_list.ts";
import { sequence } from "./gather.ts";
import { memoize } from "./memoize.ts";
import type { Surface } from "./surface.ts";

const knownPoints = memoize((_owner: object, text: string): Float64Array =>
  Float64Array.from(text.split(","), Number)
);

/**
 * A few points as a flat array that keeps its identity while the present node draws the same, so
 * that a live view is not sent them again.
 */
export function steadyPoints(action: DrawAction, points: readonly Vec3[]): Float64Array {
  return points.length > 0 ? knownPoints(action.step.node, points.join()) : new Float64Array();
}

/** Draws a segment for each pair of points. */
export function drawStrokes(
  action: DrawAction,
  ends: readonly Vec3[],
  look: Pick<LinesItem, "width" | "material" | "onSlices"> & { matrix?: Matrix4; label?: string },
): void {
  const positions = steadyPoints(action, ends);
  action.add({ ...look, kind: "lines", positions, indices: sequence(positions, ends.length, 0) });
}

/** Draws a solid for the sake of its outline on slices. It cannot be picked. */
export function drawOutline(
  action: DrawAction,
  { patch, matrix, material }: Pick<Surface, "patch" | "matrix" | "material">,
  onSlices: SliceLook,
): void {
  const { positions, triangulation: { indices } } = patch;
  action.add({
    kind: "mesh",
    positions,
    indices,
    matrix,
    material,
    onSlices,
    cullBackFaces: false,
  });
}
