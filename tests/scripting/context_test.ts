import assert from "node:assert/strict";
import { join } from "node:path";
import { createContext, ctx, defineModule, field, loadWEM, MLAB, WEM } from "fieldbook";
import { assertClose } from "../support/assert.ts";
import { scratchFolder, until } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";

Deno.test("both ray snippets of MeVisLab's reference run with only the syntax changed", () => {
  const ctx = createContext();
  ctx.addModule("WEMInitialize", "SomeWEMModule").field("initModel").value = "Octasphere";
  ctx.addModule("WEMRayIntersect");
  ctx.connectField("WEMRayIntersect.inWEM", "SomeWEMModule.outWEM");

  const fromModule = ctx.field("outBVH").object();
  const wem = ctx.field("SomeWEMModule.outWEM").object();
  const fromScript = MLAB.createMLBaseObject("WEMBoundingVolumeHierarchy", [wem]);
  for (const bvh of [fromModule, fromScript]) {
    assertClose(bvh.rayIntersectClosest([30., 0., 0.], [-1., 0., 0.]).position, [1, 0, 0]);
  }
});

Deno.test("createMLBaseObject names what is wrong", () => {
  const type = "WEMBoundingVolumeHierarchy";
  assert.throws(() => MLAB.createMLBaseObject(type, [null]), /needs \[wem\], got \[null\]/);
  assert.throws(() => MLAB.createMLBaseObject("XMarkerlist" as never), /mean "XMarkerList"/);
  assert.throws(() => MLAB.createMLBaseObject("XMarkerList", [1]), /list of 0 arguments/);
  assert.equal(MLAB.createMLBaseObject("XMarkerList").size(), 0);
});

Deno.test("contexts share nothing", () => {
  const [a, b] = [createContext(), createContext()];
  a.network().createModule("ComposeVector3");
  assert.deepEqual([a.modules(), b.modules()], [["ComposeVector3"], []]);
});

Deno.test("running a defineModule cell again updates the instances in ctx", () => {
  const declare = (factor: number) =>
    defineModule({
      type: "Times",
      parameters: { x: field.double(0) },
      outputs: { y: field.double() },
      compute: ({ x }) => ({ y: factor * x }),
    });
  declare(2);
  ctx.addModule("Times").field("x").value = 5;
  declare(3);
  assert.equal(ctx.field("Times.y").value, 15);
});

Deno.test("file names take variables, and an unset one is an error", () => {
  const context = createContext();
  MLAB.setVariable("Scans", "/data/scans");
  assert.equal(context.expandFilename("$(Scans)/a.stl"), "/data/scans/a.stl");
  assert.equal(context.expandFilename("$(Scans)\\b\\a.stl"), "/data/scans/b/a.stl");
  assert.equal(context.expandFilename("$(LOCAL)/a.stl"), `${Deno.cwd()}/a.stl`);
  assert.equal(context.unexpandFilename("/data/scans/a.stl"), "$(Scans)/a.stl");
  assert.equal(context.unexpandFilename("/data/scans2/a.stl"), "/data/scans2/a.stl");
  assert.throws(() => context.expandFilename("$(Nowhere)/a"), /setVariable\("Nowhere"/);
  assert.deepEqual([MLAB.hasVariable("Nowhere"), MLAB.variable("Scans")], [false, "/data/scans"]);
});

Deno.test("timers call back until they are removed", async () => {
  const context = createContext();
  assert.throws(
    () => context.callLater((() => {}) as never, 1 as never),
    /seconds, got a function/,
  );
  const calls = { once: 0, repeated: 0, cancelled: 0 };
  context.callLater(0, () => calls.once++);
  context.callLater(600, () => calls.cancelled++);
  context.callWithInterval(0.001, () => ++calls.repeated === 3 && context.removeTimers());
  await until(() => calls.repeated >= 3, "three calls");
  await MLAB.processEvents();
  assert.deepEqual(calls, { once: 1, repeated: 3, cancelled: 0 });
});

Deno.test("logged text stays text", () => {
  const lines = captureLog(() => [MLAB.log("100%c"), ctx.logWarning(3), MLAB.logError("%s")]);
  assert.deepEqual(lines, ["100%c", "Warning: 3", "Error: %s"]);
  assert.deepEqual(captureLog(() => ctx.log({ a: 1 })), ["{ a: 1 }"]);
});

Deno.test("a patch tests points, and a mesh saves itself", () => {
  const positions = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const wem = WEM.from({ positions, faces: [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]] });
  const inside = [0.3, 0.4].map((c) => wem.getWEMPatchAt(0).isPointInside([c, c, c]));
  assert.deepEqual(inside, [true, false]);
  using folder = scratchFolder();
  wem.saveWEMSurface(join(folder.path, "corner.off"));
  assertClose(loadWEM(join(folder.path, "corner.off")).getWEMPatchAt(0).positions, positions, 0);
});
