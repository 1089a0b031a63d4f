import { toDigits } from "../../math/digits.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { DRAWING, type SliceSettings, SoView2DExtension } from "./extension.ts";

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

const CORNERS = {
  topLeft: "annotationUserTopLeft",
  topRight: "annotationUserTopRight",
  bottomLeft: "annotationUserBottomLeft",
  bottomRight: "annotationUserBottomRight",
  bottomCenter: "annotationUserBottomCenter",
} as const;

function cornerField(place: string): FieldSpec<string> {
  return field.string("", { doc: `The text at the ${place}.` });
}

function tenFields<Prefix extends string, Spec>(
  prefix: Prefix,
  make: (doc: string) => Spec,
): Record<`${Prefix}0${Digit}`, Spec> {
  const names = Array.from({ length: 10 }, (_, i) => `${prefix}0${i}`);
  return Object.fromEntries(
    names.map((name) => [name, make(`What \`$(${name})\` stands for.`)]),
  ) as Record<string, Spec>;
}

export const ANNOTATION_FIELDS = nodeFields({
  parameters: {
    ...DRAWING,
    annotationMode: field.enum(["ANNO_MODE_AUTO", "ANNO_MODE_USER"], "ANNO_MODE_AUTO", {
      doc: "What a corner without a text of yours shows: the view's own, or nothing.",
      deprecatedItems: { ANNO_MODE_MR: "ANNO_MODE_AUTO", ANNO_MODE_CT: "ANNO_MODE_AUTO" },
    }),
    annotationUserTopLeft: cornerField("top left"),
    annotationUserTopRight: cornerField("top right"),
    annotationUserBottomLeft: cornerField("bottom left"),
    annotationUserBottomRight: cornerField("bottom right"),
    annotationUserBottomCenter: cornerField("middle of the bottom"),
    ...tenFields("input", (doc) => field.string("", { doc })),
    ...tenFields("numInput", (doc) => field.double(0, { doc })),
  },
});

/** @ignore */
export interface SoView2DAnnotation extends FieldProperties<typeof ANNOTATION_FIELDS> {}

/** Writes into the corners of a slice view. */
export class SoView2DAnnotation extends SoView2DExtension {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = ANNOTATION_FIELDS;

  /**
   * A result that does not exist is written as NaN.
   * @internal
   */
  override takesAbsentValues(): boolean {
    return true;
  }

  /**
   * Sets the texts.
   * @internal
   */
  override adjust(settings: SliceSettings): void {
    if (!this.drawingOn) return;
    for (const [corner, name] of Object.entries(CORNERS)) {
      if (this[name] === "" && this.annotationMode === "ANNO_MODE_AUTO") continue;
      const text = this[name].replace(
        /\$\((\w+)\)/g,
        (whole, variable) => this.#textOf(variable, settings) ?? whole,
      );
      settings.annotations = { ...settings.annotations, [corner]: text };
    }
  }

  #textOf(variable: string, { slice, timePoint }: SliceSettings): string | undefined {
    if (/^(numI|i)nput0\d$/.test(variable)) {
      const { value } = this.field(variable);
      // A number that came through a connection has more digits than a corner has room for.
      const number = typeof value === "number" || /^-?\d*\.\d{7,}$/.test(value)
        ? Number(value)
        : undefined;
      return number === undefined ? value : String(toDigits(number, 6));
    }
    return variable === "slice"
      ? slice?.toString()
      : variable === "timepoint"
      ? String(timePoint)
      : undefined;
  }
}
