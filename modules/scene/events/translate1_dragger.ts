import { multiply, rotationMatrix, scaling, translation } from "../../math/matrix.ts";
import { add } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { paletteColor } from "../color/palette.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { plainMaterial } from "../draw/state.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { frustumSurface } from "../nodes/round_solids.ts";
import { DRAGGER_OUTPUTS, DRAGGER_PARAMETERS, type Handle, SoDragger } from "./dragger.ts";
import { alongLine } from "./guides.ts";

export const TRANSLATE1_FIELDS = nodeFields({
  parameters: DRAGGER_PARAMETERS,
  outputs: DRAGGER_OUTPUTS,
});

/** @ignore */
export interface SoTranslate1Dragger extends FieldProperties<typeof TRANSLATE1_FIELDS> {}

/** A double arrow that slides along x. */
export class SoTranslate1Dragger extends SoDragger {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = TRANSLATE1_FIELDS;

  /**
   * Draws the shaft and two heads.
   * @internal
   */
  protected override drawHandles(action: DrawAction): void {
    const start = this.translation, material = plainMaterial(paletteColor(1));
    const handle: Handle = {
      hint: "Drag to move along x",
      guide: (held) => alongLine(held, [1, 0, 0]),
      move: (from, to) => ({ translation: add(start, [to[0] - from[0], 0, 0]) }),
    };
    const part = (top: 0 | 1, x: number, radius: number, height: number): void => {
      const turn = rotationMatrix([0, 0, x < 0 ? 1 : -1, Math.PI / 2]);
      const matrix = multiply(
        translation(add(start, [x, 0, 0])),
        turn,
        scaling([radius, height, radius]),
      );
      this.addHandle(
        action,
        { ...frustumSurface({ top, parts: "ALL" }, matrix), material },
        handle,
      );
    };
    part(1, 0, 0.08, 2);
    for (const x of [-1.25, 1.25]) part(0, x, 0.25, 0.5);
  }
}
