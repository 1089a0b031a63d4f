import type { DrawItem, Plane } from "../../scene/draw/draw_list.ts";
import { LinesShape, PointsShape } from "./flat_shapes.ts";
import { MeshShape } from "./mesh_shape.ts";
import type { Projection } from "./projection.ts";
import { NOTHING, Samples } from "./samples.ts";
import { Hit, type Shape } from "./shape.ts";
import { SpheresShape } from "./spheres_shape.ts";

/** In view space. What lies in a clipping plane stays. */
const CLIP_SLACK = 1e-5;

/** The items drawn so far, and the way back from the id in a sample to its primitive. */
export class Stage {
  readonly samples: Samples;
  readonly hit = new Hit();
  readonly #shapes: Shape[] = [];
  /** The first id of each shape, and the id after the last. */
  readonly #firstIds = [NOTHING + 1];
  #recent = 0;

  /** `clip` cuts all items. */
  constructor(readonly projection: Projection, readonly clip?: Plane) {
    this.samples = new Samples(projection);
  }

  /** The id that the next primitive will get. */
  get nextId(): number {
    return this.#firstIds[this.#shapes.length];
  }

  draw(item: DrawItem): void {
    const shape = shapeOf(item, this.projection);
    this.samples.keeps = this.#sieveFor(shape);
    shape.cover(this.samples, this.nextId);
    this.#firstIds.push(this.nextId + shape.count);
    this.#shapes.push(shape);
  }

  /** Points the ray of `hit` through a position in pixels. */
  aim(x: number, y: number): void {
    this.hit.rayX = this.projection.rayX(x);
    this.hit.rayY = this.projection.rayY(y);
  }

  /** Completes `hit` for the primitive with this id, and gives its item. */
  locate(id: number): DrawItem {
    const firstIds = this.#firstIds;
    let low = this.#recent;
    if (id < firstIds[low] || id >= firstIds[low + 1]) {
      low = 0;
      for (let high = this.#shapes.length; high - low > 1;) {
        const middle = (low + high) >> 1;
        if (id < firstIds[middle]) high = middle;
        else low = middle;
      }
      this.#recent = low;
    }
    const shape = this.#shapes[low];
    this.hit.texture = undefined;
    shape.locate(id - firstIds[low], this.hit);
    return shape.item;
  }

  /** Drops what is clipped, and what lies on the clear parts of a texture. */
  #sieveFor(shape: Shape): Samples["keeps"] {
    const { projection, hit, nextId } = this, { item } = shape;
    const texture = "texture" in item ? item.texture : undefined;
    const planes = [...item.clips ?? [], ...this.clip ? [this.clip] : []]
      .map((plane) => projection.viewPlane(plane));
    if (planes.length === 0 && !texture) return undefined;
    return (x, y, nearness, id) => {
      this.aim(x, y);
      const depth = projection.depth(nearness), spread = projection.spread(depth);
      for (const plane of planes) {
        const height = (plane[0] * hit.rayX + plane[1] * hit.rayY) * spread - plane[2] * depth;
        if (height < plane[3] - CLIP_SLACK) return false;
      }
      if (!texture) return true;
      shape.locate(id - nextId, hit);
      const column = Math.min(hit.u * texture.width, texture.width - 1) | 0;
      const row = Math.min(hit.v * texture.height, texture.height - 1) | 0;
      return texture.rgba[4 * (row * texture.width + column) + 3] >= 128;
    };
  }
}

function shapeOf(item: DrawItem, projection: Projection): Shape {
  switch (item.kind) {
    case "mesh":
      return new MeshShape(item, projection);
    case "spheres":
      return new SpheresShape(item, projection);
    case "points":
      return new PointsShape(item, projection);
    case "lines":
      return new LinesShape(item, projection);
  }
}
