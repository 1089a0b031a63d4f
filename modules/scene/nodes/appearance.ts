import { add, scale, type Vec3 } from "../../math/vector.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { DEFAULT_DRAW_STYLE } from "../draw/state.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields, unitField, valuesOf } from "../graph/node_fields.ts";

/** Open Inventor's ambient light is a fifth of white, and lights every face alike. */
export function ambientGlow(ambientColor: Vec3): Vec3 {
  return scale(ambientColor, 0.2);
}

export const MATERIAL_FIELDS = nodeFields({
  parameters: {
    ambientColor: field.color([0.2, 0.2, 0.2], { doc: "A fifth of it is added everywhere." }),
    diffuseColor: field.color([0.8, 0.8, 0.8], { doc: "The colour of the surface." }),
    specularColor: field.color([0, 0, 0], { doc: "The colour of highlights." }),
    emissiveColor: field.color([0, 0, 0], { doc: "Added everywhere, whatever the light." }),
    shininess: unitField(0.2, "Higher values make highlights smaller."),
    transparency: unitField(0, "0 is opaque and 1 is invisible."),
  },
});

/** @ignore */
export interface SoMaterial extends OptionalProperties<typeof MATERIAL_FIELDS> {}

/** Sets the colours and transparency of the shapes after it. */
export class SoMaterial extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = MATERIAL_FIELDS;

  /**
   * Sets the state's material.
   * @internal
   */
  override draw(action: DrawAction): void {
    const values = valuesOf(this, MATERIAL_FIELDS);
    const material = {
      color: values.diffuseColor,
      specular: values.specularColor,
      emissive: add(values.emissiveColor, ambientGlow(values.ambientColor)),
      shininess: values.shininess,
      opacity: 1 - values.transparency,
    };
    action.set("material", material);
    if (this.isOverride()) action.set("forced", { ...material, ...action.state.forced });
  }
}

export const DRAW_STYLE_FIELDS = nodeFields({
  parameters: {
    style: field.enum(["FILLED", "LINES", "POINTS", "INVISIBLE"], "FILLED", {
      doc: "Draws surfaces as faces, edges or nodes, or hides all shapes.",
    }),
    pointSize: field.float(0, { min: 0, doc: "The diameter of points in pixels; 0 means 3." }),
    lineWidth: field.float(0, { min: 0, doc: "The width of lines in pixels; 0 means 1.5." }),
  },
});

/** @ignore */
export interface SoDrawStyle extends OptionalProperties<typeof DRAW_STYLE_FIELDS> {}

/** Sets whether the shapes after it are filled, and how large their lines and points are. */
export class SoDrawStyle extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = DRAW_STYLE_FIELDS;

  /**
   * Sets the state's draw style.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { style, pointSize, lineWidth } = valuesOf(this, DRAW_STYLE_FIELDS);
    action.set("drawStyle", {
      style,
      pointSize: pointSize || DEFAULT_DRAW_STYLE.pointSize,
      lineWidth: lineWidth || DEFAULT_DRAW_STYLE.lineWidth,
    });
  }
}
