import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { GROUP_FIELDS, SoSwitch } from "./groups.ts";

export const TOGGLE_FIELDS = nodeFields({
  inputs: GROUP_FIELDS.inputs,
  parameters: {
    on: field.bool(true, { doc: "Whether the children count." }),
    whichChild: field.integer(-3, {
      min: -3,
      hidden: true,
      doc: "Follows `on`: -3 for all children, -1 for none.",
    }),
  },
});

/** @ignore */
export interface SoToggle extends OptionalProperties<typeof TOGGLE_FIELDS> {}

/** A group that can be switched off. */
export class SoToggle extends SoSwitch {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = TOGGLE_FIELDS;

  /** Makes an empty group that is on. */
  constructor() {
    super();
    const { SO_SWITCH_ALL, SO_SWITCH_NONE } = SoSwitch;
    this.handle("on", () => this.publish({ whichChild: this.on ? SO_SWITCH_ALL : SO_SWITCH_NONE }));
    this.handle("whichChild", () => this.publish({ on: this.whichChild !== SO_SWITCH_NONE }));
  }
}
