import type { Pane } from "../../scene/draw/figure.ts";
import { tableColor } from "../plain/colors.ts";
import { type Layer, type PlainScene, shownIn, type TickedColorBar } from "../plain/plain_scene.ts";
import { legendPlace } from "./legend.ts";
import { brief, LINE_HEIGHT, MARGIN, type Point, type Sheet, shorten } from "./sheet.ts";

/** The width of a bar with its numbers. */
export const BAR_ROOM = 48;
const BAR = { width: 12, height: 220, leastHeight: 70, titleRoom: 36, tickRoom: 20 };

/** The bars of a pane. One that several panes could show goes with the legend, or else to the last. */
export function colorBarsOf(scene: PlainScene, index: number, hidden?: string[]): TickedColorBar[] {
  const { panes } = scene.figure, first = legendPlace(scene.figure).pane;
  const shown = panes.map((pane) => shownIn(scene, pane, hidden).colorBars);
  return shown[index].filter((bar) =>
    index ===
      (panes[first].kind === "3d" && shown[first].includes(bar)
        ? first
        : shown.findLastIndex((bars) => bars.includes(bar)))
  );
}

/** An image's bar follows the window that a reader gives the image. */
export function inWindowOf(layers: Layer[], bar: TickedColorBar): TickedColorBar {
  const map = layers.find(({ key }) => key === bar.of)?.map;
  if (!map || (map.min === bar.map.min && map.max === bar.map.max)) return bar;
  const ticks = [0, 0.5, 1].map((share) => ({
    share,
    label: brief(map.min + share * (map.max - map.min), 4),
  }));
  return { ...bar, map, ticks };
}

/** One above the other along the right edge, as many as there is room for. */
export function paintColorBars(sheet: Sheet, bars: TickedColorBar[], { kind }: Pane): void {
  // A slice has texts in its corners.
  const spare = sheet.height - 2 * MARGIN - BAR.leastHeight - BAR.titleRoom;
  const corners = kind === "slice" ? Math.min(Math.max(spare, 0), 4 * LINE_HEIGHT) : 0;
  const room = sheet.height - 2 * MARGIN - corners;
  const count = Math.min(bars.length, Math.floor(room / (BAR.leastHeight + BAR.titleRoom)));
  const height = Math.min(BAR.height, Math.floor(room / count) - BAR.titleRoom);
  const first = Math.round((sheet.height - corners / 3 - count * (height + BAR.titleRoom)) / 2) +
    26;
  bars.slice(0, Math.max(count, 0)).forEach((bar, i) =>
    paintColorBar(sheet, bar, first + i * (height + BAR.titleRoom), height)
  );
}

function paintColorBar(sheet: Sheet, bar: TickedColorBar, top: number, height: number): void {
  const { title, map, ticks } = bar;
  const right = Math.floor(sheet.width) - MARGIN, left = right - BAR.width;
  for (let row = 0; row <= height; row++) {
    const color = tableColor(map.rgba, map.max === map.min ? 0.5 : 1 - row / height);
    // Each row reaches down under the next, or the gaps would show at fractional pixel ratios.
    sheet.fill({ x: left, y: top + row, width: BAR.width, height: row < height ? 2 : 1 }, color);
  }
  const lines: Point[][] = [
    [[left, top], [right, top], [right, top + height], [left, top + height], [left, top]],
  ];
  const every = Math.ceil(ticks.length * BAR.tickRoom / (height + BAR.tickRoom));
  for (const { share, label } of ticks.filter((_, i) => i % every === 0)) {
    const y = Math.round(top + (1 - share) * height);
    lines.push([[left - 3, y], [left, y]]);
    sheet.text(label, [left - 7, y], { anchor: 1 });
  }
  sheet.stroke(lines, { color: sheet.inkAt([left, top]), width: 1, opacity: 0.45 });
  const heading = shorten(sheet, title, sheet.width / 3);
  sheet.text(heading, [right, top - LINE_HEIGHT], { anchor: 1, bold: true });
}
