/** Writes names beside their markers, so that none lies on another or on a marker. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { Area } from "../plain/pane_areas.ts";
import { LINE_HEIGHT, type Point, type Sheet, shorten } from "./sheet.ts";

export interface Name {
  text: string;
  at: Point;
  /** Of the marker, in pixels. */
  radius: number;
  /** For a dot that shows where the marker is, even if something hides it. */
  color?: Vec3;
}

/** No pane has room for more. */
export const MOST_NAMES = 400;
const LONGEST = 180;
const HEIGHT = LINE_HEIGHT - 2;

/** Directions to try, and distances from the marker; a line leads to all but the nearest. */
const SIDES: Point[] = [[1, 0], [-1, 0], [1, -1], [1, 1], [-1, -1], [-1, 1], [0, -1], [0, 1]];
const GAPS = [4, 18, 34, 52];

/** Where each name goes. Earlier ones choose first, and those that find no room are left out. */
export function placeNames(
  sheet: Pick<Sheet, "width" | "height" | "textWidth">,
  names: Name[],
): (Name & { area: Area; far: boolean })[] {
  const seen = names
    .filter(({ text, at: [x, y] }) =>
      text && x >= 0 && y >= 0 && x < sheet.width && y < sheet.height
    )
    .slice(0, MOST_NAMES);
  const taken = seen.map(({ at: [x, y], radius }): Area => (
    { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius }
  ));
  const isFree = (area: Area): boolean =>
    area.x >= 0 && area.y >= 0 && area.x + area.width <= sheet.width &&
    area.y + area.height <= sheet.height && !taken.some((other) => overlap(area, other));
  return seen.flatMap((name) => {
    const text = shorten(sheet, name.text, LONGEST), width = sheet.textWidth(text) + 4;
    for (const gap of GAPS) {
      const area = SIDES.map(([right, down]) => ({
        x: name.at[0] + right * (name.radius + gap - 2) + (right - 1) * width / 2,
        y: name.at[1] + down * (name.radius + gap - 2) + (down - 1) * HEIGHT / 2,
        width,
        height: HEIGHT,
      })).find(isFree);
      if (!area) continue;
      taken.push(area);
      return [{ ...name, text, area, far: gap !== GAPS[0] }];
    }
    return [];
  });
}

function overlap(a: Area, b: Area): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function paintNames(sheet: Sheet, names: Name[]): void {
  const placed = placeNames(sheet, names);
  for (const { at, radius, area: { x, y, width, height } } of placed.filter(({ far }) => far)) {
    const to: Point = [
      Math.min(Math.max(at[0], x), x + width),
      Math.min(Math.max(at[1], y), y + height),
    ];
    const share = radius / Math.hypot(to[0] - at[0], to[1] - at[1]);
    const from: Point = [at[0] + share * (to[0] - at[0]), at[1] + share * (to[1] - at[1])];
    sheet.stroke([[from, to]], { color: sheet.paperAt(to), width: 2.5, opacity: 0.6 });
    sheet.stroke([[from, to]], { color: sheet.inkAt(to), width: 1, opacity: 0.85 });
  }
  for (const { text, area, at, color, radius } of placed) {
    if (color) sheet.stroke([[at]], { color, width: Math.min(5, 2 * radius) });
    sheet.text(text, [area.x + 2, area.y + HEIGHT / 2]);
  }
}
