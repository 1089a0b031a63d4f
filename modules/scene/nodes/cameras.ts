import { transformDirection, transformPoint } from "../../math/matrix.ts";
import { type PointLike, toPoint } from "../../math/points.ts";
import { cross, length, normalize, subtract } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import { bodiesInSpace } from "../draw/bodies.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Camera } from "../draw/draw_list.ts";
import { fitCamera } from "../draw/extent.ts";
import { drawScene } from "../draw/flatten.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { isDefault, SoNode } from "../graph/node.ts";
import { nodeFields, valuesOf } from "../graph/node_fields.ts";
import { cameraAxes, orientationOfAxes } from "../view/camera.ts";

const parameters = {
  position: field.vector3([0, 0, 1], { doc: "Where the camera is." }),
  orientation: field.rotation([0, 0, 1, 0], { doc: "Turns it from looking along -z with +y up." }),
  focalDistance: field.float(5, { min: 0, doc: "How far ahead the view turns about." }),
  nearDistance: field.float(1, {
    doc:
      "Nearer things are cut off. Clipping follows the scene while both distances are unchanged.",
  }),
  farDistance: field.float(10, { doc: "Farther things are cut off." }),
  viewportMapping: field.enum(["ADJUST_CAMERA"], "ADJUST_CAMERA", {
    doc: "The camera adapts to the shape of the view.",
    hidden: true,
  }),
  aspectRatio: field.float(1, {
    doc: "The width of the picture divided by its height.",
    noEffect: "Under ADJUST_CAMERA, the shape of the view replaces it.",
    hidden: true,
  }),
};

/** Wider angles have no picture plane. */
export const MAX_ANGLE = 3.1;

export const PERSPECTIVE_CAMERA_FIELDS = nodeFields({
  parameters: {
    ...parameters,
    heightAngle: field.float(Math.PI / 4, {
      min: 1e-6,
      max: MAX_ANGLE,
      doc: "The angle in radians that spans the shorter side of the view.",
    }),
  },
});

export const ORTHOGRAPHIC_CAMERA_FIELDS = nodeFields({
  parameters: {
    ...parameters,
    height: field.float(2, {
      min: 1e-30,
      doc: "The length that spans the shorter side of the view.",
    }),
  },
});

/** The first camera of a scene is the one that shows and picks it. */
export abstract class SoCamera extends SoNode {
  /** Moves the camera, without turning it, to show all below `root`. Clipping then follows. */
  viewAll(root: SoNode, _viewport?: unknown): void {
    const { kind, orientation, height: angle } = this.#camera();
    const { position, focalDistance, height } = fitCamera(bodiesInSpace(drawScene(root).list), {
      kind,
      orientation,
      angle,
    });
    this.publish({
      position,
      focalDistance,
      nearDistance: parameters.nearDistance.initial,
      farDistance: parameters.farDistance.initial,
      ...(kind === "orthographic" && { height }),
    });
  }

  /** Turns the camera toward a point, keeping `up` as upright as can be. */
  pointAt(target: PointLike, up: PointLike = [0, 1, 0]): void {
    const offset = subtract(this.field("position").value, toPoint(target, "The target"));
    if (length(offset) === 0) throw new RangeError("A camera cannot point at its own position");
    const back = normalize(offset), wanted = toPoint(up, "The up direction");
    const upright = [wanted, [0, 0, 1], [0, 1, 0]].find((v) => length(cross(v, back)) > 1e-9)!;
    this.publish({ orientation: orientationOfAxes(back, upright), focalDistance: length(offset) });
  }

  /**
   * Becomes the scene's camera, placed by the state's matrix.
   * @internal
   */
  override draw(action: DrawAction): void {
    if (action.view) return;
    const camera = this.#camera(), { matrix } = action.state;
    const axes = cameraAxes(camera.orientation);
    const back = transformDirection(matrix, axes.back), up = transformDirection(matrix, axes.up);
    const { nearDistance, farDistance } = valuesOf(this, { parameters });
    const follows = action.autoClipping || !(nearDistance < farDistance) ||
      (isDefault(this.field("nearDistance")) && isDefault(this.field("farDistance")));
    action.view = {
      kind: camera.kind,
      position: transformPoint(matrix, camera.position),
      orientation: orientationOfAxes(normalize(back), up),
      height: camera.height * (camera.kind === "orthographic" ? length(up) : 1),
      focalDistance: camera.focalDistance * length(back),
      ...(!follows &&
        { clipping: { near: nearDistance * length(back), far: farDistance * length(back) } }),
    };
  }

  #camera(): Camera {
    const { position, orientation, focalDistance } = valuesOf(this, { parameters });
    const kind = this.hasField("heightAngle") ? "perspective" : "orthographic";
    const height = this.field(kind === "perspective" ? "heightAngle" : "height").value;
    return { kind, position, orientation, focalDistance, height };
  }
}

/** @ignore */
export interface SoPerspectiveCamera extends OptionalProperties<typeof PERSPECTIVE_CAMERA_FIELDS> {}

/** A camera in which far things look smaller. */
export class SoPerspectiveCamera extends SoCamera {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = PERSPECTIVE_CAMERA_FIELDS;
}

/** @ignore */
export interface SoOrthographicCamera
  extends OptionalProperties<typeof ORTHOGRAPHIC_CAMERA_FIELDS> {}

/** A camera with parallel rays. */
export class SoOrthographicCamera extends SoCamera {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = ORTHOGRAPHIC_CAMERA_FIELDS;
}
