import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { CACHE_HINTS, nodeFields, valuesOf } from "../graph/node_fields.ts";
import { GROUP_FIELDS, SoSeparator } from "./groups.ts";

export const POINT_SPRITE_FIELDS = nodeFields({
  inputs: GROUP_FIELDS.inputs,
  parameters: {
    radiusMode: field.enum(["FIXED", "PER_SPHERE"], "FIXED", {
      doc: "One `radius` for all, or one for each sphere from a vertex attribute.",
    }),
    radius: field.float(1, { min: 0, doc: "The fixed radius in world units. 0 suits the scene." }),
    radiusScaleFactor: field.float(1, {
      doc: "Multiplies the attribute's radii; its sign is ignored.",
    }),
    radiusVertexAttribute: field.string("sphereRadius", {
      doc: "The name of the SoVertexAttribute1f that holds the radii.",
    }),
    writeSphereDepth: field.bool(true, {
      doc: "Gives each pixel the sphere's true depth, and not that of its centre.",
    }),
    ...CACHE_HINTS,
  },
});

/** @ignore */
export interface SoPointSpriteRenderer extends OptionalProperties<typeof POINT_SPRITE_FIELDS> {}

/** Draws the point sets below it as shaded spheres. */
export class SoPointSpriteRenderer extends SoSeparator {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = POINT_SPRITE_FIELDS;

  /**
   * Draws the children with sprites switched on.
   * @internal
   */
  override draw(action: DrawAction): void {
    const own = valuesOf(this, POINT_SPRITE_FIELDS);
    const size = own.radiusMode === "FIXED"
      ? { radius: own.radius }
      : { radius: Math.abs(own.radiusScaleFactor), attribute: own.radiusVertexAttribute };
    const sprites = { ...size, writeDepth: own.writeSphereDepth };
    action.separately({ sprites }, () => super.draw(action));
  }
}
