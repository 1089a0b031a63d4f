/** The editors and draggers under a real mouse, in JupyterLab. */
import assert from "node:assert/strict";
import { join } from "node:path";
import type { Locator } from "playwright-core";
import { assertClose } from "../support/assert.ts";
import { type Rgb, screenshot, testInBrowser } from "../support/browser.ts";
import { notebookOf, OpenNotebook, scratchFolder, startLab, until } from "../support/jupyter.ts";

const SIZE = "{ width: 400, height: 400 }";

// The image fills the view, so the pixel (x, y) from the top left shows the point (x, y) / 4.
const CELLS = {
  setup: `import { CSOList, ctx, PagedImage, show } from "fieldbook";
    const data = new Uint8Array(100 * 100 * 9).map((_, i) => 40 + i % 100);
    const scan = PagedImage.from({ data, extent: [100, 100, 9] });
    const view = (name, inInvPreLUT) =>
      ctx.addModule("View2D", name, { inImage: scan, inInvPreLUT, startSlice: 4, lutCenter: 128, lutWidth: 256 });
    const print = (...values) => console.log(JSON.stringify(values));
    console.log("[]")`,
  markers: `const seeds = ctx.addModule("SoView2DMarkerEditor", "Seeds", { color: [1, 0, 0] });
    await show(view("Slices", seeds), ${SIZE})`,
  readMarkers: `print(...seeds.field("outXMarkerList").object().positions)`,
  readView: `print(...["startSlice", "lutWidth"].map((name) => ctx.field("Slices." + name).value))`,
  goBack: `ctx.field("Slices.startSlice").value = 4; print()`,
  contours: `const outlines = CSOList.from([]);
    const inExtensions = ctx.addModule("SoCSOPolygonEditor", "Tool", { defaultPathPointColor: [1, 0, 0] });
    await show(view("Drawing", ctx.addModule("SoView2DCSOExtensibleEditor", "Editor", { inCSOList: outlines, inExtensions })), ${SIZE})`,
  readContours: `print(...outlines.getCSOs().map((cso) => cso.getArea()))`,
  box: `const box = ctx.addModule("SoView2DRectangle", "Box", { color: [1, 0, 0] });
    const spot = ctx.addModule("SoView2DPosition", "Spot", { shift: "PRESSED" });
    const both = ctx.addModule("SoGroup", "Both", { children: [spot, box] });
    await show(ctx.addModule("OrthoView2D", "Ortho", { image: scan, inInvPreLUT: both, layout: "LAYOUT_AXIAL" }), ${SIZE})`,
  readBox:
    `print(box.field("startWorldPos").value, box.field("endWorldPos").value, spot.field("worldPosition").value)`,
  // 40 pixels are 1.
  dragger:
    `const camera = ctx.addModule("SoOrthographicCamera", "Camera", { position: [0, 0, 20], height: 10, focalDistance: 20 });
    const mouse = ctx.addModule("SoMouseGrabber", "Mouse", { normalized: true });
    const handle = ctx.addModule("SoTransformerDragger", "Handle");
    const pose = ctx.addModule("SoTransform", "Pose", { translation: handle.field("translation") });
    const red = ctx.addModule("SoMaterial", "Red", { diffuseColor: [1, 0, 0], ambientColor: [0, 0, 0] });
    await show(camera, mouse, handle, pose, red, ctx.addModule("SoSphere"), ${SIZE})`,
  readDragger:
    `print(handle.field("translation").value, [mouse.field("x").value, mouse.field("wheel").value])`,
  clock: `const arrow = ctx.addModule("SoTranslate1Dragger", "Arrow");
    const clock = ctx.addModule("SoElapsedTime", "Clock", { on: false });
    const spin = ctx.addModule("SoRotationXYZ", "Spin", { axis: "Z", angle: clock.field("timeOut") });
    const rod = ctx.addModule("SoCube", "Rod", { width: 0.5, height: 9, depth: 0.1 });
    arrow.field("isActive").addListener(() => clock.field("on").value = true);
    await show(ctx.addModule("SoRenderArea", "Area", { children: [camera, arrow, spin, red, rod] }), ${SIZE})`,
  readClock: `clock.field("on").value = false; print(...arrow.field("translation").value)`,
};

type Cell = keyof typeof CELLS;
type Spot = [x: number, y: number];

const isRed = ([red, green, blue]: Rgb) => red > 120 && green < 70 && blue < 70;

function expectRed(view: Locator, spot: Spot, wanted = true) {
  return until(
    async () => isRed((await screenshot(view)).at(...spot)) === wanted,
    `red at ${spot}: ${wanted}`,
    30,
  );
}

async function drag(view: Locator, from: Spot, to: Spot, button: "left" | "right" = "left") {
  const { mouse } = view.page(), { x, y } = (await view.boundingBox())!;
  await mouse.move(x + from[0], y + from[1]);
  await mouse.down({ button });
  await mouse.move(x + to[0], y + to[1], { steps: 4 });
  await mouse.up({ button });
}

testInBrowser("editors and draggers follow the mouse in JupyterLab", async (browser, t) => {
  using folder = scratchFolder();
  Deno.writeTextFileSync(
    join(folder.path, "edit.ipynb"),
    JSON.stringify(notebookOf(Object.values(CELLS))),
  );
  await using lab = await startLab(folder.path);
  const page = await browser.newPage({ viewport: { width: 1100, height: 1000 } });
  const notebook = await OpenNotebook.at(lab.url("lab/tree/edit.ipynb"), page);
  const run = (name: Cell) => notebook.run(Object.keys(CELLS).indexOf(name));
  const printed = async (name: Cell) =>
    JSON.parse(await (await run(name)).locator("pre").innerText());
  const liveView = async (name: Cell) => {
    const view = (await run(name)).locator("[data-fieldbook] > div").first();
    await view.scrollIntoViewIfNeeded();
    await view.locator(".badge", { hasText: /^\W*Live/ }).waitFor();
    return view;
  };
  const click = (view: Locator, [x, y]: Spot, ...modifiers: "Shift"[]) =>
    view.click({ position: { x, y }, modifiers });
  await printed("setup");

  await t.step(
    "markers are placed, moved and deleted, and the slice follows both ways",
    async () => {
      const view = await liveView("markers");
      for (const spot of [[100, 120], [300, 200]] as Spot[]) await click(view, spot);
      await expectRed(view, [300, 200]);
      await drag(view, [100, 120], [160, 280]);
      await click(view, [300, 200], "Shift");
      await expectRed(view, [300, 200], false);
      await expectRed(view, [160, 280]);
      await page.mouse.wheel(0, -100);
      await expectRed(view, [160, 280], false);
      await drag(view, [200, 200], [260, 200], "right");
      assertClose(await printed("readMarkers"), [40, 70, 4.5], 0.3);
      const [slice, width] = await printed("readView");
      assert(
        Math.abs(slice - 4) === 1 && Math.abs(width - 256) > 10,
        `slice ${slice}, width ${width}`,
      );
      await printed("goBack");
      await view.scrollIntoViewIfNeeded();
      await expectRed(view, [160, 280]);
    },
  );

  await t.step("a polygon is closed by a double click or by Enter, and reshaped", async () => {
    const view = await liveView("contours");
    for (const spot of [[100, 100], [300, 100]] as Spot[]) await click(view, spot);
    await view.dblclick({ position: { x: 100, y: 180 } });
    await expectRed(view, [200, 100]);
    await drag(view, [100, 180], [100, 220]);
    for (const spot of [[120, 320], [320, 320], [320, 240]] as Spot[]) await click(view, spot);
    await page.keyboard.press("Enter");
    await expectRed(view, [220, 320]);
    assertClose(await printed("readContours"), [50 * 30 / 2, 50 * 20 / 2], 10);
  });

  await t.step("a box and a position share a view by their keys", async () => {
    const view = await liveView("box");
    await click(view, [320, 100], "Shift");
    await drag(view, [80, 120], [240, 300]);
    await expectRed(view, [240, 260]);
    // The scan's 100 mm fill 400 pixels, less 22 on each side for the letters.
    const at = (...pixel: number[]) => [...pixel.map((p) => 50 + (p - 200) * 100 / 356), 4.5];
    assertClose(await printed("readBox"), [at(80, 120), at(240, 300), at(320, 100)], 0.3);
  });

  await t.step("a dragger moves its object and not the view, and a grabber follows", async () => {
    const view = await liveView("dragger");
    await drag(view, [220, 220], [300, 140]);
    await expectRed(view, [295, 105]);
    await page.mouse.wheel(0, -300);
    const [translation, mouse] = await printed("readDragger");
    assertClose(translation, [2, 2, 0], 0.05);
    assertClose(mouse, [0.75, 3], 0.01);
  });

  await t.step(
    "a render area does not turn, its arrow slides, and a clock animates it",
    async () => {
      const view = await liveView("clock");
      await drag(view, [60, 300], [160, 340]);
      await expectRed(view, [200, 40]);
      await drag(view, [230, 200], [310, 260]);
      await expectRed(view, [200, 40], false);
      assertClose(await printed("readClock"), [2, 0, 0], 0.05);
    },
  );
});
