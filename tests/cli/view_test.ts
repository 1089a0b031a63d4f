import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PagedImage, save } from "../../mod.ts";
import { collectErrors, screenshot, testInBrowser } from "../support/browser.ts";
import { until } from "../support/jupyter.ts";
import { cubeOFF, NETWORK_FILES, Project } from "./support.ts";

const CLOUD = "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\n" +
  "property float z\nend_header\n5 0 0\n5 1 1\n";

testInBrowser("view", async (browser, t) => {
  using project = new Project({
    ...NETWORK_FILES,
    "cube.off": cubeOFF(2),
    "cloud.ply": CLOUD,
    "browser": `#!/bin/sh\necho "$1" > opened`,
  });
  Deno.chmodSync(join(project.path, "browser"), 0o755);
  const env = { BROWSER: join(project.path, "browser") }, opened = join(project.path, "opened");
  const page = await browser.newPage({ viewport: { width: 900, height: 1400 } });
  const errors = collectErrors(page);
  const scene = page.locator(".fieldbook-scene [data-state=drawn]").first();
  const changesAfter = async (action: () => unknown) => {
    const before = await screenshot(scene);
    await action();
    await until(async () => (await screenshot(scene)).difference(before) > 3, "a new picture");
  };

  await t.step("shows files of each kind, and follows them", async () => {
    save(PagedImage.from({ data: [1, 2, 3, 4], extent: [2, 2, 1] }), join(project.path, "i.nii"));
    const files = ["cube.off", "b.csv", "cloud.ply", "i.nii"];
    const { child, line } = await project.start(["view", ...files, "--no-open"], env);
    await using _ = child;
    const html = await (await page.goto(line))!.text();
    assert.match(html, /cube: 12 triangles\s+b: 1 sphere\s+cloud: 2 points/);
    await page.locator(".fieldbook-slices [data-state=drawn]").waitFor();
    await changesAfter(() => project.write("cube.off", cubeOFF(4)));
    assert.deepEqual([errors, existsSync(opened)], [[], false]);
  });

  await t.step("opens a network in the browser, with panels that act on it", async () => {
    // A group has no field to show, and so no panel.
    project.write("net.mlab", `${project.read("net.mlab")}\nmodule SoGroup { }`);
    const { child, line } = await project.start(["view", "net.mlab"], env);
    await using _ = child;
    await until(() => existsSync(opened) && project.read("opened") === `${line}\n`, "the browser");
    await page.goto(line);
    const shape = page.locator("details", { hasText: "Shape (WEMInitialize)" }).first();
    await shape.locator("summary").first().click();
    await changesAfter(async () => {
      await shape.locator("select").first().selectOption("Icosphere");
      await shape.getByRole("button", { name: /^apply$/i }).click();
    });
    assert(!project.names().includes("saved.csv"));

    // Out of sight the panel has no socket, and what it is told must wait for a new one.
    await page.setViewportSize({ width: 900, height: 700 });
    await changesAfter(() =>
      shape.locator("select").first().evaluate((menu: HTMLSelectElement) => {
        menu.value = "Cube";
        menu.dispatchEvent(new Event("change"));
        [...menu.closest("fieldset")!.querySelectorAll("button")][0].click();
      })
    );
  });
});
