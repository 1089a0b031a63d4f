import assert from "node:assert/strict";
import { type Name, placeNames } from "../../../modules/viewer/sheet/names.ts";
import { seededRandom } from "../../support/random.ts";

const SHEET = { width: 300, height: 200, textWidth: (text: string) => 6 * text.length };

Deno.test("names stay in the picture, off each other and off the markers", () => {
  const random = seededRandom(3);
  for (const count of [1, 8, 200]) {
    const names = Array.from({ length: count }, (_, i): Name => (
      {
        text: `Landmark ${i}`,
        at: count === 8 ? [150 + i, 100] : [300 * random(), 200 * random()],
        radius: 3,
      }
    ));
    const areas = placeNames(SHEET, names).map(({ area }) => area);
    assert(count === 200 ? areas.length > 0 && areas.length < count : areas.length === count);
    for (const a of areas) {
      const covers = (x: number, y: number) =>
        x > a.x && x < a.x + a.width && y > a.y && y < a.y + a.height;
      assert(a.x >= 0 && a.y >= 0 && a.x + a.width <= 300 && a.y + a.height <= 200);
      assert(!names.some(({ at }) => covers(...at)));
      const apart = (b: typeof a) =>
        Math.max(
          a.x - b.x - b.width,
          b.x - a.x - a.width,
          a.y - b.y - b.height,
          b.y - a.y - a.height,
        ) >= 0;
      assert(areas.every((b) => b === a || apart(b)));
    }
  }
});
