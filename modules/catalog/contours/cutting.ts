/** What the modules share that cut a mesh with a plane. @module */
import { type SectionContours, sectionContours } from "../../analysis/cuts/contours.ts";
import type { Overlap } from "../../analysis/cuts/overlaps.ts";
import { type CutPlane, planeFromField } from "../../analysis/cuts/plane.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { checkUsable } from "../mesh/conventions.ts";

export const PLANE_FIELD = field.plane([0, 0, 1, 0], {
  doc: "A normal of any length, then the plane's distance from the origin along it.",
});

export const UNITE = "WEMLevelSetBoolean makes one clean surface of it";

export const OVERLAP_NOTES: Record<Overlap, string> = {
  crossing: `inWEM runs through itself, so the contours outline the whole. ${UNITE}`,
  nested:
    "A part of inWEM lies within another that is wound the same way, and its contour counts " +
    "as a hole. Turn it with WEMPurge if it is a cavity, or else unite them with WEMLevelSetBoolean",
};

export function checkCuttable(wem: WEM): void {
  if (!wem.isValid()) throw new InvalidObjectError("inWEM has no faces");
  checkUsable(wem, "inWEM");
}

export function cutOf(
  wem: WEM,
  numbers: readonly number[],
): SectionContours & { plane: CutPlane } {
  checkCuttable(wem);
  const plane = planeFromField(numbers, wem.getBoundingBox());
  return { plane, ...sectionContours(wem.patches, plane) };
}
