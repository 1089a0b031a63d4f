/** All that is painted over the picture of a 3D pane. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { Placed } from "../../scene/draw/draw_list.ts";
import type { Pane } from "../../scene/draw/figure.ts";
import { vertexColor } from "../plain/colors.ts";
import type { PlainScene } from "../plain/plain_scene.ts";
import { heightOver, through, vertexAt } from "../plain/vectors.ts";
import { paintAxes } from "./axes.ts";
import { MOST_NAMES, type Name, paintNames } from "./names.ts";
import { isThumbnail, type Point, type Sheet } from "./sheet.ts";
import { paintCorners, paintRuler, paintText } from "./writing.ts";

/** A camera in front of a sheet. */
export interface Eye {
  axes: Record<"right" | "up" | "back", Vec3>;
  /** Where a position shows, and how many pixels a world length takes there. */
  project(position: Vec3): { at: Point; magnification: number } | null;
}

/** All 3D panes share their camera, so only the first has axes. */
export function hasAxes(
  sheet: Sheet,
  { decoration, bounds, figure }: PlainScene,
  pane: Pane,
): boolean {
  const first = figure.panes.find(({ kind }) => kind === "3d");
  return decoration && bounds !== null && pane === first && !isThumbnail(sheet);
}

export function paintSpaceMarks(sheet: Sheet, scene: PlainScene, pane: Pane, eye: Eye): void {
  const project = ({ clips = [] }: Placed, position: Vec3): ReturnType<Eye["project"]> => {
    const cut = [...clips, ...scene.clip ? [scene.clip] : []]
      .some((plane) => heightOver(plane, position) < 0);
    return cut ? null : eye.project(position);
  };
  const names: Name[] = [];
  for (const item of scene.items) {
    if (item.kind === "mesh" || item.kind === "lines" || !item.writeNames) continue;
    item.names?.forEach((text, i) => {
      if (!text || names.length >= 50 * MOST_NAMES) return;
      const seen = project(item, through(item.matrix, vertexAt(item.positions, i)));
      if (!seen) return;
      const radius = item.kind === "points"
        ? item.size / 2
        : item.radius * (item.radii?.[i] ?? 1) * seen.magnification;
      names.push({ text, at: seen.at, radius, color: vertexColor(item, i) });
    });
  }
  paintNames(sheet, names);
  for (const text of scene.texts) {
    const seen = project(text, text.position);
    if (seen) paintText(sheet, text, seen.at);
  }
  const ends = scene.ruler?.flatMap((end) => eye.project(end) ?? []);
  if (ends?.length === 2) paintRuler(sheet, scene.ruler!, ends.map(({ at }) => at));
  if (hasAxes(sheet, scene, pane)) paintAxes(sheet, eye.axes);
  if (scene.decoration) paintCorners(sheet, pane.annotations);
}
