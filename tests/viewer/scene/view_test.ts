import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { bufferIds, encodeScene } from "../../../modules/display/wire/encode_scene.ts";
import { translation } from "../../../modules/math/matrix.ts";
import type { Camera, DrawList, EventTarget } from "../../../modules/scene/draw/draw_list.ts";
import { cameraAxes, orientationFrom, type ViewName } from "../../../modules/scene/view/camera.ts";
import { BLUE, GREEN, paint, RED, spheres, square } from "../../scene/draw_items.ts";
import { assertClose } from "../../support/assert.ts";
import { colorDistance, Picture, screenshot, testInBrowser } from "../../support/browser.ts";
import { blueToRed, FROM_ABOVE, listOf } from "./lists.ts";
import { Stage, testScript } from "./stage.ts";

const WIDE: [number, number] = [440, 200];
const HOSTILE = `</script><img src=x onerror="window.injected = 1">`;
const BALL = listOf([spheres([25, 0, 0], 10)]);
const isRed = ([red, green, blue]: number[]) => red > 250 && green < 5 && blue < 5;

const interactive = (left: EventTarget, keys: EventTarget = "viewer"): DrawList => ({
  ...BALL,
  interaction: { buttons: [left, "scene", "viewer"], keys },
});

/** The view's camera, as a click with the middle button reports it. */
async function cameraOf(stage: Stage): Promise<Camera> {
  await stage.settled();
  await stage.run(`view.setLinkState("live")`);
  await stage.page.mouse.click(50, 90, { button: "middle" });
  return (await stage.events()).at(-1)!.camera;
}

async function controlSteps(stage: Stage, t: Deno.TestContext) {
  const { page } = stage, press = (name: string) => page.getByRole("button", { name }).click();

  await t.step("turns, pans, resets, and looks from each side of the patient", async () => {
    const home = await stage.show({ ...interactive("viewer"), decoration: true }, WIDE);
    await stage.drag([200, 100], [204, 100]);
    assertClose((await cameraOf(stage)).position, [0, 0, 100], 1e-9, "4 pixels are still a click");
    await stage.drag([200, 100], [250, 100]);
    const turn = 0.3 * Math.PI;
    assertClose((await cameraOf(stage)).position, [-100 * Math.sin(turn), 0, 100 * Math.cos(turn)]);
    for (const side of ["anterior", "posterior", "left", "right", "superior", "inferior"]) {
      await press(`${side} view`);
      const expected = cameraAxes(orientationFrom(side as ViewName));
      const { up, back } = cameraAxes((await cameraOf(stage)).orientation);
      assertClose([up, back], [expected.up, expected.back], 1e-9, side);
    }
    await press("Reset view");
    assert.equal((await stage.picture()).difference(home), 0);
    await page.keyboard.down("Shift");
    await stage.drag([200, 100], [240, 80]);
    await page.keyboard.up("Shift");
    assertClose((await cameraOf(stage)).position, [-20, -10, 100]);
    await page.keyboard.press("Home");
    await stage.settled();
    await page.mouse.dblclick(270, 100);
    assertClose((await cameraOf(stage)).position, [25, 0, 100]);
  });

  await t.step("the wheel scrolls the page, unless after a click or with Ctrl", async () => {
    const area = (await stage.show(BALL)).count(isRed);
    const wheel = (ctrlKey: boolean) =>
      stage.run(`return !host.lastChild.shadowRoot.querySelector("canvas").dispatchEvent(
        new WheelEvent("wheel", { deltaY: -100, ctrlKey: ${ctrlKey}, cancelable: true }))`);
    await page.mouse.move(10, 10);
    assert.equal(await wheel(false), false);
    assert.equal((await stage.picture()).count(isRed), area);
    assert.equal(await wheel(true), true);
    assert((await stage.picture()).count(isRed) > 1.3 * area);
    await page.mouse.click(10, 10);
    assert.equal(await wheel(false), true);
    await page.mouse.move(500, 300);
    assert.equal(await wheel(false), false, "leaving the view gives the wheel back");
  });

  await t.step(
    "keys and the context menu stay out of the notebook, but for Shift+Enter",
    async () => {
      await stage.run(`window.heard = [];
      for (const type of ["keydown", "contextmenu"]) addEventListener(type, (e) => heard.push(e.key))`);
      await page.mouse.click(10, 10, { button: "right" });
      for (const key of ["d", "ArrowDown", "Shift+Enter"]) await page.keyboard.press(key);
      assert.deepEqual(await stage.run("return heard"), ["Enter"]);
    },
  );

  const scalars = {
    name: HOSTILE,
    values: Float64Array.of(-40, 40, 40, -40),
    map: blueToRed(-40, 40),
  };
  const labelled = listOf([
    square(40, (x) => x / 2, { label: "Ramp", scalars }),
    spheres([-20, 10, 30, 20.25, -10, 30], 6, {
      label: HOSTILE,
      names: ["", HOSTILE],
      material: paint(GREEN),
    }),
  ], { decoration: true, colorBars: [{ title: HOSTILE, map: scalars.map }], notes: [HOSTILE] });

  await t.step("the readout gives position, name and value; users' text stays text", async () => {
    await stage.show(labelled, WIDE);
    await page.mouse.move(262, 118);
    await page.locator(".readout", { hasText: "20.25, -10, 30" }).waitFor();
    assert((await stage.text(".readout")).startsWith(HOSTILE));
    await page.mouse.click(240, 60);
    await page.locator(".readout", { hasText: "Ramp" }).waitFor();
    const [, position, value] = (await stage.text(".readout")).split("\n");
    assert.equal(position, "10, 20, 5");
    assertClose(Number(value.slice(HOSTILE.length + 1)), 10, 0.01);
    assert.equal(await stage.text(".offer code"), "[10, 20, 5]");
    await stage.run(`view.showMessage(${JSON.stringify(HOSTILE)}, "error")`);
    for (const part of [".note", ".message.error"]) assert.equal(await stage.text(part), HOSTILE);
    assert.equal(await page.locator("img").count(), 1);
  });

  await t.step("the legend hides an object with its colour bar, across updates", async () => {
    const before = await stage.picture();
    assertClose([before.at(422, 45), before.at(422, 170)].map(([r, , b]) => +(r > b)), [1, 0]);
    await press("Ramp");
    const known = bufferIds(await encodeScene(labelled));
    const hidden = await stage.update(labelled, known);
    assertClose([hidden.at(220, 100), hidden.at(422, 100)], [[255, 255, 255], [255, 255, 255]]);
    assertClose(hidden.at(260, 120), [0, 255, 0]);
    await press("Ramp");
    assert.equal((await stage.picture()).difference(before), 0);
  });

  await t.step("saves the picture as a PNG, with the legend", async () => {
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save as PNG")]);
    const saved = new Picture(await Deno.readFile(await download.path()));
    const shown = await stage.picture();
    const added = (within: (x: number, y: number) => boolean) =>
      saved.count((color, x, y) => within(x, y) && colorDistance(color, shown.at(x, y)) > 0);
    assert.equal(added((x, y) => x > 210 || y > 46), 0);
    assert(added((x) => x > 26) > 200);
    assertClose(saved.at(16, 34), [0, 255, 0]);
  });

  await t.step("choosing a finding shows it, from a side where nothing hides it", async () => {
    const diagnosis: DrawList["diagnosis"] = {
      totals: { fatal: 0, error: 1, warning: 1200, notice: 0 },
      colors: { fatal: RED, error: RED, warning: GREEN, notice: BLUE },
      kinds: [{
        severity: "error",
        title: "Hole",
        meaning: "Faces are missing.",
        count: 1,
        entries: [{ subject: HOSTILE, place: { center: [0, 0, -30], radius: 2 } }],
      }, { severity: "warning", title: "Orphan", meaning: "Unused.", count: 1200, entries: [] }],
    };
    const covers = [0, -45].map((z) => square(50, z, { material: paint(BLUE) }));
    const items = [...covers, spheres([0, 0, -30], 2)];
    assert.equal((await stage.show(listOf(items, { diagnosis }), WIDE)).count(isRed), 0);
    assert.match(
      await stage.text(".diagnosis"),
      /1 error\s+1,200 warnings[^]*Hole\s+1\s+Orphan\s+1,200/,
    );
    assert.doesNotMatch(await stage.text(".diagnosis"), /missing/);
    await page.locator(".findings summary").first().click();
    await page.locator(".findings button").click();
    assert.match(await stage.text(".diagnosis"), /Faces are missing/);
    const shown = await stage.picture();
    assert(isRed(shown.at(shown.width / 2, 100)) && shown.count(isRed) > 1000);
  });

  await t.step("follows the system's theme, then JupyterLab's and VS Code's", async () => {
    await stage.show(BALL);
    const isDarkAfter = async (code: string) => {
      await stage.run(code);
      return (await stage.picture()).at(0, 0)[0] < 50;
    };
    await page.emulateMedia({ colorScheme: "dark" });
    assert(await isDarkAfter("await new Promise(requestAnimationFrame)"));
    assert(!await isDarkAfter(`document.body.dataset.jpThemeLight = "true"`));
    assert(await isDarkAfter(`document.body.dataset.vscodeThemeKind = "vscode-high-contrast"`));
    assert(!await isDarkAfter(`document.body.dataset.vscodeThemeKind = "vscode-light"`));
  });
}

async function linkSteps(stage: Stage, t: Deno.TestContext) {
  const { mouse, keyboard } = stage.page;
  const answer = (grabbed: boolean, type: string) =>
    stage.run(
      `view.setFeedback({ grabbed: ${grabbed}, cursor: "move", status: "Busy" }, "${type}")`,
    );

  await t.step("sends events only while live, and as the scene asks", async () => {
    const home = await stage.show(interactive("scene", "scene"));
    await mouse.click(30, 20);
    assert.deepEqual(await stage.events(), []);
    await stage.run(`view.setLinkState("live")`);
    await keyboard.down("Alt");
    await stage.drag([30, 20], [60, 20]);
    await keyboard.up("Alt");
    await keyboard.press("ArrowLeft");
    const events = await stage.events();
    assert.deepEqual(events.find(({ type }) => type === "down"), {
      type: "down",
      position: [30, 80],
      viewport: [100, 100],
      camera: FROM_ABOVE,
      button: 1,
      shift: false,
      ctrl: false,
      alt: true,
    });
    assert.deepEqual(
      events.slice(-6).map(({ type, key }) => key ?? type),
      ["down", "move", "up", "AltLeft", "ArrowLeft", "ArrowLeft"],
    );
    assert.equal((await stage.picture()).difference(home), 0);
    await stage.drag([60, 20], [30, 20], "right");
    assert(!(await stage.events()).some(({ button }) => button));
    assert((await stage.picture()).difference(home) > 1);
  });

  await t.step("reports a second button, and what the legend hides", async () => {
    const items = ["A", "B"].map((label) => spheres([0, 0, 0], 9, { label }));
    await stage.show({ ...interactive("both"), items, decoration: true }, WIDE);
    await stage.run(`view.setLinkState("live")`);
    await stage.page.getByRole("button", { name: "B", exact: true }).click();
    await mouse.move(200, 100);
    await mouse.down();
    await mouse.down({ button: "middle" });
    await mouse.up();
    await mouse.up({ button: "middle" });
    const events = (await stage.events()).filter(({ button }) => button);
    assert.deepEqual(
      events.map(({ type, button, hidden }) => `${type} ${button} ${hidden}`),
      ["down 1 B", "down 2 B", "up 1 B", "up 2 B"],
    );
  });

  await t.step("a shared button turns only once the scene has declined the press", async () => {
    for (const grabbed of [true, false]) {
      const home = await stage.show(interactive("both"));
      await stage.run(`view.setLinkState("live")`);
      await mouse.move(20, 20);
      await mouse.down();
      await mouse.move(60, 20);
      await answer(false, "move");
      assert.equal((await stage.picture()).difference(home), 0);
      await answer(grabbed, "down");
      assert.equal((await stage.picture()).difference(home) === 0, grabbed);
      await mouse.up();
    }
    const turned = await stage.picture();
    await stage.drag([60, 20], [20, 20]);
    await answer(false, "down");
    assert((await stage.picture()).difference(turned) > 1, "a drag that ended before its answer");
    assert.equal(await stage.text(".status"), "Busy");
    assert.equal(await stage.page.locator("canvas").evaluate((c) => c.style.cursor), "move");
  });

  await t.step("offline, it says so and turns with any button", async () => {
    let before = await stage.show(interactive("scene"), WIDE);
    await stage.run(`view.setLinkState("live"); view.setLinkState("offline")`);
    assert.match(await stage.text(".badge"), /^Not live/);
    for (const button of [undefined, "middle", "right"] as const) {
      await stage.drag([20, 20], [40, 20], button);
      const after = await stage.picture();
      assert(after.difference(before) > 0.1);
      before = after;
    }
    assert.deepEqual(await stage.events(), []);
    assertClose(cameraAxes((await cameraOf(stage)).orientation).back[2], Math.cos(0.36 * Math.PI));
  });

  await t.step("an update keeps the camera, unless the script moved the scene's", async () => {
    const list = { ...interactive("viewer"), fittedCamera: true };
    const moved: Camera = { ...FROM_ABOVE, position: [5, 0, 100] };
    await stage.show(list);
    await stage.drag([20, 20], [40, 30]);
    const turned = await cameraOf(stage);
    await stage.update({ ...list, camera: moved });
    assert.deepEqual(await cameraOf(stage), turned);
    const items = [{ ...list.items[0], matrix: translation([-45, 0, 0]) }];
    const known = bufferIds(await encodeScene(list));
    const picture = await stage.update(
      { ...list, items, camera: moved, fittedCamera: false },
      known,
    );
    assert(isRed(picture.at(25, 50)));
  });
}

async function lifeSteps(stage: Stage, t: Deno.TestContext) {
  const { page } = stage, wire = JSON.stringify(await encodeScene(BALL));

  await t.step("draws only on change, and follows the size of its host", async () => {
    await page.mouse.move(600, 390);
    await stage.show(BALL);
    const idle =
      `spy.draws = []; await new Promise((done) => setTimeout(done, 300)); return spy.draws`;
    assert.deepEqual(await stage.run(idle), []);
    await stage.run(`host.style.width = "300px"; host.style.height = "200px"`);
    const picture = await stage.picture();
    assert.deepEqual([picture.width, picture.height, isRed(picture.at(200, 100))], [
      300,
      200,
      true,
    ]);
  });

  await t.step("survives a lost context, and being taken out and put back", async () => {
    const before = await stage.show(BALL);
    await stage.run(`spy.contexts.at(-1).getExtension("WEBGL_lose_context").loseContext()`);
    assert.equal((await stage.update(BALL)).difference(before), 0);
    await stage.run(`host.remove(); await new Promise((done) => setTimeout(done, 100));
      await view.update(${JSON.stringify(await encodeScene(listOf([spheres([-25, 0, 0], 10)])))});
      document.body.append(host)`);
    assert(isRed((await stage.picture()).at(25, 50)));
    await stage.run("view.dispose()");
    assert.deepEqual(
      [await page.locator("canvas").count(), await page.locator("img").isVisible()],
      [0, true],
    );
  });

  await t.step("thirty outputs that are thrown away leave nothing behind", async () => {
    await stage.show(BALL);
    const objects = await stage.run("window.gone = []; return spy.objects");
    for (let run = 0; run < 30; run++) {
      await stage.run("gone.push(new WeakRef(host), new WeakRef(view))");
      await stage.mount(listOf([spheres([run, 0, 0], 10)]));
      await stage.settled();
    }
    assert.equal(await stage.run("return spy.objects"), objects);
    await page.requestGC();
    assert.equal(await stage.run("return gone.filter((reference) => reference.deref()).length"), 0);
  });

  await t.step("forty views, each with its own copy of the script, share one context", async () => {
    await page.evaluate(`window.script = ${JSON.stringify(await testScript())}`);
    const contexts = await stage.run(`host.remove(); const before = spy.contexts.length;
      for (let i = 0; i < 40; i++) {
        window.host = document.body.appendChild(document.createElement("div"));
        host.style.cssText = "position: relative; float: left; width: 80px; height: 80px";
        (0, eval)(script + "//" + i);
        await mountScene(host, ${wire});
      }
      return before`);
    await stage.settled();
    await stage.run(`document.body.querySelector("div").replaceChildren()`);
    await stage.drag([90, 10], [157, 10]);
    await stage.settled();
    const picture = await screenshot(page);
    for (let i = 1; i < 40; i++) {
      assert(isRed(picture.at(i % 8 * 80 + (i === 1 ? 20 : 60), (i >> 3) * 80 + 40)), `view ${i}`);
    }
    assert.equal(await stage.run("return spy.contexts.length"), contexts);
  });
}

async function screenSteps(browser: Browser, t: Deno.TestContext) {
  const stage = await Stage.open(browser, {
    deviceScaleFactor: 2,
    hasTouch: true,
    reducedMotion: "no-preference",
  });

  await t.step("without WebGL the still picture stays, with the reason", async () => {
    await stage.run(`window.getContext = HTMLCanvasElement.prototype.getContext;
      HTMLCanvasElement.prototype.getContext = function (kind) {
        return kind === "2d" ? getContext.call(this, kind) : null;
      }`);
    await stage.mount(BALL, WIDE);
    assert.equal(await stage.settled(), "failed");
    assert(await stage.page.locator("img").isVisible());
    assert.match(await stage.text(".notices"), /still picture: this browser offers no WebGL 2/);
    await stage.run("HTMLCanvasElement.prototype.getContext = getContext");
  });

  await t.step("uses every pixel of a dense screen, and flies home", async () => {
    const home = await stage.show(BALL);
    assert.deepEqual([home.width, home.height, isRed(home.at(150, 100))], [200, 200, true]);
    assert(!await stage.page.locator("img").isVisible());
    await stage.drag([20, 20], [50, 40]);
    await stage.page.keyboard.press("Home");
    assert.equal((await stage.picture()).difference(home), 0);
  });

  await t.step("two fingers zoom", async () => {
    const area = (await stage.show(listOf([spheres([0, 0, 0], 10)]))).count(isRed);
    const session = await stage.page.context().newCDPSession(stage.page);
    const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...at: number[]) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: at.map((x, id) => ({ x, y: 50, id })),
      });
    await touch("touchStart", 30, 70);
    await touch("touchMove", 10, 90);
    await touch("touchEnd");
    assertClose((await stage.picture()).count(isRed) / area, 4, 0.3);
  });
  assert.deepEqual(stage.errors, []);
}

testInBrowser("a 3D view", async (browser, t) => {
  const stage = await Stage.open(browser);
  await controlSteps(stage, t);
  await linkSteps(stage, t);
  await lifeSteps(stage, t);
  assert.deepEqual(stage.errors, []);
  await stage.page.close();
  await screenSteps(browser, t);
});
