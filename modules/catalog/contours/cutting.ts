/** What the modules share that cut a mesh with a plane. @module */
import { sectionContours } from "../../analysis/cuts/contours.ts";
import { type CutPlane, planeFromField } from "../../analysis/cuts/plane.ts";
import type { NewContour } from "../../geometry/contours/contour_input.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { checkUsable } from "../mesh/conventions.ts";

export const PLANE_FIELD = field.plane([0, 0, 1, 0], {
  doc: "A normal of any length, then the plane's distance from the origin along it.",
});

export function checkCuttable(wem: WEM): void {
  if (!wem.isValid()) throw new InvalidObjectError("inWEM has no faces");
  checkUsable(wem, "inWEM");
}

export function cutOf(
  wem: WEM,
  numbers: readonly number[],
): { plane: CutPlane; contours: NewContour[] } {
  checkCuttable(wem);
  const plane = planeFromField(numbers, wem.getBoundingBox());
  return { plane, contours: sectionContours(wem.patches, plane) };
}
