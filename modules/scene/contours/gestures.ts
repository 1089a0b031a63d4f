/** What the mouse does to contours, from a press to the release. @module */
import { CSO } from "../../geometry/contours/cso.ts";
import {
  add,
  cross,
  distance,
  dot,
  normalize,
  scale,
  subtract,
  type Vec3,
  vectorAt,
} from "../../math/vector.ts";
import { nearestPoint, pixelsTo, type SliceEvent } from "../slices/extension.ts";
import type { SoCSOEditor } from "./editors.ts";

/** In pixels: how near a press must be to close a contour, and how far apart a drag leaves seeds. */
const CLOSING_DISTANCE = 6, SEED_SPACING = 12;

export type Gesture = (event: SliceEvent, moved: boolean) => void;

/** Two unit directions in the slice, along the image's rows and columns as far as it allows. */
export function sliceAxes({ normal, target }: SliceEvent): [Vec3, Vec3] {
  const along = target.axes.reduce((best, axis) =>
    Math.abs(dot(axis, normal)) < Math.abs(dot(best, normal)) - 1e-9 ? axis : best
  );
  const v = normalize(cross(normal, along));
  return [cross(v, normal), v];
}

/** A contour that is being made. It joins the list only when it is finished. */
export class Draft {
  seeds: Vec3[];
  /** Where the next seed would go. */
  pointer?: Vec3;
  finished = false;

  constructor(readonly editor: SoCSOEditor, readonly start: SliceEvent) {
    this.seeds = [start.point];
  }

  get isClosed(): boolean {
    return !this.editor.seeding;
  }

  isOn(event: SliceEvent): boolean {
    const { normal, point, timePoint } = this.start;
    return timePoint === event.timePoint && dot(normal, event.normal) > 1 - 1e-9 &&
      pixelsTo(event, point) < Infinity;
  }

  /** Adds a seed, or on the first or the last one, finishes. The latter is a double click. */
  press(event: SliceEvent): void {
    const isNear = (seed: Vec3): boolean => pixelsTo(event, seed) <= CLOSING_DISTANCE;
    if (isNear(this.seeds[0]) || isNear(this.seeds.at(-1)!)) this.finished = this.seeds.length >= 3;
    else this.seeds.push(event.point);
  }

  follow(event: SliceEvent, moved: boolean): void {
    const { seeding } = this.editor;
    if (!seeding) {
      if (moved) this.seeds = this.#rectangleTo(event.point);
    } else if (seeding.useFreehandMode || seeding.generateSeedPointsWhileDragging) {
      if (pixelsTo(event, this.seeds.at(-1)!) >= SEED_SPACING) this.seeds.push(event.point);
    }
    this.finished ||= event.ends && (!seeding || seeding.useFreehandMode === true);
  }

  #rectangleTo(place: Vec3): Vec3[] {
    const { point } = this.start, [u, v] = sliceAxes(this.start);
    const unit = [point, add(point, u), add(add(point, u), v), add(point, v)];
    const corners = this.editor.withSeedAt(unit, 2, place);
    return corners === unit ? [point] : corners;
  }
}

/** The part of a contour that is under the pointer: a seed, or else the piece of line after one. */
export interface ContourHit {
  cso: CSO;
  seed: number;
  onLine: boolean;
}

export function contourUnder(
  event: SliceEvent,
  contours: CSO[],
  tolerance: number,
): ContourHit | undefined {
  let best: ContourHit | undefined, least = tolerance;
  const inSlice = contours.filter(({ pathPoints }) =>
    [0, pathPoints.length / 6 | 0, pathPoints.length / 3 - 1].every((i) =>
      pixelsTo(event, vectorAt(pathPoints, i)) < Infinity
    )
  );
  for (const cso of inSlice) {
    const seed = nearestPoint(event, cso.seedPoints, least);
    if (seed >= 0) {
      [best, least] = [
        { cso, seed, onLine: false },
        pixelsTo(event, vectorAt(cso.seedPoints, seed)),
      ];
    }
  }
  if (best) return best;
  let nearest: { cso: CSO; point: number } | undefined;
  for (const cso of inSlice) {
    const count = cso.getNumPathPoints(), open = Number(!cso.isClosed()), segments = count - open;
    for (let i = 0; i < segments; i++) {
      const start = vectorAt(cso.pathPoints, i),
        run = subtract(vectorAt(cso.pathPoints, (i + 1) % count), start);
      const part = Math.min(
        1,
        Math.max(0, dot(subtract(event.point, start), run) / dot(run, run) || 0),
      );
      const pixels = pixelsTo(event, add(start, scale(run, part)));
      if (pixels <= least) [nearest, least] = [{ cso, point: i }, pixels];
    }
  }
  return nearest &&
    { cso: nearest.cso, seed: seedBefore(nearest.cso, nearest.point), onLine: true };
}

/** The last seed that the line has passed at one of its points. The pieces may differ in length. */
function seedBefore(cso: CSO, point: number): number {
  const path = cso.getPathPoints();
  const placeOf = (seed: Vec3): number =>
    path.reduce((best, at, i) => distance(at, seed) < distance(path[best], seed) ? i : best, 0);
  return Math.max(
    0,
    cso.getSeedPointsAsNumPyArray().findLastIndex((seed) => placeOf(seed) <= point),
  );
}

export function setSeeds(cso: CSO, editor: SoCSOEditor, seedPoints: Vec3[], on: SliceEvent): void {
  cso.setPoints(editor.pathThrough(seedPoints, cso.isClosed(), on), { seedPoints });
}

/** Drags a seed or the whole contour, which stays in its own plane. A click on the line adds a seed. */
export function editing(
  { cso, seed, onLine }: ContourHit,
  editor: SoCSOEditor,
  from: SliceEvent,
): Gesture {
  const seeds = cso.getSeedPointsAsNumPyArray(), path = cso.getPathPoints();
  return (event, moved) => {
    const offset = subtract(event.point, from.point);
    const shift = subtract(offset, scale(from.normal, dot(offset, from.normal)));
    const shifted = (points: Vec3[]): Vec3[] => points.map((point) => add(point, shift));
    if (moved && onLine) cso.setPoints(shifted(path), { seedPoints: shifted(seeds) });
    else if (moved) {
      setSeeds(cso, editor, editor.withSeedAt(seeds, seed, add(seeds[seed], shift)), from);
    } else if (
      event.ends && onLine && seeds.length > 1 &&
      editor.seeding?.insertSeedPointByClickingOnPathPointList
    ) {
      const depth = dot(subtract(seeds[seed], from.point), from.normal);
      setSeeds(
        cso,
        editor,
        seeds.toSpliced(seed + 1, 0, add(from.point, scale(from.normal, depth))),
        from,
      );
    }
  };
}
