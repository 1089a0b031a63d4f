import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Material } from "../draw/draw_list.ts";
import { plainMaterial } from "../draw/state.ts";
import { drawVectors, lineLook } from "../draw/vectors.ts";
import { chosenPatches, drawEdges } from "../draw/wem.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoShape } from "../graph/node.ts";
import { nodeFields, unitField, valuesOf } from "../graph/node_fields.ts";

const shared = {
  enableRendering: field.bool(true, { doc: "Whether to draw." }),
  generalColor: field.color([0.15, 0.17, 0.2], { doc: "The colour." }),
  generalAlpha: unitField(1, "The opacity."),
};
const lineWidth = field.float(1, { min: 0, doc: "The width of the lines in pixels." });

export const WEM_EDGES_FIELDS = nodeFields({ parameters: { ...shared, lineWidth } });
export const WEM_NODES_FIELDS = nodeFields({
  parameters: { ...shared, pointSize: field.float(4, { min: 0, doc: "The diameter in pixels." }) },
});
export const WEM_NORMALS_FIELDS = nodeFields({
  parameters: {
    ...shared,
    lineWidth,
    normalScale: field.float(1, { doc: "The length of each normal." }),
  },
});

/** Calls `draw` for each patch of the SoWEMRenderer that the present node extends. */
function extend(action: DrawAction, draw: (patch: WEMPatch, material: Material) => void): void {
  const { state: { surface }, step: { node } } = action;
  if (!surface) return action.note(`${node.label()} belongs at an SoWEMRenderer's inExtensions.`);
  const { enableRendering, generalColor, generalAlpha } = valuesOf(node, { parameters: shared });
  if (!enableRendering) return;
  for (const [, patch] of chosenPatches(surface.wem, surface.only)) {
    draw(patch, plainMaterial(generalColor, generalAlpha));
  }
}

/** @ignore */
export interface SoWEMRendererEdges extends OptionalProperties<typeof WEM_EDGES_FIELDS> {}

/** At an SoWEMRenderer's `inExtensions`, draws the edges of its mesh. */
export class SoWEMRendererEdges extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = WEM_EDGES_FIELDS;

  /**
   * Draws the edges.
   * @internal
   */
  override draw(action: DrawAction): void {
    const width = this.field("lineWidth").value;
    extend(action, (patch, material) => drawEdges(action, patch, { material, width }));
  }
}

/** @ignore */
export interface SoWEMRendererNodes extends OptionalProperties<typeof WEM_NODES_FIELDS> {}

/** At an SoWEMRenderer's `inExtensions`, draws the nodes of its mesh. */
export class SoWEMRendererNodes extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = WEM_NODES_FIELDS;

  /**
   * Draws the nodes.
   * @internal
   */
  override draw(action: DrawAction): void {
    const size = this.field("pointSize").value;
    extend(
      action,
      ({ positions }, material) => action.add({ kind: "points", positions, size, material }),
    );
  }
}

/** @ignore */
export interface SoWEMRendererNormals extends OptionalProperties<typeof WEM_NORMALS_FIELDS> {}

/** At an SoWEMRenderer's `inExtensions`, draws the node normals of its mesh. */
export class SoWEMRendererNormals extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = WEM_NORMALS_FIELDS;

  /**
   * Draws the normals.
   * @internal
   */
  override draw(action: DrawAction): void {
    const { normalScale, lineWidth } = valuesOf(this, WEM_NORMALS_FIELDS);
    extend(action, ({ positions, normals: vectors }, material) => {
      drawVectors(action, { positions, vectors, material }, lineLook(normalScale, lineWidth));
    });
  }
}
