import assert from "node:assert/strict";
import { HANGING } from "../display/phantom.ts";
import { testInFirefox } from "../support/firefox.ts";
import { Stage, stageScript } from "./scene/stage.ts";
import { alignmentSteps, navigationSteps } from "./slice/steps.ts";

testInFirefox("views in Firefox", async (page, t) => {
  const stage = new Stage(page, []);
  await stage.run(`document.write('<!doctype html><body style="margin: 0">');
    document.close();
    window.errors = [];
    addEventListener("error", ({ message }) => errors.push(message));
    (0, eval)(${JSON.stringify(await stageScript())})`);
  await alignmentSteps(stage, t, HANGING.slice(-1));
  await navigationSteps(stage, t);
  assert.deepEqual(await stage.run("return errors"), []);
});
