import assert from "node:assert/strict";
import { testInBrowser } from "../../support/browser.ts";
import { agreementStep, occlusionSteps, sphereSteps, surfaceSteps } from "./drawing_steps.ts";
import { Stage } from "./stage.ts";

testInBrowser("the 3D view draws", async (browser, t) => {
  const stage = await Stage.open(browser);
  await sphereSteps(stage, t);
  await surfaceSteps(stage, t);
  await occlusionSteps(stage, t);
  await agreementStep(stage, t);
  assert.deepEqual(stage.errors, []);
});
