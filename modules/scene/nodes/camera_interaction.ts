import type { FieldSections } from "../../network/field_container.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { bodiesInSpace } from "../draw/bodies.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Camera } from "../draw/draw_list.ts";
import { fitCamera } from "../draw/extent.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields, nodesAt, readWithNote } from "../graph/node_fields.ts";
import {
  type Lens,
  lensFrom,
  orientationFrom,
  THREE_QUARTER_VIEW,
  type ViewName,
} from "../view/camera.ts";
import { EXAMINER_VIEWER_FIELDS } from "./examiner_viewer.ts";

const SIDES = {
  viewFromLeft: "left",
  viewFromRight: "right",
  viewFromFront: "anterior",
  viewFromBack: "posterior",
  viewFromTop: "superior",
  viewFromBottom: "inferior",
} as const;

function sideTrigger(side: ViewName): FieldSpec<undefined> {
  return field.trigger({ doc: `Shows everything from the patient's ${side} side.` });
}

export const CAMERA_INTERACTION_FIELDS = nodeFields({
  inputs: {
    inScene: field.object(SoNode, {
      optional: true,
      doc: "A scene to show; the nodes beside this one count too.",
    }),
  },
  parameters: {
    headlight: EXAMINER_VIEWER_FIELDS.parameters.headlight,
    viewAll: field.trigger({ doc: "Moves the camera, without turning it, to show everything." }),
    toggleCamera: field.trigger({ doc: "Changes between perspective and parallel rays." }),
    viewFromLeft: sideTrigger("left"),
    viewFromRight: sideTrigger("right"),
    viewFromFront: sideTrigger("anterior"),
    viewFromBack: sideTrigger("posterior"),
    viewFromTop: sideTrigger("superior"),
    viewFromBottom: sideTrigger("inferior"),
  },
});

/** @ignore */
export interface SoCameraInteraction extends FieldProperties<typeof CAMERA_INTERACTION_FIELDS> {}

/** Lets the mouse turn, pan and zoom a view, and sets its camera by triggers. */
export class SoCameraInteraction extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = CAMERA_INTERACTION_FIELDS;
  /** Set by the first trigger. */
  #lens?: Lens;
  /** Fitted at the first drawing after a trigger, since only a traversal knows the scene. */
  #camera?: Camera;

  /** Makes a node that leaves the camera to the scene. */
  constructor() {
    super();
    const refit = (trigger: string, change: (lens: Lens) => Partial<Lens>): void =>
      this.handle(trigger, () => {
        const lens = this.#lens ?? lensFrom(THREE_QUARTER_VIEW);
        this.#lens = { ...lens, ...change(lens) };
        this.#camera = undefined;
      });
    refit("viewAll", () => ({}));
    refit(
      "toggleCamera",
      ({ kind }) => ({ kind: kind === "perspective" ? "orthographic" : "perspective" }),
    );
    for (const [trigger, side] of Object.entries(SIDES)) {
      refit(trigger, () => ({ orientation: orientationFrom(side) }));
    }
  }

  /**
   * The scene at the input.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    return nodesAt(this, "inScene");
  }

  /**
   * Sets up the view, and draws the scene.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.eventTargets ??= { buttons: ["both", "both", "both"], keys: "both" };
    action.headlight = this.headlight;
    readWithNote(action, this.findState("inScene")!);
    action.traverseChildren();
    const lens = this.#lens;
    if (lens) {
      action.postpone(() =>
        action.view = this.#camera ??= fitCamera(bodiesInSpace(action.list), lens)
      );
    }
  }

  /**
   * Passes the event to the scene.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    action.traverseChildren();
  }
}
