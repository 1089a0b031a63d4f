import { quat } from "gl-matrix";
import { length, normalize } from "./vector.ts";

/** A right-handed turn about the axis (x, y, z). A zero axis means no rotation. */
export type Rotation = [x: number, y: number, z: number, radians: number];

export type Quaternion = [x: number, y: number, z: number, w: number];

export function toQuaternion(rotation: ArrayLike<number>): Quaternion {
  const [x, y, z] = normalize(rotation);
  if (x === 0 && y === 0 && z === 0) return [0, 0, 0, 1];
  const sine = Math.sin(rotation[3] / 2);
  return [x * sine, y * sine, z * sine, Math.cos(rotation[3] / 2)];
}

/** The rotation with a unit axis and an angle in [0, 2π). */
export function fromQuaternion(quaternion: ArrayLike<number>): Rotation {
  // atan2 keeps small angles exact, where acos(w) would lose half their digits.
  const sine = Math.hypot(quaternion[0], quaternion[1], quaternion[2]);
  const angle = 2 * Math.atan2(sine, quaternion[3]);
  if (sine === 0 || angle >= 2 * Math.PI) return [0, 0, 1, 0];
  return [...normalize(quaternion), angle];
}

/** The same rotation with a unit axis and an angle in [0, 2π). */
export function normalizeRotation(rotation: ArrayLike<number>): Rotation {
  const rest = rotation[3] % (2 * Math.PI);
  const angle = rest < 0 ? rest + 2 * Math.PI : rest;
  if (length(rotation) === 0 || angle === 0 || angle === 2 * Math.PI) return [0, 0, 1, 0];
  return [...normalize(rotation), angle];
}

/** Negates the axis and keeps the angle, as MeVisLab does. */
export function invertRotation(rotation: ArrayLike<number>): Rotation {
  return normalizeRotation([0 - rotation[0], 0 - rotation[1], 0 - rotation[2], rotation[3]]);
}

/** The rotation that turns by `first` and then by `second`. Angles above π stay. */
export function composeRotations(first: ArrayLike<number>, second: ArrayLike<number>): Rotation {
  const [a, b] = [normalizeRotation(first), normalizeRotation(second)];
  if (a[3] === 0 || b[3] === 0) return a[3] === 0 ? b : a;
  const product = quat.multiply(new Float64Array(4), toQuaternion(b), toQuaternion(a));
  // Where the two cancel, the axis would be made of rounding errors.
  return length(product) < 4 * Number.EPSILON ? [0, 0, 1, 0] : fromQuaternion(product);
}
