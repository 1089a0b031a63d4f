import assert from "node:assert/strict";
import { runModule, WEM } from "fieldbook";
import { captureLog } from "../../support/log.ts";

const cube = (size: number, mirrorFaces: boolean, x = 0) =>
  runModule("WEMInitialize", {
    initialDeformation: [size, size, size],
    initialPosition: [x, 0, 0],
    mirrorFaces,
  }).outWEM!;

Deno.test("WEMPurge warns when it turns a patch that may be a cavity", () => {
  const logOf = (...parts: WEM[]) =>
    captureLog(() => runModule("WEMPurge", { inWEM: WEM.from(parts) })).join();
  assert.match(logOf(cube(4, false), cube(2, true)), /If it is a cavity, merge first/);
  assert.equal(logOf(cube(4, false), cube(2, true, 9)), "");
  assert.equal(logOf(cube(4, true), cube(2, true)), "");
});
