import assert from "node:assert/strict";
import {
  createContext,
  defineModule,
  field,
  loadNetwork,
  updates,
  XMarkerList,
} from "../../mod.ts";
import * as catalog from "../../modules/catalog/mod.ts";
import { resultSpecs } from "../../modules/network/automatic_outputs.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";

const MEAN = "outEuclideanDistanceField";

function distance(net = createContext()) {
  const lists = {
    inMarkerList0: XMarkerList.from([[0, 0, 0]]),
    inMarkerList1: XMarkerList.from([[3, 4, 0]]),
  };
  return net.addModule("XMarkerListDistance", "D", lists);
}

Deno.test("a result that waits for its trigger is NaN, and the first read names the trigger", () => {
  const module = distance(), mean = module.field(MEAN);
  const readAll = () =>
    captureLog(() => {
      assert.deepEqual([mean.value, mean.doubleValue(), mean.stringValue()], [NaN, NaN, "nan"]);
      assert(Number.isNaN(module.field("outManhattanDistanceMaxField").value));
    });
  const told = [`Warning: D.${MEAN} has no value. The outputs are cleared: touch D.update`];
  assert.deepEqual([readAll(), readAll()], [told, []]);
  module.field("update").touch();
  assert.deepEqual(captureLog(() => assert.equal(mean.value, 5)), []);
  module.field("clear").touch();
  assert.deepEqual(readAll(), told);
});

Deno.test("a failure's result is NaN, and its first read logs the cause exactly once", () => {
  const empty = { inMarkerList0: XMarkerList.from([]) };
  for (
    const mode of [{ onInputChangeBehavior: "Update" }, { update: true }, {
      update: true,
      doNotClearOnFailedUpdate: true,
    }]
  ) {
    const net = createContext(), module = distance(net);
    captureLog(() => net.addModule("XMarkerListDistance", "D", { ...empty, ...mode }));
    const lines = captureLog(() =>
      assert.deepEqual([module.field(MEAN).value, module.field(MEAN).value], [NaN, NaN])
    );
    assert.equal(lines.length, 1);
    assert.match(lines[0], /empty/);
  }
});

Deno.test("no built-in module that lacks its input has a floating-point result", () => {
  let checked = 0;
  for (const { type, declaration } of Object.values(catalog)) {
    const module = createContext().addModule(type);
    captureLog(() => {
      if (module.getStatus().state === "valid") return;
      for (const [name, spec] of resultSpecs(declaration)) {
        if (!/Float|Double|Vector|Matrix|Plane|Rotation/.test(spec.type.name)) continue;
        assert([module.field(name).value].flat(2).every(Number.isNaN), `${type}.${name}`);
        checked++;
      }
    });
  }
  assert(checked > 40);
});

Deno.test("a result that the mode keeps past a change says so at its first read", () => {
  const net = createContext(), box = net.addModule("WEMInitialize");
  const info = net.addModule("WEMInfo", "Info", { inWEM: box }),
    volume = info.field("surfaceVolume");
  net.addModule("WEMInfo", "Info", { apply: true });
  net.addModule("WEMInfo", "Info", { autoUpdate: false, autoClear: false });
  box.field("initialDeformation").value = [2, 2, 2];
  assert.deepEqual(captureLog(() => assert.deepEqual([volume.value, volume.value], [1, 1])), [
    "Warning: Info.surfaceVolume is an earlier result. The outputs are out of date: touch Info.apply",
  ]);
});

Deno.test("a user's module keeps its declared defaults", () => {
  const type = defineModule({
    type: "Waits",
    updates: updates.onInputChange(),
    outputs: { size: field.double(-1) },
    compute: () => ({ size: 2 }),
  });
  assert.deepEqual(
    captureLog(() => assert.equal(createContext().addModule(type).field("size").value, -1)),
    [],
  );
});

Deno.test("a module that follows an absent result fails, and names the first cause", () => {
  const net = createContext(), source = distance(net);
  const vector = net.addModule("ComposeVector3", "V", { x: source.field(MEAN) });
  const ball = net.addModule("WEMInitialize", "Ball", {
    sphereSubdivisionLevel: source.field(MEAN),
    initModel: "Octasphere",
  });
  for (let round = 0; round < 2; round++) {
    captureLog(() => {
      for (const module of [vector, ball]) {
        assert.match(module.getStatus().message, /touch D\.update/);
      }
      assert.deepEqual(vector.field("v").value, [NaN, NaN, NaN]);
    });
    source.field("update").touch();
    assert.deepEqual(vector.field("v").value, [5, 0, 0]);
    assert.equal(ball.getStatus().state, "valid");
    source.field("clear").touch();
  }
  vector.field("x").disconnect();
  vector.field("y").value = 1;
  captureLog(() => assert.equal(vector.getStatus().message, "x is NaN"));
});

Deno.test("a count that is absent does not pass for a true 0 downstream", () => {
  const net = createContext(), counter = net.addModule("WEMInfo", "Info");
  const vector = net.addModule("ComposeVector3", "V", { x: counter.field("numNodes") });
  captureLog(() => assert.match(vector.getStatus().message, /inWEM is not connected/));
  counter.field("inWEM").connectFrom(net.addModule("WEMInitialize").field("outWEM"));
  assert.deepEqual(vector.field("v").value, [8, 0, 0]);
  counter.field("inWEM").disconnect();
  captureLog(() => assert.equal(vector.getStatus().state, "failed"));
});

Deno.test("a loaded generator has its output, though it waits for apply after a change", () => {
  using folder = scratchFolder();
  const path = `${folder.path}/cube.mlab`;
  Deno.writeTextFileSync(
    path,
    'module WEMInitialize { fields { autoApply = FALSE initialDeformation = "2 2 2" } }',
  );
  assert.equal(loadNetwork(path).field("outWEM").object().getVolume(), 8);
});
