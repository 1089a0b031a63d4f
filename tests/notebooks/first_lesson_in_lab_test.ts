import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { colorDistance, type Rgb, screenshot, testInBrowser } from "../support/browser.ts";
import { OpenNotebook, startLab, until } from "../support/jupyter.ts";
import { folderWithHelpers } from "./lessons.ts";

const LESSON = "01_getting_started.ipynb";
const inCheckout = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const isSkin = ([red, green, blue]: Rgb) => red > 120 && red > green + 12 && green > blue + 8;
const isHit = ([red, green]: Rgb) => red > 130 && green < 70;

testInBrowser(
  "in JupyterLab, the first lesson's head turns and its plot answers",
  async (browser) => {
    using folder = folderWithHelpers();
    const cells: { source: string[] }[] =
      JSON.parse(Deno.readTextFileSync(join(folder.path, LESSON))).cells;
    const picture = cells.findIndex(({ source }) => source.join("").includes('"12 hits"'));

    await using lab = await startLab(folder.path);
    const page = await browser.newPage({ viewport: { width: 960, height: 1180 } });
    const notebook = await OpenNotebook.at(lab.url(`lab/tree/${LESSON}`), page);
    await notebook.inApp(`await app.commands.execute("notebook:run-all-cells");
    app.shell.collapseLeft()`);
    const area = await notebook.output(picture);
    const view = area.locator("[data-state=drawn]");
    await view.waitFor();
    await area.locator(".nsewdrag").waitFor();
    await area.evaluate((element) => element.scrollIntoView({ block: "end" }));
    const before = await screenshot(view);
    assert(before.count(isSkin) > 0.1 * before.width * before.height, "the head fills the view");
    assert(before.count(isHit) > 200, "the hits are on it");

    // The renderer may swap the plot for its picture until the pointer comes, so keep moving it.
    const plot = area.locator(".jp-RenderedPlotly");
    let x = 150;
    await until(async () => {
      await plot.hover({ position: { x: x++, y: 180 } });
      return await plot.locator(".hoverlayer").getByText("Euclidean").first().isVisible();
    }, "the plot to answer");
    // docs/jupyterlab.png is a copy of this one.
    await page.screenshot({ path: inCheckout("out/jupyterlab.png") });

    const box = (await view.boundingBox())!;
    await page.mouse.move(box.x + 300, box.y + 300);
    await page.mouse.down();
    await page.mouse.move(box.x + 420, box.y + 300, { steps: 4 });
    await page.mouse.up();
    const turned = async () =>
      (await screenshot(view)).count((color, x, y) => colorDistance(color, before.at(x, y)) > 30);
    await until(async () => await turned() > 10_000, "the head to turn");
  },
);
