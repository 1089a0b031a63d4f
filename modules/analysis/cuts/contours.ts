/** Sections as contours. @module */
import type { ContourData, NewContour } from "../../geometry/contours/contour_input.ts";
import { loopsAround } from "../../geometry/contours/nesting.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { Vec3 } from "../../math/vector.ts";
import { bodiesOf } from "./bodies.ts";
import { outlinesByPart, type Overlap } from "./overlaps.ts";
import type { CutPlane } from "./plane.ts";
import { type Outline, Section } from "./section.ts";

export interface SectionContours {
  /**
   * Those of each patch, the largest first and open ones last. Seen from the normal's tip, outer
   * loops run counter-clockwise and holes clockwise.
   */
  contours: NewContour[];
  overlaps: Set<Overlap>;
}

export function sectionContours(patches: readonly WEMPatch[], plane: CutPlane): SectionContours {
  const names = groupNames(patches), overlaps = new Set<Overlap>();
  const contours = bodiesOf(patches).flatMap((body) => {
    const section = new Section(body.mesh, plane);
    return outlinesByPart(section, body).flatMap(({ part, outlines, overlap }) => {
      if (overlap) overlaps.add(overlap);
      outlines.sort(byImportance);
      const around = loopsAround(outlines.filter((line) => line.closed).map((line) => line.flat));
      const contours = outlines.map((outline, i) => ({
        ...contourOf(section, outline, body.patch, around[i]?.length % 2 === 1),
        // Merged with patches that have node colours, a plain one has got some too.
        ...(part?.colors === null && { color: colorOf(part) }),
      }));
      const label = part && names.get(part);
      const groups = label ? [{ label, color: commonColor(contours) }] : [];
      return contours.map((contour) => ({ ...contour, groups }));
    });
  });
  return { contours, overlaps };
}

/** The outline in space, with the patch's node values and its mean colour along it. */
export function contourOf(
  section: Section,
  outline: Outline,
  patch: WEMPatch,
  clockwise = false,
): ContourData {
  const { closed, toward } = outline, turns = closed && outline.area < 0 !== clockwise;
  const inOrder = (list: number[]): number[] => turns ? list.toReversed() : list;
  const along = (read: (points: number[]) => Float64Array): Float64Array => {
    const values = read(inOrder(outline.points));
    if (!toward) return values;
    const next = read(inOrder(toward.points)), shares = inOrder(toward.shares);
    const width = values.length / shares.length;
    return values.map((value, i) =>
      value === next[i] ? value : value + shares[Math.floor(i / width)] * (next[i] - value)
    );
  };
  const blended = (values: Float64Array, width?: number): Float64Array =>
    along((points) => section.points.valuesAt(points, values, width));
  const lists = patch.getPrimitiveValueLists().filter((list) => list.primitive === "node");
  return {
    points: along((points) => section.positionsOf(points)),
    closed,
    color: patch.colors ? meanColor(blended(patch.colors, 4)) : colorOf(patch),
    valueLists: new Map(lists.map((list) => [list.getName(), blended(list.values)])),
  };
}

function byImportance(a: Outline, b: Outline): number {
  return Number(b.closed) - Number(a.closed) || Math.abs(b.area) - Math.abs(a.area);
}

/** No two patches share a name, or one's contour would be a hole in the other's. */
function groupNames(patches: readonly WEMPatch[]): Map<WEMPatch, string> {
  const byLabel = Map.groupBy(patches, (patch) => patch.getLabel());
  return new Map(patches.map((patch) => {
    const label = patch.getLabel();
    const willDo = patches.length === 1 || (label !== "" && byLabel.get(label)!.length === 1);
    return [patch, willDo ? label : `${label || "Patch"} ${patch.getId()}`];
  }));
}

function colorOf({ color }: WEMPatch): Vec3 | undefined {
  return color ? [...color] : undefined;
}

function meanColor(rgba: Float64Array): Vec3 {
  return [0, 1, 2].map((channel) => {
    let sum = 0;
    for (let at = channel; at < rgba.length; at += 4) sum += rgba[at] - rgba[channel];
    return rgba[channel] + sum / (rgba.length / 4);
  }) as Vec3;
}

function commonColor(contours: readonly ContourData[]): Vec3 | undefined {
  const { color } = contours[0];
  return contours.every((other) => String(other.color) === String(color)) ? color : undefined;
}
