import { boxCenter, boxRadius } from "../../math/box.ts";
import {
  identity,
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  transformDirection,
  translation,
  transpose,
} from "../../math/matrix.ts";
import { scale, subtract } from "../../math/vector.ts";
import type { DrawList, Plane } from "../../scene/draw/draw_list.ts";
import { transformPlane } from "../../scene/draw/planes.ts";

/** In pixels. */
export interface Size {
  width: number;
  height: number;
}

/** How close a perspective camera sees, as a share of the depth of the scene. */
const CLOSEST = 1e-5;

/**
 * A camera in front of a picture. View space has x to the right, y up and z toward the viewer, and
 * is scaled so that the scene measures about 1. Pixels count from the top left.
 *
 * Depth is compared as nearness: it is larger for closer things and linear across the picture.
 */
export class Projection {
  readonly width: number;
  readonly height: number;
  readonly perspective: boolean;
  /** Turns world directions into view space. */
  readonly rotation: Matrix4;
  /** The world length of one unit of view space. */
  readonly unit: number;
  /** Pixels for each unit of view space; in perspective, at a depth of 1. */
  readonly zoom: number;
  /** The depths between which things are seen. */
  readonly near: number;
  readonly far: number;
  readonly #fromEye: Matrix4;
  readonly #toEye: Matrix4;

  constructor({ camera, bounds }: DrawList, { width, height }: Size) {
    this.width = width;
    this.height = height;
    this.perspective = camera.kind === "perspective";
    this.rotation = transpose(rotationMatrix(camera.orientation));
    const toCenter = bounds ? subtract(boxCenter(bounds), camera.position) : [0, 0, 0];
    const centerDepth = -transformDirection(this.rotation, toCenter)[2];
    const reach = Math.abs(centerDepth) + (bounds ? boxRadius(bounds) : 0);
    this.unit = (this.perspective ? reach : camera.height) || 1;
    this.zoom = Math.min(width, height) / (this.perspective ? 2 * Math.tan(camera.height / 2) : 1);

    // Parallel rays may start anywhere; starting amid the scene keeps depths precise.
    const start = this.perspective ? 0 : centerDepth;
    const { near, far } = camera.clipping ?? { near: -Infinity, far: Infinity };
    this.near = Math.max((near - start) / this.unit, this.perspective ? CLOSEST : -Infinity);
    this.far = Math.max((far - start) / this.unit, this.near);
    this.#toEye = translation(scale(camera.position, -1));
    this.#fromEye = multiply(
      scaling(scale([1, 1, 1], 1 / this.unit)),
      translation([0, 0, start]),
      this.rotation,
    );
  }

  /** From the space of an item with this matrix to view space. */
  viewMatrix(model: Matrix4): Matrix4 {
    return multiply(this.#fromEye, multiply(this.#toEye, model));
  }

  /** A plane of world space in view space. */
  viewPlane(plane: Plane): Plane {
    return transformPlane(this.viewMatrix(identity()), plane)!;
  }

  /** How much wider the view is at `depth` than where `zoom` holds. */
  spread(depth: number): number {
    return this.perspective ? depth : 1;
  }

  nearness(depth: number): number {
    return this.perspective ? 1 / depth : -depth;
  }

  depth(nearness: number): number {
    return this.nearness(nearness);
  }

  pixelX(x: number, depth: number): number {
    return this.width / 2 + this.zoom * x / this.spread(depth);
  }

  pixelY(y: number, depth: number): number {
    return this.height / 2 - this.zoom * y / this.spread(depth);
  }

  /** The x of the ray through a pixel, where the spread is 1. */
  rayX(pixelX: number): number {
    return (pixelX - this.width / 2) / this.zoom;
  }

  rayY(pixelY: number): number {
    return (this.height / 2 - pixelY) / this.zoom;
  }
}
