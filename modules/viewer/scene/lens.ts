// @ts-types="@types/three"
import { Matrix4, Vector3 } from "three";
import type { Box } from "../../math/box.ts";
import type { Matrix4 as Rows } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Camera, Plane } from "../../scene/draw/draw_list.ts";
import { ballAround, focusOf, spanOf, turnOf } from "./camera.ts";

export type Point = [x: number, y: number];
export type Size = [width: number, height: number];
export type Rectangle = [left: number, bottom: number, width: number, height: number];

/** The nearest depth that a perspective camera sees, as a share of its focal distance. */
const CLOSEST = 1e-3;

/**
 * A camera in front of a view. View space has x to the right, y up and z toward the viewer, and
 * its unit follows the zoom, so the GPU sees numbers near 1 wherever and however large the scene
 * is. Points on the view are in CSS pixels from the bottom left.
 */
export class Lens {
  readonly perspective: boolean;
  /** The world length of one unit of view space. */
  readonly unit: number;
  readonly near: number;
  readonly far: number;
  /** The length of one pixel in view space; in perspective, at a depth of 1. */
  readonly pixel: number;
  readonly #origin: Vector3;
  readonly #toView: Matrix4;

  constructor(readonly camera: Camera, bounds: Box | null, readonly size: Size) {
    this.perspective = camera.kind === "perspective";
    this.unit = this.perspective ? camera.focalDistance : camera.height;
    this.pixel = spanOf(camera) / this.unit / Math.min(...size);
    // Parallel rays may start anywhere; at the focus, depths are most precise.
    this.#origin = this.perspective ? new Vector3(...camera.position) : focusOf(camera);
    this.#toView = new Matrix4().makeRotationFromQuaternion(turnOf(camera).invert())
      .scale(new Vector3().setScalar(1 / this.unit));

    const ball = bounds ? ballAround(bounds) : { center: camera.position, radius: 0 };
    const reach = 2 * (Math.abs(this.toView(ball.center).z) + ball.radius / this.unit) + 1;
    const start = this.perspective ? 0 : camera.focalDistance;
    const { near, far } = camera.clipping ?? { near: -Infinity, far: Infinity };
    this.near = Math.max((near - start) / this.unit, this.perspective ? CLOSEST : -reach);
    this.far = Math.max(Math.min((far - start) / this.unit, reach), this.near);
  }

  toView(point: Vec3): Vector3 {
    return new Vector3(...point).sub(this.#origin).applyMatrix4(this.#toView);
  }

  /** A plane of world space in view space. */
  viewPlane([x, y, z, distance]: Plane): Plane {
    const normal = new Vector3(x, y, z), offset = (distance - normal.dot(this.#origin)) / this.unit;
    return [...normal.transformDirection(this.#toView).toArray(), offset];
  }

  /** From the space of an item to view space. Large offsets cancel here, in float64. */
  fromItem(rows: Rows, origin: Vec3, scale: number): Matrix4 {
    const model = new Matrix4().fromArray(rows.flat()).transpose();
    return model.setPosition(new Vector3(...origin).applyMatrix4(model).sub(this.#origin))
      .scale(new Vector3().setScalar(scale))
      .premultiply(this.#toView);
  }

  /** What a part of the view covers in view space; in perspective, at a depth of 1. */
  window([left, bottom, width, height]: Rectangle): Rectangle {
    const { pixel, size } = this;
    const [x, y] = [left - size[0] / 2, bottom - size[1] / 2];
    return [x * pixel, y * pixel, width * pixel, height * pixel];
  }

  /** The world position at a point of the view and a depth in view space. */
  unproject(point: Point, depth: number): Vec3 {
    const [x, y] = this.window([...point, 0, 0]);
    const spread = this.perspective ? depth : 1;
    return new Vector3(x * spread, y * spread, -depth).multiplyScalar(this.unit)
      .applyQuaternion(turnOf(this.camera)).add(this.#origin).toArray();
  }

  /** Where a world position shows, and how many pixels a world length takes there. */
  project(position: Vec3): { point: Point; magnification: number } | null {
    const { x, y, z } = this.toView(position);
    if (-z < this.near) return null;
    const pixel = this.pixel * (this.perspective ? -z : 1);
    const point: Point = [x / pixel + this.size[0] / 2, y / pixel + this.size[1] / 2];
    return { point, magnification: 1 / (pixel * this.unit) };
  }
}
