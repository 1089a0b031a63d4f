/** The checks of slices and of images in 3D that run in every browser. */
import assert from "node:assert/strict";
import { PagedImage, renderPNG, type ShowOptions, XMarkerList } from "fieldbook";
import { subtract } from "../../../modules/math/vector.ts";
import type { SlicePlace } from "../../../modules/scene/draw/figure.ts";
import { rayThrough } from "../../../modules/scene/view/camera.ts";
import {
  BALL,
  CENTER,
  checkSlices,
  checkSpace,
  type Draw,
  HANGING,
  listFor,
  MASK,
  SCAN,
} from "../../display/phantom.ts";
import { assertClose } from "../../support/assert.ts";
import { type Driver, Picture } from "../../support/browser.ts";
import type { Stage } from "../scene/stage.ts";

export const HOSTILE = "<b>Head</b>";

/** Voxel (i, j, k) at time t has the value 100t + 20k + 4j + i, and is 50 pixels wide in a view 200 high. */
export const STACK: PagedImage = PagedImage.from({
  data: new Int16Array(96).map((_, n) => 100 * Math.floor(n / 48) + 20 * (n % 48 >> 4) + n % 16),
  extent: [4, 4, 3, 1, 2],
  voxelToWorld: [[-2, 0, 0, 100], [0, -2, 0, 0], [0, 0, 5, 7], [0, 0, 0, 1]],
});

export function drawOn(stage: Stage<Driver>): Draw {
  return (things, options) =>
    stage.show(listFor(things, options), [options.width!, options.height!]);
}

export async function lastMove(stage: Stage<Driver>): Promise<SlicePlace> {
  await stage.settled();
  return await stage.run("return moves.at(-1)");
}

export async function alignmentSteps(
  stage: Stage<Driver>,
  t: Deno.TestContext,
  hangings = HANGING,
) {
  const draw = drawOn(stage);
  await t.step("puts a phantom on its pixels, on slices", () => checkSlices(draw, hangings));
  await t.step("puts a phantom on its pixels, in 3D", () => checkSpace(draw));
  await t.step("agrees with the still picture on four panes", async () => {
    const things = [
      [SCAN, { render: "planes" }],
      MASK,
      [BALL, { opacity: 0.5 }],
      XMarkerList.from([CENTER]),
    ];
    const options: ShowOptions = {
      layout: "four",
      at: CENTER,
      width: 240,
      height: 200,
      decoration: false,
    };
    const still = new Picture(await renderPNG(things as [], options));
    assertClose((await draw(things, options)).difference(still), 0, 1);
  });
}

export async function navigationSteps(stage: Stage<Driver>, t: Deno.TestContext) {
  const { mouse, keyboard } = stage.page, draw = drawOn(stage);
  const options: ShowOptions = { width: 400, height: 200, range: [0, 255], label: HOSTILE };
  // The lower right of the middle, which the flipped image fills with voxel (1, 1).
  const grey = async () => (await stage.picture()).at(225, 125)[0];

  await t.step("reads out position, index and value; users' text stays text", async () => {
    await draw([STACK], options);
    assert.equal(await grey(), 25);
    await mouse.move(225, 125);
    assert.equal(
      await stage.text(".readout", "Voxel"),
      `97, -3, 14.5 mm\nVoxel 1, 1, 1\n${HOSTILE}: 25`,
    );
  });

  await t.step("scrolls by the wheel after a click, by keys and by the slider", async () => {
    await mouse.click(225, 125);
    await mouse.wheel(0, 100);
    await stage.text(".readout", "Voxel 1, 1, 0");
    await keyboard.press("ArrowDown");
    assert.equal(await grey(), 5, "the first slice is the last in that direction");
    await keyboard.press("ArrowUp");
    await keyboard.press("ArrowRight");
    assert.equal(await grey(), 125);
    await mouse.click(395, 196);
    assert.equal(await grey(), 145);
    assert.deepEqual(await lastMove(stage), { at: [95, -5, 19.5], timePoint: 1 });
  });

  await t.step("windows by dragging, pans and zooms, and resets all", async () => {
    await stage.drag([100, 100], [100, 60]);
    assertClose((await lastMove(stage)).window!, [-51, 204]);
    assert.equal(await grey(), 196);
    await keyboard.press("Home");
    await stage.drag([100, 100], [150, 100], "middle");
    assert.equal(await grey(), 26);
    await keyboard.press("Home");
    await keyboard.press("-");
    assert.equal(
      (await stage.picture()).count(([red], x, y) => y === 60 && x > 30 && x < 370 && red > 0),
      160,
    );
  });

  await t.step("a click in one of four panes moves the others, and reaches the scene", async () => {
    // The legend takes the lowest 30 pixels.
    const list = listFor([SCAN, BALL], { layout: "four", at: CENTER, width: 402, height: 392 });
    const before = await stage.show({
      ...list,
      interaction: { buttons: ["viewer", "scene", "viewer"], keys: "viewer" },
    }, [402, 392]);
    await stage.run(`view.setLinkState("live")`);
    await mouse.click(80, 280, { button: "middle" });
    const { pane, position, viewport, camera, slice } = (await stage.events()).find(({ type }) =>
      type === "down"
    )!;
    assert.deepEqual([pane, position, viewport], [list.figures[0].panes[2].key, [80, 82], [
      200,
      180,
    ]]);
    const ray = rayThrough(camera, { position, viewport, radius: 0 });
    assertClose([slice!.normal, ray.direction], [[0, -1, 0], [0, 1, 0]]);
    assertClose(slice!.point, ray.origin.with(1, CENTER[1]));

    await mouse.click(80, 280);
    assertClose(subtract((await lastMove(stage)).at, slice!.point), [0, 0, 0], 1.1);
    const after = await stage.picture();
    const changed = (left: number, top: number) =>
      after.count((color, x, y) =>
        x >= left && x < left + 200 && y >= top && y < top + 180 &&
        String(color) !== String(before.at(x, y))
      );
    assert([changed(0, 0), changed(202, 0), changed(202, 182)].every((count) => count > 100));
    await mouse.click(302, 100);
    assertClose(
      Math.hypot(...subtract((await lastMove(stage)).at, CENTER)),
      9,
      1.5,
      "a click in 3D lands on the ball",
    );
  });
}
