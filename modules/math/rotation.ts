import { normalize, type Vec3Like } from "./vector.ts";

/** A right-handed turn about the axis (x, y, z). A zero axis means no rotation. */
export type Rotation = [x: number, y: number, z: number, radians: number];

export type Quaternion = [x: number, y: number, z: number, w: number];

export function toQuaternion(rotation: ArrayLike<number>): Quaternion {
  const [x, y, z] = normalize(rotation as Vec3Like);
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
