import type { FieldSections } from "../../network/field_container.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { EXAMINER_VIEWER_FIELDS } from "./examiner_viewer.ts";
import { SEPARATOR_FIELDS, SoSeparator } from "./groups.ts";

export const RENDER_AREA_FIELDS = nodeFields({
  inputs: SEPARATOR_FIELDS.inputs,
  parameters: {
    background: EXAMINER_VIEWER_FIELDS.parameters.background,
    transparency: EXAMINER_VIEWER_FIELDS.parameters.transparency,
    ...SEPARATOR_FIELDS.parameters,
  },
});

/** @ignore */
export interface SoRenderArea extends OptionalProperties<typeof RENDER_AREA_FIELDS> {}

/** A bare view, which the mouse does not turn unless it holds an SoCameraInteraction. */
export class SoRenderArea extends SoSeparator {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = RENDER_AREA_FIELDS;

  /**
   * Draws the children, and gives the scene all events if nothing else asked for them.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { list } = action, figures = list.figures.length;
    list.background ??= { colors: [this.field("background").value], horizontal: false };
    super.draw(action);
    // Slices bring their own buttons and navigation.
    if (action.eventTargets || list.figures.length > figures) return;
    action.eventTargets = { buttons: ["scene", "scene", "scene"], keys: "scene" };
    action.wantsEvents = true;
    list.decoration = false;
  }
}
