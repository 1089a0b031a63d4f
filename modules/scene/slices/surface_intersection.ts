import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { isDefault } from "../graph/node.ts";
import { nodeFields, unitField } from "../graph/node_fields.ts";
import { SEPARATOR_FIELDS, SoSeparator } from "../nodes/groups.ts";

export const SURFACE_INTERSECTION_FIELDS = nodeFields({
  inputs: SEPARATOR_FIELDS.inputs,
  parameters: {
    color: field.color([1, 1, 1], {
      doc: "The colour of the outlines. White, the default, keeps each shape's own.",
    }),
    lineWidth: field.float(2, { min: 0, doc: "Their width in pixels." }),
    fillInside: field.bool(true, { doc: "Whether closed outlines are filled." }),
    insideColor: field.color([1, 1, 1], {
      doc: "The colour of the filling. White takes the outline's.",
    }),
    insideAlpha: unitField(0.5, "The opacity of the filling."),
    ...SEPARATOR_FIELDS.parameters,
  },
});

/** @ignore */
export interface SoRenderSurfaceIntersection
  extends OptionalProperties<typeof SURFACE_INTERSECTION_FIELDS> {}

/** Sets how the surfaces below it are outlined and filled on slices. */
export class SoRenderSurfaceIntersection extends SoSeparator {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SURFACE_INTERSECTION_FIELDS;

  /**
   * Draws the children with that look.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { state } = action, isChosen = (name: string): boolean => !isDefault(this.field(name));
    const fill = {
      opacity: this.field("insideAlpha").value,
      ...isChosen("insideColor") && { color: this.insideColor },
    };
    action.separately({
      onSlices: {
        ...state.onSlices,
        width: this.lineWidth,
        fill: this.fillInside ? fill : undefined,
      },
      forced: {
        ...isChosen("color") && { color: this.color },
        ...state.forced,
      },
    }, () => super.draw(action));
  }
}
