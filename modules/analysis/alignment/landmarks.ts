/** Matrices and warps from pairs of landmarks. @module */
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { Table } from "../../geometry/table/table.ts";
import { mirrorFaces } from "../../geometry/wem/edit/faces.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { fitRotation } from "../../math/fits/point_pairs.ts";
import { principalAxes } from "../../math/fits/principal_axes.ts";
import { rootMeanSquare } from "../../math/fits/shapes.ts";
import type { ThinPlateSpline } from "../../math/fits/thin_plate.ts";
import { transformPoints } from "../../math/matrix.ts";
import { add, distance, scale, subtract, vectorAt, vectorsFrom } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { evenlyChosen } from "./samples.ts";

const POINTS_PER_REPORT = 3 * 4096;
const FOLD_PROBES = 2000;

/** How far a moved landmark is from its partner, and in which direction. */
export interface Residual {
  /** The landmark's name, or else its index. */
  name: string;
  /** In millimetres. */
  distance: number;
  /** Along x, from the fixed landmark to the moved one. */
  dx: number;
  /** Along y. */
  dy: number;
  /** Along z. */
  dz: number;
}

export function residualsOf(
  moved: Float64Array,
  fixed: XMarkerList,
): { table: Table<Residual>; rms: number } {
  const rows = fixed.getMarkers().map(({ name }, i) => {
    const [dx, dy, dz] = subtract(vectorAt(moved, i), vectorAt(fixed.positions, i));
    return { name: name || String(i), distance: Math.hypot(dx, dy, dz), dx, dy, dz };
  });
  const table = Table.from(rows, { units: { distance: "mm", dx: "mm", dy: "mm", dz: "mm" } });
  return { table, rms: rootMeanSquare(table.numbers("distance")) };
}

/** Whether the mirror image of the moving points would fit far better than they do. */
export function fitsMirrored(moving: Float64Array, fixed: Float64Array, scales: boolean): boolean {
  const { radius } = principalAxes(moving);
  const [plain, mirrored] = [moving, moving.map((value, i) => i % 3 ? value : -value)].map(
    (points) => {
      const moved = transformPoints(fitRotation(points, fixed, scales ? radius : 0), points);
      return rootMeanSquare(
        Array.from(
          { length: fixed.length / 3 },
          (_, i) => distance(vectorAt(moved, i), vectorAt(fixed, i)),
        ),
      );
    },
  );
  return mirrored < plain / 4 && plain > 0.01 * principalAxes(fixed).radius;
}

/** The share of the points at which the warp turns space inside out. */
export function reflectedShare(warp: ThinPlateSpline, points: Float64Array): number {
  const probes = evenlyChosen(points, FOLD_PROBES), count = probes.length / 3;
  let reflected = 0;
  for (let i = 0; i < count; i++) if (warp.reflectsAt(vectorAt(probes, i))) reflected++;
  return reflected / Math.max(1, count);
}

/** Under a warp that reflects all of a patch, its faces still face outward. */
export function warpWEM(warp: ThinPlateSpline, wem: WEM): WEM {
  const patches = wem.patches.map((patch) =>
    (reflectedShare(warp, patch.positions) > 0.5 ? mirrorFaces(patch) : patch)
      .with({ positions: warpPoints(warp, patch.positions) })
  );
  return new WEM(patches, wem.getName());
}

/** A vector goes with the space at its marker. */
export function warpMarkers(warp: ThinPlateSpline, list: XMarkerList): XMarkerList {
  const { positions, vectors } = list.columns;
  return new XMarkerList({
    ...list.columns,
    positions: warpPoints(warp, positions),
    vectors: vectorsFrom(list.size(), (i) => {
      const vector = vectorAt(vectors, i);
      if (vector.every((part) => part === 0)) return vector;
      return warp.stepsAt(vectorAt(positions, i)).map((step, axis) => scale(step, vector[axis]))
        .reduce(add);
    }),
  });
}

function warpPoints(warp: ThinPlateSpline, points: Float64Array): Float64Array {
  const warped = new Float64Array(points.length);
  for (let start = 0; start < points.length; start += POINTS_PER_REPORT) {
    warped.set(warp.apply(points.subarray(start, start + POINTS_PER_REPORT)), start);
    reportProgress(start, points.length);
  }
  return warped;
}
