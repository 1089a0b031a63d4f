import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createContext, defineModule, field, MLAB, PagedImage, save, WEM } from "fieldbook";
import { flatten } from "../../modules/scene/draw/flatten.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";

const TRIANGLE = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [0, 1, 2] };

const Counted = defineModule({
  type: "Counted",
  parameters: { value: field.double() },
  outputs: { outWEM: field.object(WEM), outImage: field.object(PagedImage) },
  state: () => ({ runs: 0 }),
  compute({ value }, module) {
    module.state.runs++;
    return {
      outWEM: WEM.from(TRIANGLE),
      outImage: PagedImage.from({ data: [value], extent: [1] }),
    };
  },
});

Deno.test("Switch computes only the input that it passes on", () => {
  const ctx = createContext();
  const sources = [ctx.addModule(Counted), ctx.addModule(Counted)];
  const choice = ctx.addModule("Switch");
  choice.field("input0").connectFrom(sources[0].field("outImage"));
  choice.field("input1").connectFrom(sources[1].field("outImage"));
  const index = ctx.addModule("DecomposeVector3");
  choice.field("currentInput").connectFrom(index.field("x"));
  const heard: number[] = [];
  choice.field("output0").addListener((output) => heard.push(output.image()!.data[0]));
  sources[1].field("value").value = 5;
  assert.deepEqual(sources.map(({ state }) => state.runs), [1, 0]);
  sources[1].getStatus();
  assert.deepEqual(heard, []);
  sources[1].field("value").value = 6;
  index.field("v").value = [1, 0, 0];
  assert.deepEqual(heard, [6]);
});

Deno.test("what an SoSwitch hides is not computed", () => {
  const ctx = createContext();
  const group = ctx.addModule("SoSwitch");
  const sources = [ctx.addModule(Counted), ctx.addModule(Counted)];
  for (const source of sources) {
    const renderer = ctx.addModule("SoWEMRenderer");
    renderer.field("inWEM").connectFrom(source.field("outWEM"));
    group.field("children").connectFrom(renderer.field("self"));
  }
  for (const [child, runs] of [[0, [1, 0]], [1, [1, 1]]] as const) {
    group.field("whichChild").value = child;
    assert.equal(flatten(group.field("self").object()!).items.length, 1);
    assert.deepEqual(sources.map(({ state }) => state.runs), runs);
  }
});

Deno.test("a ring closes on the true result, not on the default of one not yet computed", () => {
  const ctx = createContext();
  for (const type of ["WEMInitialize", "WEMModify", "WEMInfo"]) ctx.addModule(type);
  ctx.connectField("WEMModify.inWEM", "WEMInitialize.outWEM");
  ctx.connectField("WEMInfo.inWEM", "WEMModify.outWEM");
  ctx.connectField("WEMModify.scale", "WEMInfo.globalSize");
  assert.deepEqual(ctx.field("WEMInfo.globalSize").value, [1, 1, 1]);
});

Deno.test("a loader recovers once its variable is set, or its cell runs again", () => {
  using folder = scratchFolder();
  const loader = createContext().addModule("WEMLoad");
  const runCell = () => loader.field("filename").value = "$(Later)/a.stl";
  captureLog(() => {
    runCell();
    assert.match(loader.getStatus().message, /setVariable\("Later"/);
    MLAB.setVariable("Later", folder.path);
    assert.match(loader.getStatus().message, /no such file/);
  });
  save(WEM.from(TRIANGLE), join(folder.path, "a.stl"));
  runCell();
  const wem = loader.field("outWEM").object();
  assert.equal(wem?.getNumFaces(), 1);
  runCell();
  assert.equal(loader.field("outWEM").object(), wem);
});

Deno.test("a list that is fed into many contexts reaches them all, but keeps few alive", async () => {
  const script = `import { createContext, XMarkerList } from "fieldbook";
    const list = XMarkerList.from([[0, 0, 0]]);
    const fed = () => {
      const module = createContext().addModule("XMarkerListContainer");
      module.field("inXMarkerList").setObject(list);
      return module;
    };
    const dropped = Array.from({ length: 100 }, () => new WeakRef(fed()));
    const kept = fed();
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    list.add([1, 1, 1]);
    console.log(JSON.stringify([dropped.filter((m) => m.deref()).length, kept.field("numItems").value]));`;
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", "--v8-flags=--expose-gc", script],
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    stderr: "inherit",
  }).output();
  const [alive, size] = JSON.parse(new TextDecoder().decode(stdout));
  assert(alive <= 10, `${alive} contexts are alive`);
  assert.equal(size, 2);
});

Deno.test("a new connection hands a module's handler the true result", () => {
  const ctx = createContext();
  for (const type of ["WEMInitialize", "WEMInfo", "WorldVoxelConvert"]) ctx.addModule(type);
  ctx.connectField("WEMInfo.inWEM", "WEMInitialize.outWEM");
  ctx.field("voxelPos").value = [3, 1, 2];
  ctx.connectField("worldPos", "WEMInfo.globalMaximum");
  assert.deepEqual(ctx.field("worldPos").value, [0.5, 0.5, 0.5]);
  assert.equal(ctx.field("worldX").value, 0.5);
});
