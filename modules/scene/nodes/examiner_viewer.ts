import type { Rotation } from "../../math/rotation.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { bodiesInSpace } from "../draw/bodies.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Camera, EventTarget } from "../draw/draw_list.ts";
import { fitCamera } from "../draw/extent.ts";
import { drawScene } from "../draw/flatten.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { isDefault, type SoNode } from "../graph/node.ts";
import { CACHE_HINTS, nodeFields, valuesOf } from "../graph/node_fields.ts";
import { type Lens, orientationFrom, THREE_QUARTER_VIEW } from "../view/camera.ts";
import { MAX_ANGLE, SoCamera } from "./cameras.ts";
import { GROUP_FIELDS, SoSeparator } from "./groups.ts";

const SIDES = {
  CAMERA_KEEP_AS_IS: THREE_QUARTER_VIEW,
  CAMERA_AXIAL: "inferior",
  CAMERA_CORONAL: "anterior",
  CAMERA_SAGITTAL: "left",
  CAMERA_HEAD_PROFILE: "right",
} as const;
const SIDE_NAMES = Object.keys(SIDES) as (keyof typeof SIDES)[];

const TARGETS = { TO_VIEWER: "viewer", TO_SCENE: "scene", TO_SCENE_AND_VIEWER: "both" } as const;
type Target = keyof typeof TARGETS;

function targetField(source: string): FieldSpec<Target> {
  return field.enum(Object.keys(TARGETS) as Target[], "TO_SCENE_AND_VIEWER", {
    doc: `Who gets the events of the ${source}.`,
  });
}

const DEFAULT_ANGLE = 0.785398;

export const EXAMINER_VIEWER_FIELDS = nodeFields({
  inputs: GROUP_FIELDS.inputs,
  parameters: {
    viewAll: field.trigger({ doc: "Moves the camera, without turning it, to show everything." }),
    automaticViewAll: field.bool(false, {
      doc: "Keeps fitting the camera, whatever its position.",
    }),
    background: field.color([0, 0, 0], {
      doc: "The colour behind a scene without an SoBackground.",
    }),
    cameraType: field.enum(["CAMERA_PERSPECTIVE", "CAMERA_ORTHOGRAPHIC"], "CAMERA_PERSPECTIVE", {
      doc: "The projection.",
    }),
    position: field.vector3([0, 0, 0], {
      doc: "Where the camera is. It is fitted to the scene until this or `focalDistance` is set.",
    }),
    orientation: field.rotation([0, 0, 1, 0], { doc: "Turns the camera from looking along -z." }),
    height: field.float(DEFAULT_ANGLE, {
      min: 1e-30,
      doc: "The camera's angle in radians, or if it is orthographic, the length that it shows.",
    }),
    focalDistance: field.float(0, {
      min: 0,
      doc: "How far ahead the view turns about; 0 for the depth of the scene's middle.",
    }),
    autoClipping: field.bool(true, { doc: "Lets the clipping planes follow the scene." }),
    nearDistance: field.float(1, { doc: "Without `autoClipping`, nearer things are cut off." }),
    farDistance: field.float(10, { doc: "Without `autoClipping`, farther things are cut off." }),
    initialCameraOrientation: field.enum(SIDE_NAMES, "CAMERA_KEEP_AS_IS", {
      doc: "The view until `orientation` or `position` is set.",
    }),
    applyCameraOrientation: field.enum(SIDE_NAMES, "CAMERA_KEEP_AS_IS", {
      doc: "Setting it turns the camera to that view and shows everything.",
    }),
    headlight: field.bool(true, { doc: "Lights the scene; without it, colours are flat." }),
    decoration: field.bool(true, { doc: "Shows the axes, buttons and legend." }),
    viewing: field.bool(true, { doc: "If off, all events go to the scene alone." }),
    button1events: targetField("left button"),
    button2events: targetField("middle button"),
    button3events: targetField("right button"),
    keyEvents: targetField("keyboard"),
    transparency: field.string("BLEND", {
      doc: "OpenGL's method for transparency.",
      noEffect: "Transparent surfaces are always sorted for each pixel.",
      hidden: true,
    }),
    ...CACHE_HINTS,
  },
});

/** @ignore */
export interface SoExaminerViewer extends OptionalProperties<typeof EXAMINER_VIEWER_FIELDS> {}

/** The root of a 3D view: its camera, background, light, and who gets the mouse. */
export class SoExaminerViewer extends SoSeparator {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = EXAMINER_VIEWER_FIELDS;

  /** Makes an empty viewer. */
  constructor() {
    super();
    this.handle("viewAll", () => this.#viewAll());
    this.handle("applyCameraOrientation", () => {
      const side = valuesOf(this, EXAMINER_VIEWER_FIELDS).applyCameraOrientation;
      if (side !== "CAMERA_KEEP_AS_IS") this.#viewAll(orientationFrom(SIDES[side]));
    });
  }

  /**
   * The outermost viewer of a scene sets up the view.
   * @internal
   */
  override draw(action: DrawAction): void {
    if (!action.viewerView) {
      const own = valuesOf(this, EXAMINER_VIEWER_FIELDS);
      const target = (name: Target): EventTarget => own.viewing ? TARGETS[name] : "scene";
      action.viewerView = this.#view();
      action.autoClipping = own.autoClipping;
      action.headlight = own.headlight;
      action.list.decoration = own.decoration;
      action.list.background ??= { colors: [own.background], horizontal: false };
      action.eventTargets = {
        buttons: [target(own.button1events), target(own.button2events), target(own.button3events)],
        keys: target(own.keyEvents),
      };
    }
    super.draw(action);
  }

  #isPlaced(): boolean {
    return !isDefault(this.field("position")) || !isDefault(this.field("focalDistance"));
  }

  #lens(): Lens {
    const own = valuesOf(this, EXAMINER_VIEWER_FIELDS);
    const turned = this.#isPlaced() || !isDefault(this.field("orientation"));
    return {
      kind: own.cameraType === "CAMERA_PERSPECTIVE" ? "perspective" : "orthographic",
      orientation: turned ? own.orientation : orientationFrom(SIDES[own.initialCameraOrientation]),
      // A length that is left over from an orthographic camera is no angle.
      angle: own.height <= MAX_ANGLE ? own.height : DEFAULT_ANGLE,
    };
  }

  #view(): Camera | Lens {
    const own = valuesOf(this, EXAMINER_VIEWER_FIELDS), lens = this.#lens();
    if (own.automaticViewAll || !this.#isPlaced()) return lens;
    const { position, focalDistance, nearDistance: near, farDistance: far } = own;
    const { kind, orientation, angle } = lens;
    const height = kind === "perspective" ? angle : own.height;
    const clips = !own.autoClipping && near < far;
    return {
      kind,
      position,
      orientation,
      height,
      focalDistance,
      ...(clips && { clipping: { near, far } }),
    };
  }

  #viewAll(turnTo?: Rotation): void {
    const camera = this.#cameraNode();
    if (camera) {
      if (turnTo) camera.publish({ orientation: turnTo });
      return camera.viewAll(this);
    }
    const lens = { ...this.#lens(), ...(turnTo && { orientation: turnTo }) };
    const { kind: _, ...pose } = fitCamera(bodiesInSpace(drawScene(this).list), lens);
    this.publish(pose);
  }

  #cameraNode(): SoCamera | undefined {
    const below = new Set<SoNode>([this]);
    for (const node of below) {
      if (node instanceof SoCamera) return node;
      node.childNodes().forEach((child, i) => node.isChildActive(i) && below.add(child));
    }
  }
}
