/**
 * Draws a 3D pane. Primitives are rasterised into four samples a pixel, and only what stays visible
 * is shaded.
 *
 * @module
 */
import { identity, transformPoint } from "../../math/matrix.ts";
import type { DrawItem, DrawList } from "../../scene/draw/draw_list.ts";
import { cameraAxes } from "../../scene/view/camera.ts";
import type { PlainScene } from "../../viewer/plain/plain_scene.ts";
import type { Eye } from "../../viewer/sheet/space_marks.ts";
import { densityOf } from "../../viewer/volume/density.ts";
import {
  guideItems,
  imagePlanes,
  planeItem,
  type Section,
} from "../../viewer/volume/image_planes.ts";
import defer * as marcher from "../volume/marcher.ts";
import type { Canvas } from "./canvas.ts";
import { ambientLight } from "./occlusion.ts";
import { Projection } from "./projection.ts";
import { Resolver } from "./resolve.ts";
import { leastOpacity } from "./shading.ts";
import { Stage } from "./stage.ts";

function passOf(item: DrawItem): "hidden" | "transparent" | "solid" | "flat" {
  if (!(item.material.opacity > 0)) return "hidden";
  if (leastOpacity(item) < 1) return "transparent";
  return (item.kind === "mesh" || item.kind === "spheres") && !item.unoccluded ? "solid" : "flat";
}

/** Paints what `scene` has of the list's items over the background that `canvas` holds. */
export function paintSpace(canvas: Canvas, list: DrawList, scene: PlainScene): void {
  const sections = scene.figure.panes
    .flatMap((pane): Section[] => pane.kind === "slice" ? [[pane, pane.at]] : []);
  const items = [
    ...scene.items as DrawItem[],
    ...imagePlanes(scene, sections).map(([plane, layers]) => planeItem(plane, layers)),
    ...guideItems(scene, sections),
  ];
  const stage = new Stage(new Projection(list, canvas), list.clip),
    occlusion = list.ambientOcclusion;
  const { solid = [], flat = [], transparent = [] } = Object.groupBy(items, passOf);
  for (const item of solid) stage.draw(item);
  const shadows = occlusion &&
    { light: ambientLight(stage, occlusion), endId: stage.nextId, alone: occlusion.ambientOnly };
  if (!shadows?.alone) {
    for (const item of flat) stage.draw(item);
    const least = transparent.reduce((value, item) => Math.min(value, leastOpacity(item)), 1);
    if (least < 1) stage.samples.blendFromNowOn(least);
    for (const item of transparent) stage.draw(item);
  }
  const density = shadows?.alone ? undefined : densityOf(scene);
  const resolver = new Resolver(stage, list.lighting, shadows);
  if (!density) return resolver.paint(canvas, { top: 0, rows: canvas.height });
  marcher.marchVolume(density, stage, list.lighting, (...band) => resolver.paint(canvas, ...band));
}

/** `scale` is the number of the canvas's pixels in one unit of the sheet. */
export function eyeOf(list: DrawList, canvas: Canvas, scale: number): Eye {
  const projection = new Projection(list, canvas), toView = projection.viewMatrix(identity());
  return {
    axes: cameraAxes(list.camera.orientation),
    project(position) {
      const [x, y, z] = transformPoint(toView, position), depth = -z;
      if (depth < projection.near) return null;
      return {
        at: [projection.pixelX(x, depth) / scale - 0.5, projection.pixelY(y, depth) / scale - 0.5],
        magnification: projection.zoom / projection.spread(depth) / projection.unit / scale,
      };
    },
  };
}
