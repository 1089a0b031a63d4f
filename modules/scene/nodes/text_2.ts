import { sameValue } from "../../network/conversion.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { initialState } from "../draw/state.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoShape } from "../graph/node.ts";
import { nodeFields } from "../graph/node_fields.ts";

const ANCHORS = { LEFT: 0, RIGHT: 1, CENTER: 0.5 } as const;
const QUOTED = /"((?:[^"\\]|\\.)*)"/gs;

export const TEXT_FIELDS = nodeFields({
  parameters: {
    string: field.string("", {
      doc: 'The text. Lines are parted by line breaks, or listed as `[ "a", "b" ]`.',
    }),
    spacing: field.float(1, { min: 0, doc: "A factor on the distance between lines." }),
    justification: field.enum(["LEFT", "RIGHT", "CENTER"], "LEFT", {
      doc: "Which part of each line stands at the origin.",
    }),
  },
});

/** @ignore */
export interface SoText2 extends FieldProperties<typeof TEXT_FIELDS> {}

/** Flat text of a fixed size at the origin. */
export class SoText2 extends SoShape {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = TEXT_FIELDS;
  /** The value of `justification` for text that starts at the origin. */
  static readonly LEFT = "LEFT";
  /** The value of `justification` for text that ends there. */
  static readonly RIGHT = "RIGHT";
  /** The value of `justification` for text that is centred there. */
  static readonly CENTER = "CENTER";

  /**
   * Writes the text, in the colour of a material if one has been set.
   * @internal
   */
  override draw(action: DrawAction): void {
    const text = linesOf(this.string), { material, forced } = action.state;
    if (text.trim() === "") return;
    const isPlain = sameValue(material.color, initialState().material.color);
    action.addText({
      text,
      position: [0, 0, 0],
      anchor: ANCHORS[this.justification],
      spacing: this.spacing,
      color: forced.color ?? (isPlain ? undefined : material.color),
    });
  }
}

function linesOf(text: string): string {
  if (!text.includes('"') || !/^\s*\[[\s,]*\]\s*$/.test(text.replace(QUOTED, ""))) return text;
  return Array.from(text.matchAll(QUOTED), ([, line]) => line.replace(/\\(.)/gs, "$1")).join("\n");
}
