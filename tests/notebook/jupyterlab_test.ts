/** Views in real front ends: live in JupyterLab, and saved in Notebook 7 and nbconvert's HTML. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Locator } from "playwright-core";
import { assertClose } from "../support/assert.ts";
import { colorDistance, screenshot, testInBrowser } from "../support/browser.ts";
import {
  notebookOf,
  OpenNotebook,
  runJupyterTool,
  scratchFolder,
  startLab,
  until,
} from "../support/jupyter.ts";

const DATA = new URL("../../notebooks/data.ts", import.meta.url);
const SIZE = "width: 400, height: 300";

const CELLS = {
  setup:
    `import { CSOList, ctx, CurveList, MLAB, PagedImage, panel, show, XMarkerList } from "fieldbook";
    import { headMRI } from "${DATA}";
    const add = (type, name, values = {}, sources = {}) => {
      const module = ctx.addModule(type, name);
      for (const [field, value] of Object.entries(values)) module.field(field).value = value;
      for (const [field, paths] of Object.entries(sources)) {
        for (const path of paths.split(" ")) ctx.connectField(name + "." + field, path);
      }
      return module;
    };
    add("ImageLoad", "MRI", { filename: await headMRI() });
    const iso = add("WEMIsoSurface", "Iso",
      { isoMinValue: 110, useVoxelSampling: false, cellExtend: [6, 6, 1] }, { input0: "MRI.output0" });
    console.log("ready")`,
  // 300 pixels span 300 mm, so a pixel from the middle is a millimetre from the camera's axis.
  head: `const camera = add("SoOrthographicCamera", "Camera",
      { position: [0, -400, 0], orientation: [1, 0, 0, Math.PI / 2], height: 300, focalDistance: 400 });
    await show(camera, iso, add("SoMarkerPlacer", "Placer", { markerSize: 8, color: [1, 0, 0] }),
      panel({ field: iso.field("isoMinValue"), min: 0, max: 1000 }), { ${SIZE} })`,
  click:
    `const bvh = MLAB.createMLBaseObject("WEMBoundingVolumeHierarchy", [iso.field("outWEM").object()]);
    console.log(JSON.stringify([
      [...ctx.module("Placer").object().getMarkerList().positions],
      bvh.rayIntersectClosest([20, -400, 30], [0, 1, 0]).position,
    ]))`,
  iso:
    `console.log(iso.field("isoMinValue").value); iso.field("isoMinValue").value = 110; undefined`,
  pair:
    `add("SoCube", "Cube"); add("SoTranslation", "Step", { translation: [4, 0, 0] }); add("SoSphere", "Ball");
    const selection = add("SoSelection", "Selection", {}, { children: "Cube.self Step.self Ball.self" });
    await show(selection, { view: "anterior", ${SIZE} })`,
  selected: `console.log(selection.object().getNumSelected())`,
  drag: `const drag = add("GenericPointingAction", "Drag", { offsetX: 0, maxX: Math.PI });
    const turn = add("SoRotation", "Turn");
    drag.field("offsetX").addListener(({ value }) => turn.field("rotation").value = [0, 1, 0, value]);
    await show(drag, turn, add("SoCube", "Bar", { width: 8 }), { view: "anterior", ${SIZE} })`,
  angle: `console.log(JSON.stringify(turn.field("rotation").value))`,
  // A pixel is a millimetre, and the image's x runs from 0 at pixel 50.
  contours: `const outlines = CSOList.from([]);
    add("SoCSOSplineEditor", "Spline"); add("SoCSORectangleEditor", "Box");
    add("SoGroup", "Tools", {}, { children: "Spline.self Box.self" });
    const editor = add("SoView2DCSOExtensibleEditor", "Editor", { inCSOList: outlines }, { inExtensions: "Tools.self" });
    const inImage = PagedImage.from({ data: new Uint8Array(300 * 300), extent: [300, 300] });
    await show(add("View2D", "Slice", { inImage }, { inInvPreLUT: "Editor.self" }), { ${SIZE} })`,
  drawn: `editor.field("creatorExtensionId").value = "rectangle";
    console.log(JSON.stringify([...outlines].map((cso) => [cso.getArea(), ...cso.getCentroid()])))`,
  plot:
    `const diagram = add("Diagram2D", "Diagram", { inCurveList: CurveList.from([{ y: [1, 2], title: "Before" }, { y: [0, 0] }]) });
    diagram`,
  replot:
    `diagram.field("inCurveList").value = CurveList.from([{ y: [2, 1], title: "After" }, { y: [0, 0] }]); undefined`,
  still:
    `await show([XMarkerList.from([[0, 0, 0]]), { label: "</script><b>" }], XMarkerList.from([[9, 0, 0]]),
      { color: "red", size: 3, ${SIZE} })`,
};

const cell = (name: keyof typeof CELLS) => Object.keys(CELLS).indexOf(name);

async function drawnCanvas(area: Locator) {
  const host = area.locator(":is(.fieldbook-scene, .fieldbook-slices) > div").first();
  await host.scrollIntoViewIfNeeded();
  await host.and(area.locator("[data-state=drawn]")).waitFor();
  return host;
}

async function liveView(area: Locator) {
  const view = await drawnCanvas(area);
  await view.locator(".badge", { hasText: /^\W*Live/ }).waitFor();
  return view;
}

/** Drags from a point of the view, in pixels from its top left. */
async function drag(view: Locator, [x, y]: number[], [dx, dy]: number[]) {
  const { mouse } = view.page(), box = (await view.boundingBox())!;
  await mouse.move(box.x + x, box.y + y);
  await mouse.down();
  await mouse.move(box.x + x + dx, box.y + y + dy, { steps: 8 });
  await mouse.up();
}

/** Only the middle counts: toolbar and badges come and go at the edges. */
async function expectRedraw(view: Locator, action: () => Promise<unknown>) {
  const before = await screenshot(view);
  await action();
  const changed = async () =>
    (await screenshot(view)).count((color, x, y) =>
      Math.abs(x - 200) < 130 && Math.abs(y - 150) < 90 &&
      colorDistance(color, before.at(x, y)) > 30
    ) > 100;
  await until(changed, "the view to change");
}

const expectToTurn = (view: Locator) => expectRedraw(view, () => drag(view, [200, 200], [70, 0]));

testInBrowser("views are live in JupyterLab, and still work once saved", async (browser, t) => {
  using folder = scratchFolder();
  const file = join(folder.path, "live.ipynb");
  Deno.writeTextFileSync(file, JSON.stringify(notebookOf(Object.values(CELLS))));
  await using lab = await startLab(folder.path);
  const newPage = () => browser.newPage({ viewport: { width: 1100, height: 900 } });
  const notebook = await OpenNotebook.at(lab.url("lab/tree/live.ipynb"), await newPage());
  const printed = async (name: keyof typeof CELLS) =>
    await (await notebook.run(cell(name))).locator("pre").innerText();
  assert.equal((await printed("setup")).trim(), "ready");

  await t.step("a click on the head is read in the next cell, at its world position", async () => {
    const view = await liveView(await notebook.run(cell("head")));
    await expectRedraw(view, () => view.click({ position: { x: 220, y: 120 } }));
    const [clicked, expected] = JSON.parse(await printed("click"));
    assertClose(clicked, expected, 1.5);
  });

  await t.step(
    "a slider changes the iso value and redraws; a later cell moves both back",
    async () => {
      const area = await notebook.output(cell("head"));
      const slider = area.getByRole("slider", { name: "isoMinValue" });
      await expectRedraw(await liveView(area), async () => {
        await slider.fill("500");
        await slider.press("ArrowRight");
      });
      await until(async () => await area.getByRole("textbox").inputValue() === "505", "the number");
      assert.equal(Number(await printed("iso")), 505);
      await notebook.output(cell("head"));
      await until(async () => await slider.inputValue() === "110", "the slider to follow");
    },
  );

  await t.step("shift-click selects two objects", async () => {
    const view = await liveView(await notebook.run(cell("pair")));
    await expectRedraw(view, () => view.click({ position: { x: 100, y: 150 } }));
    await expectRedraw(
      view,
      () => view.click({ position: { x: 300, y: 150 }, modifiers: ["Shift"] }),
    );
    assert.equal(Number(await printed("selected")), 2);
  });

  await t.step("a drag drives a rotation through GenericPointingAction", async () => {
    const view = await liveView(await notebook.run(cell("drag")));
    await expectRedraw(view, () => drag(view, [100, 150], [200, 0]));
    const angle = async () => JSON.parse(await printed("angle"))[3];
    await until(async () => Math.abs(await angle() - Math.PI / 2) < 1e-6, "a quarter turn");
  });

  await t.step("the mouse draws, moves and resizes a spline and a rectangle", async () => {
    let view = await liveView(await notebook.run(cell("contours")));
    const expectContours = async (wanted: number[][]) => {
      const areOff = (found: number[][]) =>
        found.length !== wanted.length ||
        found.flat().some((value, i) => Math.abs(value - wanted.flat()[i]) > 1 + 0.02 * value);
      await until(async () => !areOff(JSON.parse(await printed("drawn"))), String(wanted), 20);
      view = await liveView(await notebook.output(cell("contours")));
    };
    // Eight points of a circle of radius 50, and the first again.
    const ring = [[50, 0], [36, 36]];
    for (let i = 0; i < 7; i++) ring.push([-ring[i][1], ring[i][0]]);
    for (const [x, y] of ring) await view.click({ position: { x: 130 + x, y: 150 + y } });
    const disc = [Math.PI * 50 ** 2, 80, 150, 0.5];
    await expectContours([disc]);
    await drag(view, [240, 100], [60, 80]);
    await expectContours([disc, [60 * 80, 220, 140, 0.5]]);
    await drag(view, [300, 180], [20, 30]);
    await drag(view, [176, 169], [10, -20]);
    await expectContours([[disc[0], 90, 130, 0.5], [80 * 110, 230, 155, 0.5]]);
  });

  await t.step("an earlier plot follows a later cell", async () => {
    await (await notebook.run(cell("plot"))).locator(".legendtext", { hasText: "Before" })
      .waitFor();
    await notebook.run(cell("replot"));
    await (await notebook.output(cell("plot"))).locator(".legendtext", { hasText: "After" })
      .waitFor();
  });

  await t.step("a kernel that the browser cannot reach is live through the proxy", async () => {
    // As behind an SSH tunnel: the kernel's port is on another machine than the browser.
    await notebook.page.evaluate(`{
      const Socket = window.WebSocket;
      window.WebSocket = function (url, protocols) {
        if (/:\\d+\\/link/.test(url)) throw new Error("unreachable");
        return new Socket(url, protocols);
      };
      Object.setPrototypeOf(window.WebSocket, Socket);
    }`);
    const proxied = notebook.page.waitForEvent("websocket", (s) => s.url().includes("/proxy/"));
    const view = await liveView(await notebook.run(cell("drag")));
    await proxied;
    await expectRedraw(view, () => drag(view, [100, 150], [200, 0]));
  });

  await t.step("after a kernel restart the old views say so, and still turn", async () => {
    await drawnCanvas(await notebook.run(cell("still")));
    await notebook.restartKernel();
    const area = await notebook.output(cell("head"));
    await area.getByText("Not live: run the cell to connect").waitFor();
    assert(await area.getByRole("slider").isDisabled());
    const view = await drawnCanvas(area);
    await view.locator(".badge", { hasText: /Not live/ }).waitFor();
    await expectToTurn(view);
    await notebook.inApp("await panel.context.save()");
    await notebook.page.close();
  });

  await t.step("the saved notebook turns in Notebook 7", async () => {
    await runJupyterTool(["-m", "jupyter", "trust", file], folder.path);
    const reopened = await OpenNotebook.at(lab.url("notebooks/live.ipynb"), await newPage());
    await expectToTurn(await drawnCanvas(await reopened.output(cell("head"))));
    await reopened.page.close();
  });

  await t.step("nbconvert's HTML turns, and keeps its pictures without scripts", async () => {
    await runJupyterTool(["-m", "nbconvert", "--to", "html", file], folder.path);
    for (const javaScriptEnabled of [true, false]) {
      const page = await browser.newPage({ javaScriptEnabled });
      await page.route(/^https?:/, (route) => route.abort());
      await page.goto(pathToFileURL(join(folder.path, "live.html")).href);
      const last = page.locator(".jp-OutputArea", { has: page.locator(".fieldbook-scene") }).last();
      const view = javaScriptEnabled ? await drawnCanvas(last) : last.locator("img");
      assert((await screenshot(view)).count(([red, green]) => red > 150 && green < 60) > 2000);
      if (javaScriptEnabled) {
        assert.match(await view.locator(".legend").innerText(), /<\/script><b>/);
        await expectToTurn(view);
      }
      await page.close();
    }
  });
});
