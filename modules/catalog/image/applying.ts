/** What the modules that make an image from parameters share. */
import { parseNumber } from "../../formats/io/mod.ts";
import { describe } from "../../math/checks.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { UpdateConvention } from "../../network/updates.ts";

type ApplyFields = { autoApply: FieldSpec<boolean>; apply: FieldSpec<undefined> };

/** `autoApply` is for parameters; a new input always applies. */
export const applying: UpdateConvention<ApplyFields> = {
  parameters: {
    autoApply: field.bool(true, { doc: "Whether a changed parameter makes a new image." }),
    apply: field.trigger({ doc: "Makes the image now." }),
  },
  outputs: {},
  computeOn: "apply",
  reaction: (change, mode) => change === "input" || mode("autoApply") ? "compute" : "ignore",
};

/** The number in a field that MeVisLab keeps as text. */
export function numberIn(text: string, name: string): number {
  const value = parseNumber(text);
  if (value !== undefined) return value;
  throw new InvalidParameterError(`${name} must spell a number, got ${describe(text)}`);
}
