/** The section of a mesh that may run through itself. What it winds around at all is inside. @module */
import { loopFinder, signedArea } from "../../geometry/contours/nesting.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { selfCrossing } from "../../geometry/wem/topology/self_crossing.ts";
import { pickRows } from "../../math/rows.ts";
import { concatenated } from "../../math/statistics.ts";
import { enclosedBy, Meetings } from "./arrangement.ts";
import { cachedByTriangles } from "../../geometry/wem/triangle_cache.ts";
import { type Body, partWith } from "./bodies.ts";
import { chainSegments, isBalanced } from "./chains.ts";
import type { CutPlane } from "./plane.ts";
import type { Outline, Section } from "./section.ts";

/** Lines touch within this many of the plane's tolerances, as each cut point is rounded anew. */
const TOUCH = 16;

/**
 * Parts that cross are united. One that lies within another of the same winding, and crosses nothing,
 * may be a cavity that is wound the wrong way, so it stays.
 */
export type Overlap = "crossing" | "nested";

export interface PartOutlines {
  /** None for the lines that run over several patches. */
  part?: WEMPatch;
  outlines: Outline[];
  /** The lines before any were united. */
  loose: Outline[];
  overlap?: Overlap;
}

export const runsThroughItself: (mesh: Triangles) => boolean = cachedByTriangles((mesh) =>
  selfCrossing(mesh, 1) !== null
);

export function groupedByPart(section: Section, body: Body): Map<WEMPatch | undefined, Outline[]> {
  const { nodes } = section.points;
  return Map.groupBy(
    section.outlines(),
    ({ points }) => partWith(body, points.values().map((point) => nodes[2 * point])),
  );
}

/** Needs the whole section. Patches are structures of their own, so they are not united. */
export function outlinesByPart(section: Section, body: Body): PartOutlines[] {
  const { flat } = section, tolerance = TOUCH * section.points.plane.tolerance;
  const given = section.segments();
  // Ordering lines drops those that coincide, but it alone copes with gaps and turned faces.
  const areSound = body.parts.length === 1 && given.every((ends) => isBalanced(ends, flat));
  const groups = groupedByPart(section, body);
  if (areSound && groups.size === 0) groups.set(body.parts[0], []);
  return Array.from(groups, ([part, loose]): PartOutlines => {
    const sets = areSound ? given : [loose.filter(({ closed }) => closed).flatMap(segmentsOf)];
    const meetings = sets.map((ends) => new Meetings(ends, flat, tolerance));
    const all = sets.length > 1 ? new Meetings(sets.flat(), flat, tolerance) : meetings[0];
    const overlap = overlapOf(meetings, (part ?? body.patch).triangles);
    // Where one solid stands on another, a face in the plane may be covered only in part.
    const areStacked = section.levelCorners.length > 0 && all.stops.size > 0 && areSound;
    if (overlap ? overlap === "nested" : !areStacked) {
      return { part, outlines: loose, loose, overlap };
    }
    const open = areSound ? [] : loose.filter(({ closed }) => !closed);
    return { part, outlines: [...united(all), ...open], loose, overlap };
  }).filter(({ outlines }) => outlines.length > 0);
}

/** Whether lines of a section, or of a piece of one, cross or touch. */
export function linesMeet(section: Section): boolean {
  const { flat } = section, tolerance = TOUCH * section.points.plane.tolerance;
  return section.segments().some((ends) => {
    if (isStar(ends, flat)) return false;
    const degrees = new Uint8Array(flat.length / 2);
    return ends.some((point) => ++degrees[point] > 2) ||
      new Meetings(ends, flat, tolerance).stops.size > 0;
  });
}

/** Whether a loop crosses one of the lines, which may be from other sections by that plane. */
export function crossesAny(loop: Outline, others: readonly Outline[], plane: CutPlane): boolean {
  if (others.length === 0) return false;
  let count = 0;
  const flat = concatenated(Float64Array, [loop, ...others].map((line) => line.flat));
  const lines = [loop, ...others].map(({ points, closed }) => ({
    points: points.map(() => count++),
    closed,
  }));
  const ends = lines.flatMap(segmentsOf),
    { stops } = new Meetings(ends, flat, TOUCH * plane.tolerance);
  const onLoop = new Set(
    stops.entries().flatMap(([segment, own]) =>
      ends[segment] < loop.points.length ? own.map(({ point }) => point) : []
    ),
  );
  if (onLoop.size === 0) return false;
  if (onLoop.values().some((point) => point >= count)) return true;
  // A line may also pass from one side to the other through one of its own points.
  const find = loopFinder([loop.flat]),
    side = (point: number): number => find(flat[2 * point], flat[2 * point + 1]).size;
  return lines.slice(1).some(({ points }) =>
    new Set(points.filter((point) => !onLoop.has(point)).map(side)).size > 1
  );
}

/** How often the segments go counter-clockwise around the origin, as a ray along x finds. */
export function windingAtOrigin(ends: readonly number[], flat: Float64Array): number {
  let winding = 0;
  for (let i = 0; i < ends.length; i += 2) {
    const rise = Number(flat[2 * ends[i + 1] + 1] > 0) - Number(flat[2 * ends[i] + 1] > 0);
    if (rise * turnAtOrigin(flat, ends[i], ends[i + 1]) > 0) winding += rise;
  }
  return winding;
}

function overlapOf(meetings: readonly Meetings[], mesh: Triangles): Overlap | undefined {
  if (meetings.some(({ joints }) => joints.length > 0)) return "crossing";
  if (!meetings.some((own) => enclosedBy(own).doubled)) return undefined;
  return runsThroughItself(mesh) ? "crossing" : "nested";
}

function united(meetings: Meetings): Outline[] {
  const { rim, flat: all } = enclosedBy(meetings), given = meetings.flat.length / 2;
  return chainSegments(rim, all).map(({ points, closed }) => {
    const flat = pickRows(all, 2, points);
    const places = points.map((point) =>
      point < given ? { from: point, to: point, share: 0 } : meetings.joints[point - given]
    );
    const toward = { points: places.map(({ to }) => to), shares: places.map(({ share }) => share) };
    return { points: places.map(({ from }) => from), closed, flat, area: signedArea(flat), toward };
  });
}

function segmentsOf({ points, closed }: Pick<Outline, "points" | "closed">): number[] {
  return points.flatMap((point, i) => closed || i > 0 ? [points.at(i - 1)!, point] : []);
}

/** The usual cut of a tube, and quick to tell: one loop that goes round the origin without a turn back. */
function isStar(ends: readonly number[], flat: Float64Array): boolean {
  const winding = windingAtOrigin(ends, flat);
  for (let i = 0; i < ends.length; i += 2) {
    if (!(winding * turnAtOrigin(flat, ends[i], ends[i + 1]) > 0)) return false;
  }
  return Math.abs(winding) === 1 && isBalanced(ends, flat);
}

function turnAtOrigin(flat: Float64Array, from: number, to: number): number {
  return flat[2 * from] * flat[2 * to + 1] - flat[2 * from + 1] * flat[2 * to];
}
