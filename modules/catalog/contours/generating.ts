/** What the modules share that add contours to a list in place. @module */
import { field } from "../../network/field_spec.ts";

export const STYLE_FIELDS = {
  pathPointColor: field.color([1, 1, 0], { doc: "The colour of the contours." }),
  pathPointWidth: field.float(1, { min: 0.1, doc: "The width of the lines in pixels." }),
};

/** Those who read the list do not ask the module, so it cannot wait to be asked. */
export function settlingOn(
  fields: string[],
): Record<string, (module: { getStatus(): unknown }) => void> {
  return Object.fromEntries(fields.map((name) => [name, (module) => void module.getStatus()]));
}
