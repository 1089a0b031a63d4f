/** A script's texts, and the ruler. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { TextItem } from "../../scene/draw/draw_list.ts";
import type { Corner, Pane } from "../../scene/draw/figure.ts";
import { along } from "../plain/vectors.ts";
import { brief, LINE_HEIGHT, MARGIN, type Point, type Sheet, shorten } from "./sheet.ts";

const CORNERS: Record<Corner, { anchor: 0 | 0.5 | 1; top: boolean }> = {
  topLeft: { anchor: 0, top: true },
  topRight: { anchor: 1, top: true },
  bottomLeft: { anchor: 0, top: false },
  bottomRight: { anchor: 1, top: false },
  bottomCenter: { anchor: 0.5, top: false },
};

const RULER_COLOR: Vec3 = [1, 0.6, 0.1];
const LONGEST_TEXT = 2000;

export function paintCorners(sheet: Sheet, texts: Pane["annotations"] = {}): void {
  for (const [corner, text = ""] of Object.entries(texts)) {
    const { anchor, top } = CORNERS[corner as Corner];
    const lines = text.split("\n").slice(0, sheet.height / LINE_HEIGHT);
    const first = top ? MARGIN : sheet.height - MARGIN - (lines.length - 1) * LINE_HEIGHT;
    const x = MARGIN + anchor * (sheet.width - 2 * MARGIN);
    lines.forEach((line, i) =>
      sheet.text(
        shorten(sheet, line, top && i === 0 ? 0.5 * sheet.width - 2 * MARGIN : 0.46 * sheet.width),
        [x, first + i * LINE_HEIGHT],
        { anchor },
      )
    );
  }
}

export function paintText(sheet: Sheet, item: TextItem, [x, y]: Point): void {
  const { text, anchor, color, spacing = 1 } = item;
  text.split("\n").forEach((line, i) => {
    const middle = y - 4 + i * spacing * LINE_HEIGHT;
    if (middle < -LINE_HEIGHT || middle > sheet.height + LINE_HEIGHT) return;
    sheet.text(line.slice(0, LONGEST_TEXT), [x, middle], { anchor, color });
  });
}

/** A line between two points, which show at `from` and `to`, with their distance in space. */
export function paintRuler(sheet: Sheet, ends: Vec3[], [from, to]: Point[]): void {
  const run = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const across = run > 0 ? [(to[1] - from[1]) / run, (from[0] - to[0]) / run] : [0, -1];
  if (across[1] > 0) across.forEach((value, i) => across[i] = -value);
  const beside = ([x, y]: Point, by: number): Point => [x + by * across[0], y + by * across[1]];
  const paths = [[from, to], ...[from, to].map((end) => [beside(end, -5), beside(end, 5)])];
  sheet.stroke(paths, { color: sheet.paperAt(from), width: 3.5, opacity: 0.7 });
  sheet.stroke(paths, { color: RULER_COLOR, width: 1.5 });
  const length = Math.hypot(...along(ends[1], ends[0], -1));
  if (length === 0) return;
  const at = beside([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], 11);
  const anchor = Math.abs(across[0]) < 0.3 ? 0.5 : across[0] > 0 ? 0 : 1;
  sheet.text(`${brief(length, 4)} mm`, at, { anchor, bold: true });
}
