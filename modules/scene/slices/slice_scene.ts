import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import type { SoNode } from "../graph/node.ts";
import { nodeFields, nodesAt, readWithNote } from "../graph/node_fields.ts";
import { DRAWING, SoView2DExtension } from "./extension.ts";
import { sceneInput } from "./slice_view.ts";

export const SLICE_SCENE_FIELDS = nodeFields({
  inputs: { sceneGraph: sceneInput("The scene to draw on the slices.") },
  parameters: {
    ...DRAWING,
    slabMode: field.enum(["USE_VIEW2D_SLAB_SIZE", "USE_OWN_SLAB_SIZE"], "USE_VIEW2D_SLAB_SIZE", {
      doc: "Whether points and lines show on their slice alone, or through `slabSize` slices.",
    }),
    slabSize: field.float(1, { min: 0, doc: "How many slices they show on." }),
    sendEventsToScene: field.bool(false, {
      doc: "Whether the scene's nodes get the events of the slices.",
    }),
  },
});

/** @ignore */
export interface SoView2DScene extends FieldProperties<typeof SLICE_SCENE_FIELDS> {}

/** Draws a 3D scene on slices: surfaces as outlines, points as dots. */
export class SoView2DScene extends SoView2DExtension {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SLICE_SCENE_FIELDS;

  /**
   * The scene.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    return nodesAt(this, "sceneGraph");
  }

  /**
   * Draws the scene.
   * @internal
   */
  override drawOnSlices(action: DrawAction): void {
    const reach = this.slabMode === "USE_OWN_SLAB_SIZE" ? this.slabSize / 2 : undefined;
    readWithNote(action, this.findState("sceneGraph")!);
    action.separately({ onSlices: { reach } }, () => action.traverseChildren());
  }

  /**
   * Passes on the events of its slices, if it is asked to.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    if (this.sendEventsToScene && this.sliceEvent(action)) action.traverseChildren();
  }
}
