import type { DrawItem } from "../../scene/draw/draw_list.ts";
import { LinesShape, PointsShape } from "./flat_shapes.ts";
import { MeshShape } from "./mesh_shape.ts";
import type { Projection } from "./projection.ts";
import { NOTHING, Samples } from "./samples.ts";
import { Hit, type Shape } from "./shape.ts";
import { SpheresShape } from "./spheres_shape.ts";

/** The items drawn so far, and the way back from the id in a sample to its primitive. */
export class Stage {
  readonly samples: Samples;
  readonly hit = new Hit();
  readonly #shapes: Shape[] = [];
  /** The first id of each shape, and the id after the last. */
  readonly #firstIds = [NOTHING + 1];
  #recent = 0;

  constructor(readonly projection: Projection) {
    this.samples = new Samples(projection);
  }

  /** The id that the next primitive will get. */
  get nextId(): number {
    return this.#firstIds[this.#shapes.length];
  }

  draw(item: DrawItem): void {
    const shape = shapeOf(item, this.projection);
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
    this.#shapes[low].locate(id - firstIds[low], this.hit);
    return this.#shapes[low].item;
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
