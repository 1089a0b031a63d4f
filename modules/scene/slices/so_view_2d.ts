import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { MAIN_SCENE, type Pane } from "../draw/figure.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoShape } from "../graph/node.ts";
import { inputOf, nodeFields } from "../graph/node_fields.ts";
import { addStack, clampedSlice, drawSlices, STACK_PARAMETERS } from "./slice_view.ts";

export const SO_VIEW_2D_FIELDS = nodeFields({
  inputs: { image: field.object(PagedImage, { doc: "The image to show." }) },
  parameters: {
    ...STACK_PARAMETERS,
    drawImageData: field.bool(true, {
      doc:
        "If off, only the extensions show. In an SoExaminerViewer, their texts then lie over the 3D view.",
    }),
  },
});

/** @ignore */
export interface SoView2D extends FieldProperties<typeof SO_VIEW_2D_FIELDS> {}

/** A slice view that takes its lookup table and extensions from the nodes before it. */
export class SoView2D extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = SO_VIEW_2D_FIELDS;

  /** Makes a view without an image. */
  constructor() {
    super();
    this.handle("unzoom", () => this.publish({ sliceZoom: 1 }));
  }

  /**
   * Adds the slice view.
   * @internal
   */
  override draw(action: DrawAction): void {
    const image = inputOf(action, "image", PagedImage);
    if (!image) return;
    const { timePoint, filterMode, drawImageData, startSlice } = this;
    action.separately({ scope: action.step.key }, () => {
      const drawn = drawSlices(action, image, {
        timePoint,
        filterMode,
        lut: action.state.lut,
        opacity: drawImageData ? 1 : 0,
        slice: clampedSlice(image, startSlice),
      });
      if (!drawn) return;
      if (drawImageData || !action.viewerView) return addStack(action, drawn);
      const pane: Pane = { kind: "3d", scopes: [MAIN_SCENE], annotations: drawn.pane.annotations };
      action.addFigure({ panes: [pane], columns: 1, linked: false, crosshair: false });
    });
  }
}
