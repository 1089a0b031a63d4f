/** Paints a slice pane. The browser and the still picture both call this, so they agree. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { SlicePane } from "../../scene/draw/figure.ts";
import type { PlainScene } from "../plain/plain_scene.ts";
import { heightOver } from "../plain/vectors.ts";
import { paintNames } from "../sheet/names.ts";
import { isThumbnail, type Sheet } from "../sheet/sheet.ts";
import { paintCorners, paintRuler, paintText } from "../sheet/writing.ts";
import { gridOn } from "./grid.ts";
import { baseLayer, planeOf, sheetPoint, type SliceFrame } from "./slice_frame.ts";
import { paintCrosshair, paintScale, paintSides, placeTexts, windowTexts } from "./slice_marks.ts";
import { stackLayers } from "./stack.ts";
import { fillOutline, namesOf, paintTraces, tracesOf } from "./traces.ts";

/** More labels than this use up the palette. */
const FEW_LABELS = 8;

export interface SliceShot {
  /** What the pane shows of the scene. */
  scene: PlainScene;
  pane: SlicePane;
  frame: SliceFrame;
  /** The crosshair's point. */
  at: Vec3;
  /** Whether the pane gets a colour bar. */
  barred: boolean;
}

/** `stack` may stand in for `stackLayers`, to remember its results. */
export function paintSlice(sheet: Sheet, shot: SliceShot, stack = stackLayers): void {
  const { scene, pane, frame } = shot, thickness = Math.hypot(...pane.step);
  const layers = scene.layers.toSorted((a, b) => +a.overlay - +b.overlay);
  if (layers.length > 0) sheet.cover((width, height) => stack(layers, frame, width, height));

  // Markers go last, so that no outline crosses them.
  const traced = scene.items.toSorted((a, b) => +("indices" in b) - +("indices" in a))
    .map((item) => [item, tracesOf(item, frame, thickness)] as const);
  for (const [item, traces] of traced) fillOutline(sheet, item, traces);
  const decorated = pane.decoration ?? scene.decoration;
  if (scene.figure.crosshair && scene.decoration) paintCrosshair(sheet, frame, shot.at);
  const onColors = layers.some(({ labels = [] }) => labels.length > FEW_LABELS);
  for (const [item, traces] of traced) paintTraces(sheet, item, traces, onColors);
  paintNames(sheet, traced.flatMap(([item, traces]) => namesOf(item, traces)));

  const isNear = (point: Vec3): boolean =>
    Math.abs(heightOver(planeOf(frame), point)) <= thickness / 2;
  for (const text of scene.texts.filter(({ position }) => isNear(position))) {
    paintText(sheet, text, sheetPoint(frame, text.position));
  }
  if (scene.ruler?.every(isNear)) {
    paintRuler(sheet, scene.ruler, scene.ruler.map((end) => sheetPoint(frame, end)));
  }
  if (decorated && !isThumbnail(sheet)) describeSlice(sheet, shot);
  else if (scene.decoration) paintCorners(sheet, pane.annotations);
}

function describeSlice(sheet: Sheet, { scene, pane, frame, at, barred }: SliceShot): void {
  const base = baseLayer(scene, pane),
    timed = scene.layers.find(({ timePoints }) => timePoints > 1);
  const grids = scene.layers.map((layer) => gridOn(layer, planeOf(frame)));
  const [width, level] = base && !base.labels ? windowTexts(base.map.min, base.map.max) : [];
  const bottomRight = [
    timed && `Time point ${timed.timePoint} / ${timed.timePoints - 1}`,
    grids.includes(undefined) ? "Needs the kernel" : grids.some((g) => g!.sampling) && "Reduced",
    width && `W ${width}\nL ${level}`,
  ].filter(Boolean).join("\n");
  paintCorners(sheet, {
    topLeft: placeTexts(pane, at, base).join("\n"),
    bottomRight,
    ...pane.annotations,
  });
  paintSides(sheet, pane, barred);
  if (!pane.annotations?.bottomLeft) paintScale(sheet, frame);
}
