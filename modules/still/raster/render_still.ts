/** Draws a draw list without a GPU or a browser. @module */
import { fromHex } from "../../math/hex_color.ts";
import type { Background, DrawList } from "../../scene/draw/draw_list.ts";
import {
  backgroundAt,
  backgroundOf,
  GAP_COLOR,
  plainBackground,
  stripBackground,
} from "../../viewer/plain/colors.ts";
import { paneAreas, spareArea, stripArea } from "../../viewer/plain/pane_areas.ts";
import { isEmpty, type PlainScene, shownIn } from "../../viewer/plain/plain_scene.ts";
import { AXES_SIZE } from "../../viewer/sheet/axes.ts";
import { colorBarsOf, paintColorBars } from "../../viewer/sheet/color_bars.ts";
import {
  legendEntries,
  legendPlace,
  paintLegend,
  paintLegendStrip,
} from "../../viewer/sheet/legend.ts";
import { isThumbnail, MARGIN } from "../../viewer/sheet/sheet.ts";
import { hasAxes, paintSpaceMarks } from "../../viewer/sheet/space_marks.ts";
import { paintSlice } from "../../viewer/slice/paint_slice.ts";
import { firstOutlook, sliceFrame } from "../../viewer/slice/slice_frame.ts";
import { LIGHT_THEME } from "../../viewer/theme.ts";
import { plainSceneOf } from "../plain_scene.ts";
import { Canvas } from "./canvas.ts";
import { paintNotes } from "./notes.ts";
import { Overlay, sheetScale } from "./overlay.ts";
import { encodePNG, type Pixels } from "./png.ts";
import type { Size } from "./projection.ts";
import { eyeOf, paintSpace } from "./space_pane.ts";

/** The list's first figure, or else its 3D view, as a PNG file. The bytes are always the same. */
export function renderStill(list: DrawList, size: Size): Uint8Array {
  if (!list.background?.transparent) return encodePNG(paintFigure(list, size));
  const [black, white] = [0, 1].map((v) => paintFigure(list, size, plainBackground([v, v, v])));
  return encodePNG(withOpacity(black, white));
}

/** `backdrop` lies behind everything in the place of the background. */
function paintFigure(list: DrawList, size: Size, backdrop?: Background): Canvas {
  const whole = new Canvas(size), scene = plainSceneOf(list), { figure } = scene;
  const paper = fromHex(LIGHT_THEME.background);
  paintBackground(whole, backdrop ?? plainBackground(GAP_COLOR));
  const room = [figure, size.width, size.height, sheetScale(size)] as const,
    strip = stripArea(...room);
  paneAreas(...room).forEach((area, index) => {
    const canvas = figure.panes.length > 1 ? new Canvas(area) : whole;
    const background = backgroundOf(list, figure.panes[index], paper);
    paintBackground(canvas, backdrop ?? background);
    paintPane({ list, scene, index, canvas, sheet: new Overlay(canvas, background, size) });
    if (canvas !== whole) whole.paste(canvas, area.x, area.y);
  });
  const spare = spareArea(...room);
  if (spare) {
    const canvas = new Canvas(spare);
    paintBackground(canvas, backdrop ?? backgroundOf(list, figure.panes.at(-1)!, paper));
    whole.paste(canvas, spare.x, spare.y);
  }
  if (strip.height > 0) {
    const canvas = new Canvas(strip), background = stripBackground(list, paper);
    paintBackground(canvas, backdrop ?? background);
    paintLegendStrip(new Overlay(canvas, background, size), legendEntries(scene));
    whole.paste(canvas, strip.x, strip.y);
  }
  return whole;
}

interface PaneJob {
  list: DrawList;
  scene: PlainScene;
  index: number;
  canvas: Canvas;
  sheet: Overlay;
}

function paintPane({ list, scene: all, index, canvas, sheet }: PaneJob): void {
  const { panes } = all.figure, pane = panes[index], scene = shownIn(all, pane);
  const bars = colorBarsOf(all, index);
  if (pane.kind === "3d") {
    paintSpace(canvas, list, scene);
    paintSpaceMarks(sheet, scene, pane, eyeOf(list, canvas, sheet.scale));
  } else {
    const frame = sliceFrame(all, pane, sheet, firstOutlook(all, pane));
    paintSlice(sheet, { scene, pane, frame, at: pane.at, barred: bars.length > 0 });
  }
  paintColorBars(sheet, bars, pane);
  const legend = legendPlace(all.figure);
  if (index === legend.pane && !all.figure.legendRows && !isThumbnail(sheet)) {
    paintLegend(sheet, legendEntries(all), legend.top);
  }
  if (index !== legend.pane) return;
  const indent = pane.kind === "slice" || hasAxes(sheet, scene, pane) ? AXES_SIZE + MARGIN : 0;
  paintNotes(
    sheet,
    list.notes,
    isEmpty(all) ? "alone" : [indent, pane.kind === "slice" ? AXES_SIZE : 0],
  );
}

function paintBackground(canvas: Canvas, background: Background): void {
  const { width, height, data } = canvas;
  if (background.horizontal) {
    for (let x = 0; x < width; x++) {
      canvas.fill({ x, y: 0, width: 1, height: 1 }, backgroundAt(background, (x + 0.5) / width, 0));
    }
    for (let y = 1; y < height; y++) data.copyWithin(3 * y * width, 0, 3 * width);
    return;
  }
  for (let y = 0; y < height; y++) {
    canvas.fill({ x: 0, y, width, height: 1 }, backgroundAt(background, 0, (y + 0.5) / height));
  }
}

/** What shows through a pixel is the difference between the picture on white and on black. */
export function withOpacity(
  { width, height, data: black }: Canvas,
  { data: white }: Canvas,
): Pixels {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let from = 0, to = 0; to < data.length; from += 3, to += 4) {
    const opacity = data[to + 3] = 255 - (white[from + 1] - black[from + 1]);
    for (let c = 0; c < 3; c++) data[to + c] = opacity && 255 * black[from + c] / opacity;
  }
  return { width, height, channels: 4, data };
}
