import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { SEPARATOR_FIELDS, SoSeparator } from "./groups.ts";

const peeling = { noEffect: "Every view sorts transparent surfaces for each pixel.", hidden: true };

export const DEPTH_PEEL_FIELDS = nodeFields({
  inputs: SEPARATOR_FIELDS.inputs,
  parameters: {
    layers: field.integer(4, { doc: "How many surfaces to sort.", ...peeling }),
    ...SEPARATOR_FIELDS.parameters,
  },
});

/** @ignore */
export interface SoDepthPeelRenderer extends OptionalProperties<typeof DEPTH_PEEL_FIELDS> {}

/** A separator whose transparent surfaces blend in the right order, as all do here. */
export class SoDepthPeelRenderer extends SoSeparator {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = DEPTH_PEEL_FIELDS;
}
