import { CSOList } from "../../geometry/contours/cso_list.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoShape } from "../graph/node.ts";
import { inputOf, nodeFields } from "../graph/node_fields.ts";
import { drawWithSettings, SETTINGS_INPUT, settingsOf } from "./settings.ts";

const SEED_SIZE = 6;

export const CSO_RENDERER_FIELDS = nodeFields({
  inputs: {
    inCSOList: field.object(CSOList, { doc: "The contours to draw." }),
    inVisualizationSettings: SETTINGS_INPUT,
  },
  parameters: {
    pathPointWidthOffset: field.float(0, {
      doc: "Is added to the width of every line, in pixels.",
    }),
    seedPointSizeScaling: field.float(1, {
      min: 0,
      doc: "A factor on the size of the seed points.",
    }),
    timepointToRender: field.integer(-1, {
      min: -1,
      doc: "The one time point to draw; -1 for all.",
    }),
  },
});

/** @ignore */
export interface SoCSO3DRenderer extends FieldProperties<typeof CSO_RENDERER_FIELDS> {}

/** Draws contours in 3D, as lines with dots for their seed points. */
export class SoCSO3DRenderer extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = CSO_RENDERER_FIELDS;

  /**
   * Draws the contours.
   * @internal
   */
  override draw(action: DrawAction): void {
    const list = inputOf(action, "inCSOList", CSOList),
      { items } = action.list,
      before = items.length;
    if (!list) return;
    const seedSize = SEED_SIZE * this.seedPointSizeScaling;
    drawWithSettings(action, list, settingsOf(action), {
      timePoint: this.timepointToRender,
      seedSize,
    });
    for (const item of items.slice(before)) {
      if (item.kind === "lines") item.width = Math.max(0, item.width + this.pathPointWidthOffset);
    }
  }
}
