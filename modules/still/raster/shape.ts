import { type Matrix4, multiply, transformNormals, transformPoints } from "../../math/matrix.ts";
import type { DrawItem, Texture } from "../../scene/draw/draw_list.ts";
import type { Projection } from "./projection.ts";
import type { Samples } from "./samples.ts";

/** The place where a ray meets a primitive. One record is filled in again and again. */
export class Hit {
  /** The ray, as `Projection.rayX` and `rayY` give it. */
  rayX = 0.5;
  rayY = 0.5;
  /** The vertices whose colours mix here, and their shares. */
  readonly vertices = new Uint32Array(3);
  readonly weights = new Float64Array(3);
  /** In view space, of unit length, facing the viewer; zero where the primitive is not lit. */
  readonly normal = new Float64Array(3);
  /** The primitive's picture, if it has one, and the place on it from 0 to 1. */
  texture?: Texture;
  u = 0.5;
  v = 0.5;

  setVertex(vertex: number): void {
    this.vertices[0] = this.vertices[1] = this.vertices[2] = vertex;
    this.weights[0] = 1;
    this.weights[1] = this.weights[2] = 0;
  }

  setNormal(x: number, y: number, z: number): void {
    const size = Math.sqrt(x * x + y * y + z * z), factor = size > 0 ? 1 / size : 0;
    this.normal[0] = x * factor;
    this.normal[1] = y * factor;
    this.normal[2] = z * factor;
  }
}

/** An item of the draw list in front of the camera. */
export abstract class Shape<Item extends DrawItem = DrawItem> {
  /** x, y, z of each vertex in view space. */
  protected readonly view: Float64Array;

  constructor(readonly item: Item, protected readonly projection: Projection) {
    this.view = transformPoints(projection.viewMatrix(item.matrix), item.positions);
  }

  /** How many triangles, spheres, points or segments there are. */
  get count(): number {
    return this.view.length / 3;
  }

  /** Enters each primitive into the samples that it covers, with ids from `firstId` up. */
  abstract cover(samples: Samples, firstId: number): void;

  /** Completes `hit`, whose ray meets the primitive or just misses it. */
  abstract locate(primitive: number, hit: Hit): void;

  protected viewNormals(normals: Float64Array | undefined): Float64Array | undefined {
    const turn: Matrix4 = multiply(this.projection.rotation, this.item.matrix);
    return normals && transformNormals(turn, normals);
  }
}

/** Writes the pixel x, y and nearness of each view-space point in `from` to `to`. */
export function project(projection: Projection, from: Float64Array, to: Float64Array): void {
  for (let i = 0; i < from.length; i += 3) {
    const depth = -from[i + 2];
    to[i] = projection.pixelX(from[i], depth);
    to[i + 1] = projection.pixelY(from[i + 1], depth);
    to[i + 2] = projection.nearness(depth);
  }
}

/** The point at depth `near` between the points at two offsets into `view`. */
export function cutAtDepth(view: Float64Array, kept: number, lost: number, near: number): number[] {
  const share = (-near - view[kept + 2]) / (view[lost + 2] - view[kept + 2]);
  const mix = (axis: number): number =>
    view[kept + axis] + share * (view[lost + axis] - view[kept + axis]);
  return [mix(0), mix(1), -near];
}
