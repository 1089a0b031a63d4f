import { mat4 } from "gl-matrix";
import { type Box, unionOfBoxes } from "../../../math/box.ts";
import {
  isAffine,
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  toColumnMajor,
  transformNormals,
  transformPoints,
  translation,
} from "../../../math/matrix.ts";
import type { Rotation } from "../../../math/rotation.ts";
import { scale, type Vec3 } from "../../../math/vector.ts";
import { InvalidParameterError } from "../../../network/errors.ts";
import { middleOf } from "../measure/size.ts";
import type { WEMPatch } from "../patch.ts";
import { mirrorFaces } from "./faces.ts";

/** Moves the nodes and any stored normals. Under a reflection the faces still face outward. */
export function transformPatch(patch: WEMPatch, matrix: Matrix4): WEMPatch {
  if (matrix.every((row, i) => row.every((value, j) => value === (i === j ? 1 : 0)))) return patch;
  const positions = transformPoints(matrix, patch.positions);
  const lost = positions.findIndex((value) => !Number.isFinite(value));
  if (lost >= 0) {
    throw new InvalidParameterError(`The transform sends node ${Math.floor(lost / 3)} to infinity`);
  }
  const reflects = mat4.determinant(toColumnMajor(matrix)) < 0;
  const stored = isAffine(matrix) ? patch.data.normals : undefined;
  return (reflects ? mirrorFaces(patch) : patch)
    .with({ positions, normals: stored && transformNormals(matrix, stored) });
}

export interface Placement {
  /** First moves the centre to the origin. */
  center: boolean;
  scale: Vec3;
  rotation: Rotation;
  translate: Vec3;
  /** Scales and rotates about the centre, not about the origin. */
  scaleAndRotateAroundCenter: boolean;
  /** The centre is that of the box around all the patches, not that of each one's own. */
  globalCenter: boolean;
  /** Scales, translates and then rotates, as early versions of MeVisLab did. */
  legacySTRBehavior: boolean;
}

/** The matrix that centres, scales, rotates and translates each patch. */
export function placementMatrices(patches: readonly WEMPatch[], placement: Placement): Matrix4[] {
  const boxes = patches.map((patch) => patch.getBoundingBox());
  const shared = placement.globalCenter && !placement.legacySTRBehavior && unionOfBoxes(boxes);
  return boxes.map((box) => placementMatrix(shared || box, placement));
}

function placementMatrix(box: Box | null, placement: Placement): Matrix4 {
  const origin: Vec3 = [0, 0, 0];
  const boxMiddle = middleOf(box);
  const centering = translation(placement.center ? scale(boxMiddle, -1) : origin);
  const middle = placement.center ? origin : boxMiddle;
  const about = (pivot: Vec3, matrix: Matrix4): Matrix4 =>
    multiply(translation(pivot), matrix, translation(scale(pivot, -1)));
  const turn = rotationMatrix(placement.rotation), stretch = scaling(placement.scale);
  const shift = translation(placement.translate);
  if (placement.legacySTRBehavior) {
    const scaled = placement.scale.some((factor) => factor !== 1);
    return multiply(
      about(scaled ? middle : origin, turn),
      shift,
      about(middle, stretch),
      centering,
    );
  }
  const pivot = placement.scaleAndRotateAroundCenter ? middle : origin;
  return multiply(shift, about(pivot, multiply(turn, stretch)), centering);
}
