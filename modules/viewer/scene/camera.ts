/** The ways in which a reader moves the camera. Each gives a new one. */
// @ts-types="@types/three"
import { Matrix4, Quaternion, Vector3 } from "three";
import type { Box } from "../../math/box.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Camera } from "../../scene/draw/draw_list.ts";
import { AXES } from "../plain/vectors.ts";

export interface Ball {
  center: Vec3;
  radius: number;
}

/** The patient's sides as directions in LPS. */
export const SIDES = {
  Anterior: [0, -1, 0],
  Posterior: [0, 1, 0],
  Left: [1, 0, 0],
  Right: [-1, 0, 0],
  Superior: [0, 0, 1],
  Inferior: [0, 0, -1],
} satisfies Record<string, Vec3>;

export type Side = keyof typeof SIDES;

export function ballAround({ min, max }: Box): Ball {
  const center = new Vector3(...min).lerp(new Vector3(...max), 0.5).toArray();
  return { center, radius: Math.hypot(...max.map((value, i) => value - min[i])) / 2 };
}

export function turnOf({ orientation: [x, y, z, angle] }: Camera): Quaternion {
  return new Quaternion().setFromAxisAngle(
    new Vector3(x, y, z).normalize(),
    x || y || z ? angle : 0,
  );
}

function inWorld(camera: Camera, direction: Vec3): Vector3 {
  return new Vector3(...direction).applyQuaternion(turnOf(camera));
}

/** The camera's own x, y and z in world space. It looks against `back`. */
export function axesOf(camera: Camera): Record<"right" | "up" | "back", Vec3> {
  const [right, up, back] = AXES.map((axis) => inWorld(camera, axis).toArray());
  return { right, up, back };
}

export function focusOf(camera: Camera): Vector3 {
  return inWorld(camera, [0, 0, -camera.focalDistance]).add(new Vector3(...camera.position));
}

/** The length that the shorter side of the view spans at the focus. */
export function spanOf({ kind, height, focalDistance }: Camera): number {
  return kind === "perspective" ? 2 * Math.tan(height / 2) * focalDistance : height;
}

function placed(camera: Camera, focus: Vector3, turn: Quaternion): Camera {
  const back = new Vector3(0, 0, camera.focalDistance).applyQuaternion(turn.normalize());
  const sine = Math.hypot(turn.x, turn.y, turn.z);
  return {
    ...camera,
    position: back.add(focus).toArray(),
    orientation: sine === 0
      ? [0, 0, 1, 0]
      : [turn.x / sine, turn.y / sine, turn.z / sine, 2 * Math.atan2(sine, turn.w)],
  };
}

export function lookingAt(camera: Camera, focus: Vec3): Camera {
  return placed(camera, new Vector3(...focus), turnOf(camera));
}

/** Superior if the camera is level with it, however steeply it looks; else the axis nearest up. */
export function uprightAxis(camera: Camera): Vec3 {
  const up = inWorld(camera, [0, 1, 0]);
  if (Math.abs(inWorld(camera, [1, 0, 0]).z) < 1e-6 && up.z > 0.1) return SIDES.Superior;
  const lean = (axis: Vec3): number => up.dot(new Vector3(...axis));
  return Object.values<Vec3>(SIDES).reduce((best, axis) => lean(axis) > lean(best) ? axis : best);
}

/** `axis` or its opposite, whichever points up on the screen. */
export function pointingUp(camera: Camera, axis: Vec3): Vec3 {
  const vector = new Vector3(...axis);
  return (vector.dot(inWorld(camera, [0, 1, 0])) < 0 ? vector.negate() : vector).toArray();
}

/** Turns the scene to the right about `axis`, and its near side upward. In radians. */
export function orbited(camera: Camera, axis: Vec3, right: number, up: number): Camera {
  const turn = new Quaternion().setFromAxisAngle(new Vector3(...axis), -right)
    .multiply(turnOf(camera))
    .multiply(new Quaternion().setFromAxisAngle(new Vector3(1, 0, 0), up));
  return placed(camera, focusOf(camera), turn);
}

/** Moves the scene by shares of the shorter side of the view. */
export function panned(camera: Camera, right: number, up: number): Camera {
  const shift = inWorld(camera, [right, up, 0]).multiplyScalar(spanOf(camera));
  return { ...camera, position: new Vector3(...camera.position).sub(shift).toArray() };
}

/** Moves toward or away from the focus until the view spans `span` there. */
export function spanning(camera: Camera, span: number): Camera {
  if (camera.kind === "orthographic") return { ...camera, height: span };
  const focalDistance = camera.focalDistance * span / spanOf(camera);
  const moved = { ...camera, focalDistance };
  if (camera.clipping) {
    const { near, far } = camera.clipping, step = focalDistance - camera.focalDistance;
    moved.clipping = { near: near + step, far: far + step };
  }
  return placed(moved, focusOf(camera), turnOf(camera));
}

/** With superior up; from above or below, anterior is up. */
export function seenFrom(camera: Camera, direction: Vec3): Camera {
  const up = Math.hypot(direction[0], direction[1]) > 1e-6 * Math.abs(direction[2])
    ? SIDES.Superior
    : SIDES.Anterior;
  const axes = new Matrix4().lookAt(new Vector3(...direction), new Vector3(), new Vector3(...up));
  return placed(camera, focusOf(camera), new Quaternion().setFromRotationMatrix(axes));
}

/** Cameras close to a place in the scene, with some of its surroundings. The likeliest is first. */
export function closeUps(camera: Camera, place: Ball, scene: Ball): Camera[] {
  const span = Math.max(Math.min(8 * place.radius, 2 * scene.radius), scene.radius / 50);
  const close = spanning(lookingAt(camera, place.center), span || spanOf(camera));
  const outward = new Vector3(...place.center).sub(new Vector3(...scene.center));
  const facing = (side: Vec3): number => outward.dot(new Vector3(...side));
  const sides = Object.values<Vec3>(SIDES).sort((a, b) => facing(b) - facing(a));
  const others = [close, ...sides.map((side) => seenFrom(close, side))];
  if (!(outward.length() > scene.radius / 20)) return others;
  return [seenFrom(close, outward.normalize().toArray()), ...others];
}

/** Whether a point on the line of sight to `place` lies well in front of it. */
export function hides(camera: Camera, point: Vec3, place: Ball): boolean {
  const ahead = new Vector3(...point).sub(new Vector3(...place.center));
  return ahead.dot(inWorld(camera, [0, 0, 1])) > Math.max(1.5 * place.radius, spanOf(camera) / 15);
}

/** The camera a `share` of the way from `from` to `to`. */
export function between(from: Camera, to: Camera, share: number): Camera {
  const span = spanOf(from) * (spanOf(to) / spanOf(from)) ** share;
  const focus = focusOf(from).lerp(focusOf(to), share);
  return placed(spanning(to, span), focus, turnOf(from).slerp(turnOf(to), share));
}
