import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { createContext, PagedImage, renderPNG, type ShowOptions, XMarkerList } from "fieldbook";
import { fullBundle } from "../../../modules/display/output.ts";
import { drawArguments } from "../../../modules/display/show.ts";
import { add } from "../../../modules/math/vector.ts";
import { LiveServer } from "../../../modules/notebook/live/server.ts";
import { renderStill } from "../../../modules/still/raster/render_still.ts";
import { BALL, CENTER, FROM_FRONT, listFor, MASK } from "../../display/phantom.ts";
import { points } from "../../scene/draw_items.ts";
import { assertClose } from "../../support/assert.ts";
import { collectErrors, Picture, testInBrowser } from "../../support/browser.ts";
import { until } from "../../support/jupyter.ts";
import { seededRandom } from "../../support/random.ts";
import { listOf } from "../scene/lists.ts";
import { Stage } from "../scene/stage.ts";
import { alignmentSteps, drawOn, navigationSteps, STACK } from "./steps.ts";

async function toolSteps(stage: Stage, t: Deno.TestContext) {
  const { page } = stage, { mouse } = page, draw = drawOn(stage);
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const copied = async (): Promise<ShowOptions> => {
    await press("Repeat as code");
    return new Function(`return ${await stage.text(".offer code")}`)();
  };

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
    await press("Liver");
    await press("Window and time");
    await page.locator("[name=level]").fill("35");
    await page.locator("[name=window]").fill("50");
    await press("Window and time");
    assertClose((await stage.picture()).at(225, 125), [76, 76, 76], 1);
    await press("Ruler");
    await mouse.click(125, 150);
    await mouse.click(200, 50);
    const { ruler, range } = await copied();
    assert.deepEqual([ruler, range], [[[93, -2, 14.5], [96, -6, 14.5]], [10, 60]]);
  });

  await t.step(
    "clips from the toolbar, drags the plane, and writes code that repeats the figure",
    async () => {
      const options = { ...FROM_FRONT, width: 440, height: 200, decoration: true };
      await draw([BALL], options);
      await press("Left view");
      await press("Clipping plane");
      await press("Anterior view");
      const { x, y } = (await page.getByLabel("Move the plane").boundingBox())!;
      assertClose([x + 9, y + 9], [220, 115], 1.5);
      await stage.drag([220, 115], [245, 115]);
      assertClose((await copied()).clip as number[], [-1, 0, 0, -CENTER[0]], 1e-6);
      await stage.drag([100, 100], [130, 80]);
      const repeated = new Picture(await renderPNG(BALL, { ...options, ...await copied() }));
      const shown = await stage.picture(),
        area = (picture: Picture) => picture.count(([red], x) => x > 90 && red > 30);
      assert(area(shown) > 3000 && shown.difference(repeated) < 0.6);
    },
  );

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

  await t.step(
    "a volume that the GPU cannot hold leaves the still picture, with the reason",
    async () => {
      const long = PagedImage.from({
        data: new Float32Array(20_000).map(seededRandom(1)),
        extent: [20_000, 1, 1],
      });
      await stage.mount(listFor([[long, { render: "volume" }]]), [440, 200]);
      assert.equal(await stage.settled(), "failed");
      assert(await page.locator("img").isVisible());
      assert.match(
        await stage.text(".notices"),
        /still picture: the graphics card cannot hold a volume of 20000 × 1 × 1/,
      );
    },
  );

  await t.step("a volume comes back after a lost context", async () => {
    const list = listFor([
      [MASK, { render: "volume" }],
      XMarkerList.from([add(CENTER, [0, -12, 0])]),
    ], FROM_FRONT);
    const before = await stage.show(list);
    await stage.run(`spy.contexts.at(-1).getExtension("WEBGL_lose_context").loseContext()`);
    assert.equal((await stage.update(list)).difference(before), 0);
  });
}

/** Shows an output as a notebook would, linked to a server of the test's own. */
async function showLive(page: Page, ...things: unknown[]): Promise<AsyncDisposable> {
  const [{ output, live }] = await drawArguments(things), server = new LiveServer();
  assert(live && "source" in live);
  const address = {
    port: server.port,
    token: server.addView(live.key, live.source),
    digest: live.digest,
  };
  const html = `<body style="margin: 0">${(await fullBundle(output, address))["text/html"]}`;
  const host = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } }),
  );
  await page.goto(`http://127.0.0.1:${host.addr.port}/`);
  await page.locator(".badge", { hasText: /^Live/ }).waitFor();
  return {
    async [Symbol.asyncDispose]() {
      await page.goto("about:blank");
      await Promise.all([server.close(), host.shutdown()]);
    },
  };
}

async function liveSteps(page: Page, t: Deno.TestContext) {
  const errors = collectErrors(page), { mouse, keyboard } = page;

  await t.step(
    "a click on a slice places a marker, and the viewer's fields follow the reader",
    async () => {
      const context = createContext(), seeds = context.addModule("SoView2DMarkerEditor", "Seeds");
      const viewer = context.addModule("View2D", "View", { inImage: STACK, inInvPreLUT: seeds });
      await using _ = await showLive(page, viewer, { width: 200, height: 200 });
      await mouse.click(125, 125);
      const markers = () => seeds.field("outXMarkerList").object()!;
      await until(() => markers().size(), "a marker");
      assertClose(markers().positions, [97, -3, 9.5]);
      await keyboard.press("ArrowUp");
      await keyboard.press("ArrowUp");
      await until(() => viewer.field("startSlice").value === 2, "the slice");
      await page.waitForTimeout(700);
      viewer.field("startSlice").value = 1;
      await page.locator(".readout", { hasText: "Voxel 1, 1, 1" }).waitFor();
    },
  );

  await t.step("a reduced volume gets each exact slice from the kernel", async () => {
    const image = PagedImage.from({
      data: new Float32Array(150 * 150 * 120).map(seededRandom(4)),
      extent: [150, 150, 120],
    });
    await using _ = await showLive(page, image, { width: 300, height: 300 });
    await mouse.click(67, 143);
    for (const z of [61, 62]) {
      await keyboard.press("ArrowUp");
      await page.locator(".readout", { hasText: `Voxel 33, 71, ${z}` }).getByText(
        String(+image.getVoxel(33, 71, z).toPrecision(6)),
      ).waitFor();
    }
  });
  assert.deepEqual(errors, []);
}

testInBrowser("slices and images in a view", async (browser, t) => {
  const stage = await Stage.open(browser);
  await alignmentSteps(stage, t);
  await navigationSteps(stage, t);
  await toolSteps(stage, t);
  assert.deepEqual(stage.errors, []);
  await stage.page.close();
  await liveSteps(await browser.newPage(), t);
});
