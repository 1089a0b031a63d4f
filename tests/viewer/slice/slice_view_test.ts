import assert from "node:assert/strict";
import type { ShowOptions } from "fieldbook";
import { renderStill } from "../../../modules/still/raster/render_still.ts";
import { CENTER, listFor, MASK, SCAN } from "../../display/phantom.ts";
import { points } from "../../scene/draw_items.ts";
import { assertClose } from "../../support/assert.ts";
import { Picture, testInBrowser } from "../../support/browser.ts";
import { listOf } from "../scene/lists.ts";
import { Stage } from "../scene/stage.ts";
import { outputSteps } from "./output_steps.ts";
import { spaceSteps } from "./space_steps.ts";
import { alignmentSteps, drawOn, navigationSteps, STACK } from "./steps.ts";

async function toolSteps(stage: Stage, t: Deno.TestContext) {
  const { page } = stage, { mouse } = page, draw = drawOn(stage);

  await t.step(
    "an update keeps the reader's slice, unless the script has moved its own",
    async () => {
      const options: ShowOptions = { width: 200, height: 200, range: [0, 255] };
      await draw([STACK], options);
      await page.getByRole("slider", { name: "Slice" }).fill("2");
      await page.waitForTimeout(700);
      const brighter = STACK.with({ data: STACK.data.map((value) => value + 1) });
      assert.equal((await stage.update(listFor([brighter], options))).at(125, 125)[0], 46);
      const moved = listFor([STACK], { ...options, at: [97, -3, 8] });
      assert.equal((await stage.update(moved)).at(125, 125)[0], 5);
    },
  );

  await t.step("takes a window as numbers, measures, and hides a label", async () => {
    const mask = STACK.with({ data: STACK.data.map((_, i) => i % 16), labels: { 5: "Liver" } });
    const named = mask.with({
      data: mask.data.map((v) => v === 5 || v === 6 ? v : 0),
      labels: mask.labels,
    });
    await draw([STACK, [named, { opacity: 1 }]], { width: 400, height: 200 });
    await mouse.move(225, 125);
    await page.locator(".readout", { hasText: "Liver (5)" }).waitFor();
    await stage.press("Liver");
    await stage.press("Window and time");
    await page.locator("[name=level]").fill("35");
    await page.locator("[name=window]").fill("50");
    await stage.press("Window and time");
    assertClose((await stage.picture()).at(225, 125), [76, 76, 76], 1);
    await stage.press("Ruler");
    await mouse.click(125, 150);
    await mouse.click(200, 50);
    const { ruler, range } = await stage.copied();
    assert.deepEqual([ruler, range], [[[93, -2, 14.5], [96, -6, 14.5]], [10, 60]]);
  });

  await t.step("the legend of several panes stands below them, also in a saved PNG", async () => {
    const things = [SCAN, [MASK, { color: "red", opacity: 1, label: "Ball" }]];
    const options: ShowOptions = { layout: "slices", at: CENTER, width: 600, height: 220 };
    const isRed = ([red, green]: number[]) => red > 200 && green < 50;
    assert((await draw(things, options)).count(isRed) > 1000);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      stage.press("Save as PNG"),
    ]);
    const saved = await Deno.readFile(await download.path());
    for (
      const png of [saved, await renderStill(listFor(things, options), { width: 600, height: 220 })]
    ) {
      const picture = new Picture(png);
      assertClose([picture.at(16, 206), picture.at(300, 206)], [[255, 0, 0], [255, 255, 255]]);
      assert(picture.count(([red], x, y) => x > 26 && y > 195 && red < 150) > 20);
    }
    assertClose((await stage.placeOf("Ball"))[1], 206, 1);
    await stage.press("Ball");
    assert.equal((await stage.picture()).count(isRed), 0);
  });

  await t.step("draws textured sprites, names and texts as the still picture does", async () => {
    const rgba = Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 0, 0, 0, 0);
    const sprite = points([0, 0, 0], 60, {
      texture: { width: 2, height: 2, rgba },
      names: ["Tip"],
      writeNames: true,
    });
    const texts = [{
      key: "",
      label: "",
      text: "Text",
      position: [-90, 0, 0] as [number, number, number],
      anchor: 0 as const,
    }];
    const list = listOf([{ ...sprite, material: { ...sprite.material, color: [1, 1, 1] } }], {
      texts,
    });
    const still = new Picture(await renderStill(list, { width: 200, height: 100 }));
    for (const picture of [still, await stage.show(list, [200, 100])]) {
      const corners = [[73, 77], [127, 77], [73, 23], [127, 23]].map(([x, y]) => picture.at(x, y));
      assertClose(corners, [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]], 1);
      const ink = (from: number, to: number) =>
        picture.count(([red], x) => x >= from && x < to && red < 150);
      assert(ink(8, 40) > 25 && ink(132, 160) > 15 && ink(45, 68) === 0);
    }
  });
}

testInBrowser("slices and images in a view", async (browser, t) => {
  const stage = await Stage.open(browser);
  await alignmentSteps(stage, t);
  await navigationSteps(stage, t);
  await toolSteps(stage, t);
  await spaceSteps(stage, t);
  await outputSteps(stage, t);
  assert.deepEqual(stage.errors, []);
});
