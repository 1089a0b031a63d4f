import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { middleOf, slicePane } from "../draw/slice_panes.ts";
import type { SoHandleEventAction } from "../events/handle_event_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { type SoNode, SoShape } from "../graph/node.ts";
import { inputOf, nodeFields, nodesAt } from "../graph/node_fields.ts";
import { FILTER_MODE } from "./extension.ts";
import {
  comesFrom,
  drawSlices,
  EXTENSION_INPUTS,
  gatherInputs,
  publishWindow,
  TIME_POINT,
  WINDOW_UNIT,
  windowCenter,
  windowOf,
  windowWidth,
} from "./slice_view.ts";

const INPUTS = Object.keys(EXTENSION_INPUTS);
const ALL = ["axial", "sagittal", "coronal"] as const;

/** The slices of each layout, and how many stand in a row. */
const LAYOUTS = {
  LAYOUT_AXIAL: [["axial"], 1],
  LAYOUT_SAGITTAL: [["sagittal"], 1],
  LAYOUT_CORONAL: [["coronal"], 1],
  LAYOUT_CUBE: [ALL, 2],
  LAYOUT_CUBE_EQUAL: [ALL, 2],
  LAYOUT_CUBE_CUSTOMIZED: [ALL, 2],
  LAYOUT_ROW: [ALL, 3],
  LAYOUT_ROW_EQUAL: [ALL, 3],
  LAYOUT_ROW_AXIALEXTRA: [ALL, 3],
  LAYOUT_COLUMN: [ALL, 1],
  LAYOUT_COLUMN_EQUAL: [ALL, 1],
  LAYOUT_HIDDEN: [[], 1],
} as const;

export const ORTHO_VIEW_FIELDS = nodeFields({
  inputs: { image: field.object(PagedImage, { doc: "The image to show." }), ...EXTENSION_INPUTS },
  parameters: {
    worldPosition: field.vector3([0, 0, 0], {
      doc:
        "The point that the slices pass through; the image's middle until it is set. It follows a live view.",
    }),
    layout: field.enum(Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[], "LAYOUT_CUBE_EQUAL", {
      doc: "One slice, or all three in a square, row or column. Panes are always of one size.",
    }),
    grayCenter: windowCenter(["greyCenter"]),
    grayWidth: windowWidth(["greyWidth"]),
    lutUnit: WINDOW_UNIT,
    showCurrentPos: field.bool(true, {
      doc: "Marks `worldPosition` with a crosshair, which a click moves.",
    }),
    synchronizePosition: field.bool(true, {
      doc: "Whether scrolling one slice moves the point of all three.",
    }),
    timePoint: TIME_POINT,
    filterMode: FILTER_MODE,
  },
});

/** @ignore */
export interface OrthoView2D extends FieldProperties<typeof ORTHO_VIEW_FIELDS> {}

/** An axial, a sagittal and a coronal slice through one point. */
export class OrthoView2D extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = ORTHO_VIEW_FIELDS;

  /**
   * The nodes at the scene inputs.
   * @internal
   */
  override childNodes(): readonly SoNode[] {
    return nodesAt(this, ...INPUTS);
  }

  /**
   * Adds the slice views.
   * @internal
   */
  override draw(action: DrawAction): void {
    const image = inputOf(action, "image", PagedImage),
      [directions, columns] = LAYOUTS[this.layout];
    if (!image || directions.length === 0) return;
    action.separately({ scope: action.step.key }, () => {
      const drawn = drawSlices(action, image, {
        lut: gatherInputs(action, INPUTS),
        timePoint: this.timePoint,
        filterMode: this.filterMode,
        window: windowOf(image, this.grayCenter, this.grayWidth, this.lutUnit),
      }, "orthogonal");
      if (!drawn) return;
      const position = this.findState("worldPosition")!;
      const isSet = position.revision > 0 || position.sources.length > 0;
      const at = isSet ? this.worldPosition : middleOf(drawn.item);
      const panes = directions.map((direction) => ({
        ...slicePane(direction, at, drawn.item),
        ...drawn.pane,
      }));
      const linked = this.synchronizePosition;
      action.addFigure({ panes, columns, linked, crosshair: this.showCurrentPos }, (place) => {
        publishWindow(this, ["grayCenter", "grayWidth"], image, place.window);
        this.publish({ timePoint: place.timePoint, ...linked && { worldPosition: place.at } });
      });
    });
  }

  /**
   * Passes its own view's events to the scene inputs.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    if (comesFrom(action, action.step.key)) action.traverseChildren();
  }
}
