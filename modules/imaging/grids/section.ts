import { quat } from "gl-matrix";
import { type Grid, gridCorners, gridOf } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import {
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  transformDirection,
  transformPoint,
  translation,
  transpose,
  type Vec4,
} from "../../math/matrix.ts";
import { composeRotations, fromQuaternion, type Rotation } from "../../math/rotation.ts";
import {
  add,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  type Vec3,
} from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";

/** A slice as MeVisLab's MPR modules place it: its x, y and z are the rotated x, z and −y. */
export interface Pose {
  readonly rotation: Rotation;
  readonly translation: Vec3;
}

const SLICE_AXES: Matrix4 = [[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]];

/** A square of pixels. */
export interface Square {
  readonly pixels: number;
  /** The edge of a pixel, in millimetres. */
  readonly pixelSize: number;
}

/** With 0 `pixels`, as many as make them no larger than the image's finest voxel edge. */
export function squareOf(image: PagedImage, fieldOfView: number, pixels: number): Square {
  if (!(fieldOfView > 0 && fieldOfView < Infinity)) {
    throw new InvalidParameterError(`fieldOfView must be above 0, got ${fieldOfView}`);
  }
  pixels ||= Math.ceil(fieldOfView / Math.min(...image.voxelSize()) * (1 - 1e-6));
  return { pixels, pixelSize: fieldOfView / pixels };
}

/** The width of a square around `centre` that takes in all of the image, however it is turned. */
export function widthAround(image: PagedImage, centre: Vec3): number {
  return 2 * Math.max(...gridCorners(gridOf(image)).map((corner) => distance(corner, centre)));
}

/** The matrix of three axes and an origin. */
export function frameMatrix(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Matrix4 {
  return [...[0, 1, 2].map((i) => [x[i], y[i], z[i], origin[i]]), [0, 0, 0, 1]] as Matrix4;
}

/** Slices along the z of `frame`, the first of which is centred on its origin. */
export function sectionGrid(
  frame: Matrix4,
  { pixels, pixelSize }: Square,
  slices = 1,
  spacing = pixelSize,
): Grid {
  const centring = translation([-pixels / 2, -pixels / 2, -0.5]);
  return {
    size: [pixels, pixels, slices],
    matrix: multiply(frame, scaling([pixelSize, pixelSize, spacing]), centring),
  };
}

export function frameOfPose(pose: Pose): Matrix4 {
  return multiply(translation(pose.translation), rotationMatrix(pose.rotation), SLICE_AXES);
}

export function poseOfFrame(frame: Matrix4): Pose {
  const columns = transpose(multiply(frame, transpose(SLICE_AXES))).slice(0, 3);
  const turn = quat.fromMat3(new Float64Array(4), columns.flatMap((column) => column.slice(0, 3)));
  return { rotation: fromQuaternion(turn), translation: transformPoint(frame, [0, 0, 0]) };
}

export function planeOfPose(pose: Pose): Vec4 {
  const normal = transformDirection(rotationMatrix(pose.rotation), [0, 1, 0]);
  return [...normal, dot(normal, pose.translation)];
}

/** The pose in `plane` that is nearest to the given one. */
export function poseInPlane(pose: Pose, plane: Vec4): Pose {
  if (length(plane) === 0) throw new InvalidParameterError("The normal of plane must not be zero");
  const normal = normalize(plane), old = planeOfPose(pose), axis = cross(old, normal);
  const own = transformDirection(rotationMatrix(pose.rotation), [1, 0, 0]);
  const turn = [...length(axis) > 1e-12 ? axis : own, angleBetween(old, normal)];
  return {
    rotation: composeRotations(pose.rotation, turn),
    translation: add(pose.translation, scale(normal, plane[3] - dot(normal, pose.translation))),
  };
}
