import type { ContourData } from "../../geometry/contours/contour_input.ts";
import { surrounds } from "../../geometry/contours/nesting.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { boxRadius, unionOfBoxes } from "../../math/box.ts";
import { vectorAt } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { cachedByTriangles } from "../../geometry/wem/triangle_cache.ts";
import { bodiesOf, type Body } from "../cuts/bodies.ts";
import { contourOf } from "../cuts/contours.ts";
import {
  crossesAny,
  groupedByPart,
  linesMeet,
  outlinesByPart,
  type PartOutlines,
  runsThroughItself,
  windingAtOrigin,
} from "../cuts/overlaps.ts";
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
  /** Whether the loop is the outline of overlapping parts of its patch. */
  united: boolean;
  /** Whether it crosses a line of another patch. */
  crossesPatch: boolean;
}

type IndexedBody = Body & { runs: TriangleRuns };

/** The lines of one patch in a plane. */
interface Cut extends Pick<PartOutlines, "outlines" | "loose"> {
  section: Section;
  patch: WEMPatch;
}

interface Found {
  outline: Outline;
  cut: Cut;
  others: Cut[];
}

const runsOf = cachedByTriangles((mesh) => new TriangleRuns(mesh));

/** At each point, the innermost loop around it in the plane of its normal, or `null`. */
export function crossSections(
  patches: readonly WEMPatch[],
  points: Float64Array,
  normals: Float64Array,
): (CrossSection | null)[] {
  const bodies = bodiesOf(patches).map((body) => ({ ...body, runs: runsOf(body.mesh) }));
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
      return measure(found, plane);
    }
  });
}

/** An open line counts too: behind a gap in the lumen's wall, an outer wall must not stand in. */
function innermost(
  bodies: readonly IndexedBody[],
  plane: CutPlane,
  reach: number,
): Found | undefined {
  const cuts = bodies.flatMap((body) => cutsOf(body, plane, reach));
  let best: Found | undefined;
  for (const cut of cuts) {
    const outline = innermostOf(cut.outlines);
    if (!outline || (best && Math.abs(outline.area) >= Math.abs(best.outline.area))) continue;
    best = { cut, outline, others: cuts.filter((other) => other !== cut) };
  }
  return best;
}

function innermostOf(outlines: readonly Outline[]): Outline | undefined {
  return outlines.filter(({ flat }) => surrounds(flat, 0, 0))
    .sort((a, b) => Math.abs(a.area) - Math.abs(b.area))[0];
}

function cutsOf(body: IndexedBody, plane: CutPlane, reach: number): Cut[] {
  const { runs, patch } = body, corners = runs.touching(plane, reach);
  if (corners.length === 0) return [];
  let section = new Section(runs.mesh, plane, corners);
  // What a face in the plane bounds, or overlapping parts, can be told only from the whole section.
  const isPlain = section.levelCorners.length === 0 && !linesMeet(section) &&
    !(isEnclosedTwice(runs, plane) && body.parts.some((part) => runsThroughItself(part.triangles)));
  if (isPlain) {
    return [...groupedByPart(section, body).values()]
      .map((outlines) => ({ section, patch, outlines, loose: outlines }));
  }
  section = new Section(runs.mesh, plane, runs.touching(plane, Infinity));
  return outlinesByPart(section, body).map((own) => ({ ...own, section, patch }));
}

/** Whether the mesh winds around the plane's origin more than once, as a ray from there finds. */
function isEnclosedTwice(runs: TriangleRuns, plane: CutPlane): boolean {
  const section = new Section(runs.mesh, plane, runs.touchingAxis(plane));
  return section.segments().some((ends) => Math.abs(windingAtOrigin(ends, section.flat)) > 1);
}

function reachOf({ flat }: Outline): number {
  let most = 0;
  for (let i = 0; i < flat.length; i += 2) most = Math.max(most, flat[i] ** 2 + flat[i + 1] ** 2);
  return Math.sqrt(most);
}

function measure({ outline, cut, others }: Found, plane: CutPlane): CrossSection {
  const { flat } = outline, { least, greatest } = caliperDiameters(flat);
  let perimeter = 0;
  for (let a = flat.length - 2, b = 0; b < flat.length; a = b, b += 2) {
    perimeter += Math.sqrt((flat[b] - flat[a]) ** 2 + (flat[b + 1] - flat[a + 1]) ** 2);
  }
  const contour = contourOf(cut.section, outline, cut.patch), area = Math.abs(outline.area);
  const looseArea = Math.abs((outline.toward ? innermostOf(cut.loose) : outline)?.area ?? 0);
  return {
    contour,
    area,
    perimeter,
    minDiameter: least,
    maxDiameter: greatest,
    united: Math.abs(looseArea - area) > 1e-9 * area,
    crossesPatch: crossesAny(outline, others.flatMap((other) => other.outlines), plane),
  };
}
