import { between, linearMatrix } from "../../math/fits/point_pairs.ts";
import type { PrincipalAxes } from "../../math/fits/principal_axes.ts";
import { type Matrix4, multiply, rotationMatrix, scaling } from "../../math/matrix.ts";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Poses that lay the centres and principal axes of two shapes on each other, and others spread
 * evenly among them, for shapes whose axes are ill defined. No rotation is over 45° from one.
 */
export function startingPoses(
  moving: PrincipalAxes,
  fixed: PrincipalAxes,
  scales: boolean,
): Matrix4[] {
  const factor = scales ? fixed.radius / moving.radius : 1;
  const into = multiply(
    scaling([factor, factor, factor]),
    linearMatrix((i, j) => moving.axes[i][j]),
  );
  const outOf = linearMatrix((i, j) => fixed.axes[j][i]);
  return icosahedralTurns().map((turn) =>
    between(moving.center, multiply(outOf, turn, into), fixed.center)
  );
}

/** The 60 turns of an icosahedron. They include the half turns about x, y and z, which flip axes. */
function icosahedralTurns(): Matrix4[] {
  const halfTurns = [[1, 0, 0, 0], [1, 0, 0, Math.PI], [0, 1, 0, Math.PI], [0, 0, 1, Math.PI]];
  const about = (axis: number[], count: number): Matrix4[] =>
    Array.from({ length: count }, (_, i) => rotationMatrix([...axis, 2 * Math.PI * i / count]));
  return about([0, 1, GOLDEN_RATIO], 5).flatMap((fifth) =>
    about([1, 1, 1], 3).flatMap((third) =>
      halfTurns.map((half) => multiply(fifth, third, rotationMatrix(half)))
    )
  );
}
