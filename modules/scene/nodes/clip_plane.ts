import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields } from "../graph/node_fields.ts";

export const CLIP_PLANE_FIELDS = nodeFields({
  parameters: {
    plane: field.plane([1, 0, 0, 0], {
      doc: "The normal, which points to what stays, and the distance.",
    }),
    on: field.bool(true, { doc: "Whether the plane cuts." }),
  },
});

/** @ignore */
export interface SoClipPlane extends FieldProperties<typeof CLIP_PLANE_FIELDS> {}

/** Cuts away one side of the shapes and volumes after it, for picking too. */
export class SoClipPlane extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = CLIP_PLANE_FIELDS;

  /**
   * Adds to the state's planes.
   * @internal
   */
  override draw(action: DrawAction): void {
    if (this.on) action.clip(this.plane);
  }
}
