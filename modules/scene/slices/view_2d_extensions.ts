import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { NODE_OUTPUT } from "../graph/node_fields.ts";
import { type SliceSettings, SoView2DExtension } from "./extension.ts";
import { windowCenter, windowOf, windowWidth } from "./slice_view.ts";

export const VIEW_2D_EXTENSIONS_FIELDS = {
  inputs: {
    inLUT: field.object(PagedImage, {
      optional: true,
      doc: "The image over whose values a relative window counts; the view's own if empty.",
    }),
  },
  parameters: {
    lutGrayCenter: windowCenter(["lutGreyCenter"]),
    lutGrayWidth: windowWidth(["lutGreyWidth"]),
    lutIsRelative: field.bool(false, {
      doc: "Whether the window counts in parts of the value range, and not in grey values.",
    }),
    annotationOn: field.bool(true, {
      doc: "Writes the sides, the position, the window and a scale.",
    }),
  },
  outputs: { outNode: NODE_OUTPUT },
};

/** @ignore */
export interface View2DExtensions extends FieldProperties<typeof VIEW_2D_EXTENSIONS_FIELDS> {}

/** Sets the window and the texts of the slice views after it. */
export class View2DExtensions extends SoView2DExtension {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = VIEW_2D_EXTENSIONS_FIELDS;

  /**
   * Sets the window, unless both of its fields have their defaults.
   * @internal
   */
  override adjust(settings: SliceSettings, image: PagedImage): void {
    const { lutGrayCenter: center, lutGrayWidth: width } = this;
    if (!this.annotationOn) settings.decoration = false;
    if (center === 0.5 && width === 1) return;
    settings.window = windowOf(
      this.inLUT ?? image,
      center,
      width,
      this.lutIsRelative ? "Fraction" : "GreyValue",
    );
  }
}
