import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { isDefault, SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, valuesOf } from "../graph/node_fields.ts";

export const VIEW_2D_FIELDS = nodeFields({
  inputs: { inImage: field.object(PagedImage, { doc: "The image to show." }) },
  parameters: {
    startSlice: field.integer(0, { min: 0, doc: "The slice that is shown first." }),
    timePoint: field.integer(0, { min: 0, doc: "The time point that is shown." }),
    lutCenter: field.float(0.5, {
      doc: "The middle of the grey ramp, as a part of the value range.",
    }),
    lutWidth: field.float(1, {
      min: 0,
      doc: "The width of the ramp, as a part of the value range.",
    }),
  },
});

/** Shows an image slice by slice, as an output of its own beside any 3D view of the scene. */
export class View2D extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = VIEW_2D_FIELDS;

  /**
   * Adds the slice view.
   * @internal
   */
  override draw(action: DrawAction): void {
    const image = inputOf(action, "inImage", PagedImage);
    if (!image) return;
    const { startSlice, timePoint, lutCenter, lutWidth } = valuesOf(this, VIEW_2D_FIELDS);
    const [, , slices, , times] = image.imageExtent(), [min, max] = image.valueRange();
    const automatic = isDefault(this.field("lutCenter")) && isDefault(this.field("lutWidth"));
    const window = { center: min + lutCenter * (max - min), width: lutWidth * (max - min) };
    action.list.slices.push({
      label: action.label(),
      image,
      slice: Math.min(startSlice, slices - 1),
      timePoint: Math.min(timePoint, times - 1),
      ...(!automatic && { window }),
    });
  }
}
