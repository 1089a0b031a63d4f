import assert from "node:assert/strict";
import { HANGING } from "../display/phantom.ts";
import { testInFirefox } from "../support/firefox.ts";
import { agreementStep, sphereSteps, surfaceSteps } from "./scene/drawing_steps.ts";
import { Stage, stageScript } from "./scene/stage.ts";
import { outputSteps } from "./slice/output_steps.ts";
import { spaceSteps } from "./slice/space_steps.ts";
import { alignmentSteps, navigationSteps } from "./slice/steps.ts";

testInFirefox("views in Firefox", async (page, t) => {
  const stage = new Stage(page, []);
  await stage.run(`document.write('<!doctype html><body style="margin: 0">');
    document.close();
    window.errors = [];
    addEventListener("error", ({ message }) => errors.push(message));
    (0, eval)(${JSON.stringify(await stageScript())})`);
  await sphereSteps(stage, t);
  await surfaceSteps(stage, t);
  await agreementStep(stage, t);
  await alignmentSteps(stage, t, HANGING.slice(-1));
  await navigationSteps(stage, t);
  await spaceSteps(stage, t);
  assert.deepEqual(await stage.run("return errors"), []);
  await outputSteps(stage, t);
});
