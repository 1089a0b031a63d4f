import assert from "node:assert/strict";
import { orientationFrom } from "../../../modules/scene/view/camera.ts";
import { GLYPHS, MISSING } from "../../../modules/still/raster/glyphs.ts";
import { shorten, textPaths, textWidth, wrap } from "../../../modules/still/raster/text.ts";
import { paint, spheres } from "../../scene/draw_items.ts";
import type { Rgb } from "../../support/browser.ts";
import { draw, PARALLEL } from "./scenes.ts";

const isInk = ([red, green, blue]: Rgb) => Math.max(red, green, blue) < 110;

Deno.test("the font has a glyph of its own for all of printable ASCII, and takes accents", () => {
  const ascii = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i));
  assert.equal(new Set([MISSING, ...ascii.map((c) => GLYPHS[c] ?? MISSING)]).size, 95);
  assert(textPaths(Object.keys(GLYPHS).join(""), [0, 0]).flat(2).every(Number.isFinite));
  assert.equal(textWidth("Größe é"), textWidth("Große e"));
  assert.equal(textPaths("ö", [0, 0]).length, textPaths("o", [0, 0]).length + 2);
});

Deno.test("text is shortened and wrapped to its width", () => {
  const text = "The outputs are cleared: touch Statistics.update";
  assert.equal(shorten(text, 1000), text);
  assert.match(shorten(text.repeat(1e5), 100), /^The outputs.*…$/);
  assert.equal(wrap(text, 120, 5).join(" "), text);
  const lines = wrap(text, 80, 2);
  assert(
    lines.length === 2 && lines[1].endsWith("…") && lines.every((line) => textWidth(line) <= 80),
  );
});

Deno.test("a colour bar runs upward along the right edge, with numbers beside it", async () => {
  const map = { min: -1, max: 1, rgba: new Uint8Array([0, 0, 255, 255, 255, 0, 0, 255]) };
  const picture = await draw([], { colorBars: [{ title: "Distance", map }] }, 300);
  assert.deepEqual([picture.at(282, 100), picture.at(282, 220)], [[255, 0, 0], [0, 0, 255]]);
  assert(picture.count((color, x, y) => isInk(color) && x < 272 && y > 40) > 80);
});

Deno.test("notes stand out on light and on dark backgrounds", async () => {
  const notes = ["Skin is cleared"];
  assert((await draw([], { notes }, 200)).count(isInk) > 100);
  const dark = await draw(
    [],
    { notes, background: { colors: [[0, 0, 0]], horizontal: false } },
    200,
  );
  assert(dark.count(([red]) => red > 150) > 100);
});

Deno.test("the legend and the axes come with the decoration, and the axes follow the camera", async () => {
  const items = ["Liver", "Tumour"].map((label, i) =>
    spheres([0, 0, 0], 1, { label, material: paint([i, 0, 1]) })
  );
  const from = (view: "anterior" | "posterior", decoration = true) =>
    draw(items, { decoration, camera: { ...PARALLEL, orientation: orientationFrom(view) } }, 300);
  const [front, back] = [await from("anterior"), await from("posterior")];
  assert.deepEqual([front.at(16, 16), front.at(16, 34)], [[0, 0, 255], [255, 0, 255]]);
  // An L is one stem and a foot; an R has more ink.
  const letterInk = (picture: typeof front, centerX: number) =>
    picture.count(([, g], x, y) => Math.hypot(x - centerX, y - 258) < 6 && g > 200);
  assert(letterInk(front, 70) < letterInk(front, 14));
  assert(letterInk(back, 70) > letterInk(back, 14));
  assert.equal((await from("anterior", false)).count(([, g], x) => x < 100 && g < 255), 0);
});
