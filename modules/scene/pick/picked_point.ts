import { invert, type Matrix4, transformNormal, transformPoint } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Pickable } from "../draw/draw_action.ts";
import { pathOf } from "../graph/action.ts";
import { INSPECT, printed } from "../graph/inspect.ts";
import { SbList, type SoPath } from "../graph/path.ts";
import type { SoDetail } from "./details.ts";
import type { Hit } from "./intersect.ts";

/** Where a ray met a shape, and which shape that was. */
export class SoPickedPoint {
  readonly #hit: Hit;
  readonly #matrix: Matrix4;
  readonly #path: SoPath;

  /**
   * Picking makes these.
   * @internal
   */
  constructor(hit: Hit, { step, matrix }: Pickable) {
    this.#hit = hit;
    this.#matrix = matrix;
    this.#path = pathOf(step);
  }

  /** The position in world space. */
  getPoint(): Vec3 {
    return [...this.#hit.point];
  }

  /** The unit normal in world space. For points and lines it points back along the ray. */
  getNormal(): Vec3 {
    return [...this.#hit.normal];
  }

  /** How far along the ray the point lies. */
  getDistance(): number {
    return this.#hit.distance;
  }

  /** A copy of the path to the shape. */
  getPath(): SoPath {
    return this.#path.copy();
  }

  /** The face, point, marker or line that was hit; `null` for an SoSphere. */
  getDetail(): SoDetail | null {
    return this.#hit.detail;
  }

  /** The matrix from the shape's own space to world space. */
  getObjectToWorld(): Matrix4 {
    return structuredClone(this.#matrix);
  }

  /** The matrix from world space to the shape's own space. */
  getWorldToObject(): Matrix4 {
    const inverse = invert(this.#matrix);
    if (!inverse) throw new RangeError("The picked shape is scaled flat, so it has no own space");
    return inverse;
  }

  /** The position in the shape's own space. */
  getObjectPoint(): Vec3 {
    return transformPoint(this.getWorldToObject(), this.#hit.point);
  }

  /** The unit normal in the shape's own space. */
  getObjectNormal(): Vec3 {
    return transformNormal(this.getWorldToObject(), this.#hit.normal);
  }

  /**
   * The text for `console.log`.
   *
   * @internal
   */
  [INSPECT](): string {
    return printed(this, {
      point: this.#hit.point,
      normal: this.#hit.normal,
      path: this.#path,
      detail: this.#hit.detail,
    });
  }
}

/** Picked points, nearest first. */
export class SoPickedPointList extends SbList<SoPickedPoint> {}
