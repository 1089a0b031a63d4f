import type { ContourData } from "../../geometry/contours/contour_input.ts";
import { surrounds } from "../../geometry/contours/nesting.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { boxRadius, unionOfBoxes } from "../../math/box.ts";
import { vectorAt } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { bodiesOf, cachedByTriangles } from "../cuts/bodies.ts";
import { contourOf } from "../cuts/contours.ts";
import { type CutPlane, planeThrough } from "../cuts/plane.ts";
import { type Outline, Section } from "../cuts/section.ts";
import { TriangleRuns } from "../cuts/triangle_runs.ts";
import { caliperDiameters } from "./calipers.ts";

export interface CrossSection {
  contour: ContourData;
  area: number;
  perimeter: number;
  minDiameter: number;
  maxDiameter: number;
}

interface Found {
  section: Section;
  outline: Outline;
  patch: WEMPatch;
}

const runsOf = cachedByTriangles((mesh) => new TriangleRuns(mesh));

/** At each point, the innermost loop around it in the plane of its normal, or `null`. */
export function crossSections(
  patches: readonly WEMPatch[],
  points: Float64Array,
  normals: Float64Array,
): (CrossSection | null)[] {
  const bodies = bodiesOf(patches).map(({ patch, mesh }) => ({ patch, runs: runsOf(mesh) }));
  const box = unionOfBoxes(bodies.map(({ runs }) => runs.box)), size = box ? 2 * boxRadius(box) : 0;
  let expected = size / 64;
  return Array.from({ length: points.length / 3 }, (_, i) => {
    reportProgress(i, points.length / 3);
    const plane = planeThrough(vectorAt(points, i), vectorAt(normals, i), box);
    // Starting near the point spares the cut of all else that the plane meets.
    for (let reach = expected;; reach *= 4) {
      if (!(reach < size)) reach = Infinity;
      const found = innermost(bodies, plane, reach),
        own = found ? reachOf(found.outline) : Infinity;
      if (own > reach) continue;
      if (!found?.outline.closed) return null;
      expected = 1.5 * own;
      return measure(found);
    }
  });
}

/** An open line counts too: behind a gap in the lumen's wall, an outer wall must not stand in. */
function innermost(
  bodies: readonly { patch: WEMPatch; runs: TriangleRuns }[],
  plane: CutPlane,
  reach: number,
): Found | undefined {
  let best: Found | undefined;
  for (const { patch, runs } of bodies) {
    const corners = runs.touching(plane, reach);
    if (corners.length === 0) continue;
    let section = new Section(runs.mesh, plane, corners);
    // What a face in the plane bounds can be told only from the whole section.
    if (section.levelCorners.length > 0) {
      section = new Section(runs.mesh, plane, runs.touching(plane, Infinity));
    }
    for (const outline of section.outlines()) {
      if (best && Math.abs(outline.area) >= Math.abs(best.outline.area)) continue;
      if (surrounds(outline.flat, 0, 0)) best = { section, outline, patch };
    }
  }
  return best;
}

function reachOf({ flat }: Outline): number {
  let most = 0;
  for (let i = 0; i < flat.length; i += 2) most = Math.max(most, flat[i] ** 2 + flat[i + 1] ** 2);
  return Math.sqrt(most);
}

function measure({ section, outline, patch }: Found): CrossSection {
  const { flat } = outline, { least, greatest } = caliperDiameters(flat);
  let perimeter = 0;
  for (let a = flat.length - 2, b = 0; b < flat.length; a = b, b += 2) {
    perimeter += Math.sqrt((flat[b] - flat[a]) ** 2 + (flat[b + 1] - flat[a + 1]) ** 2);
  }
  const contour = contourOf(section, outline, patch), area = Math.abs(outline.area);
  return { contour, area, perimeter, minDiameter: least, maxDiameter: greatest };
}
