import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  createContext,
  defineModule,
  field,
  FormatError,
  InvalidObjectError,
  PagedImage,
  runModule,
  updates,
  WEM,
  XMarkerList,
} from "../../mod.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";

const image = PagedImage.from({ data: [10, 20, 30, 40], extent: [4] });
const cube = (side = 1) =>
  runModule("WEMInitialize", { initialDeformation: [side, side, side] }).outWEM;

function counting(convention) {
  const seen = [];
  const type = defineModule({
    type: "Counting",
    updates: convention,
    inputs: { inWEM: field.object(WEM) },
    parameters: { a: field.double(), b: field.double() },
    outputs: { sum: field.double() },
    compute({ a, b }) {
      seen.push([a, b]);
      return { sum: a + b };
    },
  });
  return { type, seen };
}

Deno.test("addModule sets values, and connects fields and modules", () => {
  const net = createContext();
  const box = net.addModule("WEMInitialize", "Box", { initialDeformation: [2, 3, 4] });
  const byModule = net.addModule("WEMInfo", "A", { inWEM: box });
  const byField = net.addModule("WEMInfo", undefined, { inWEM: box.field("outWEM") });
  const byObject = net.addModule("WEMInfo", "C", { inWEM: cube(2) });
  box.field("initialDeformation").value = [1, 1, 5];
  const volumes = [byModule, byField, byObject].map((m) => m.field("surfaceVolume").value);
  assert.deepEqual(volumes, [5, 5, 8]);
  assert.equal(byField.name, "WEMInfo");
});

Deno.test("a module is connected by its first output that fits", () => {
  const net = createContext();
  const two = net.addModule(defineModule({
    type: "TwoKinds",
    outputs: {
      markers: field.object(XMarkerList),
      mesh: field.object(WEM),
      other: field.object(WEM),
    },
  }));
  const info = net.addModule("WEMInfo", "Info", { inWEM: two });
  assert.equal(info.field("inWEM").connectedField(), two.field("mesh"));
  const moved = net.addModule("ComposeMatrix", "Moved", { v3: [1, 2, 3] });
  const parts = net.addModule("DecomposeMatrix", "Parts", { matrix: moved });
  assert.deepEqual(parts.field("v3").value, [1, 2, 3]);
  assert.throws(() => net.addModule("Threshold", "T", { input0: two }), /has no PagedImage output/);
  assert.throws(
    () => net.addModule("Threshold", "T", { threshold: info }),
    /give one of its fields/,
  );
});

Deno.test("wrong values change nothing, in a new module or an old one", () => {
  const net = createContext();
  const box = net.addModule("WEMInitialize", "Box");
  const info = net.addModule("WEMInfo", "Info", { inWEM: box });
  const first = net.addModule("WEMModify", "First", { inWEM: box });
  const second = net.addModule("WEMModify", "Second", { inWEM: first });
  const wrong = [
    [{ translat: [1, 1, 1] }, /Did you mean "translate"/],
    [{ translate: "far" }, /\.translate: /],
    [{ outWEM: cube() }, /is a result/],
    [{ inWEM: image }, /Expected a WEM, got a PagedImage/],
    [
      { inWEM: net.addModule("XMarkerListSort").fields().find((f) => f.state.role === "output") },
      /is no WEM/,
    ],
    [{ apply: 3 }, /Give true/],
    [{ updateMode: "Off", autoUpdate: true }, /given twice/],
  ];
  for (const [values, message] of wrong) {
    for (const name of ["First", "New"]) {
      assert.throws(() => net.addModule("WEMModify", name, { label: "x", ...values }), message);
    }
  }
  assert.throws(() => net.addModule("WEMModify", "First", { label: "x", inWEM: second }), /cycle/);
  assert.throws(() => net.addModule("WEMModify", "New", box), /must be a record/);
  assert.throws(() => net.addModule("WEMModify", { inWEM: box }), /The values come third/);
  assert(!net.hasModule("New"));
  assert.equal(first.field("label").value, "");
  assert.deepEqual([...box.field("outWEM").state.destinations].map((s) => s.holder), [info, first]);
});

Deno.test("a second run applies the values again, and computes only if they changed", () => {
  const net = createContext(), { type, seen } = counting();
  const box = net.addModule("WEMInitialize"),
    vector = net.addModule("DecomposeVector3", "V", { v: [7, 0, 0] });
  const sum = (values) => net.addModule(type, "Sum", { inWEM: box, ...values }).field("sum").value;
  assert.deepEqual([sum({ a: 1, b: 2 }), sum({ a: 1, b: 2 })], [3, 3]);
  net.field("Sum.a").value = 100;
  assert.equal(sum({ a: 1, b: undefined }), 3);
  assert.equal(sum({ a: vector.field("x") }), 9);
  assert.equal(sum({ a: 0, inWEM: cube() }), 2);
  vector.field("v").value = [8, 0, 0];
  assert.equal(net.field("Sum.sum").value, 2);
  assert.equal(seen.length, 4);
});

Deno.test("children are replaced by those given, in their order", () => {
  const net = createContext();
  const [a, b, c] = ["SoCube", "SoSphere", "SoMaterial"].map((type) => net.addModule(type));
  for (const children of [[a, b], [a, b], [c, a], [c], b, []]) {
    const group = net.addModule("SoSeparator", "Group", { children });
    assert.deepEqual(group.field("children").value, [children].flat().map((m) => m.object()));
  }
});

Deno.test("nothing computes from half of the values, whatever their order and the mode", () => {
  const modes = [
    [updates.autoApply(), { autoApply: false }],
    [updates.autoApply(), { updateMode: "Off" }],
    [updates.autoApply({ updateMode: "Off" }), {}],
    [updates.onInputChange(), { onInputChangeBehavior: "Update" }],
    [updates.onInputChange(), { update: true }],
    [updates.updateMode("Off"), { update: true }],
  ];
  for (const [convention, mode] of modes) {
    const entries = Object.entries({ a: 1, inWEM: cube(), ...mode, b: 2 });
    for (const ordered of [entries, entries.toReversed()]) {
      const { type, seen } = counting(convention);
      const module = createContext().addModule(type, "Sum", Object.fromEntries(ordered));
      assert.equal(module.field("sum").value, 3);
      assert.deepEqual(seen, [[1, 2]]);
    }
  }
});

Deno.test("runModule computes once in every mode, and returns the results alone", () => {
  const conventions = [
    undefined,
    updates.onInputChange(),
    updates.updateMode("Off"),
    updates.autoApply({ autoApply: false, updateMode: "Off" }),
    updates.autoApply({ updateMode: "Off" }),
  ];
  for (const convention of conventions) {
    const { type, seen } = counting(convention);
    assert.deepEqual(runModule(type, { inWEM: cube(), a: 1, b: 2 }), { sum: 3 });
    assert.equal(seen.length, 1);
  }
});

Deno.test("runModule reads fields and modules, and leaves no trace", () => {
  const net = createContext(),
    box = net.addModule("WEMInitialize", "Box", { initialDeformation: [2, 2, 2] });
  assert.equal(runModule("WEMInfo", { inWEM: box }).surfaceVolume, 8);
  assert.equal(box.field("outWEM").state.destinations.size, 0);
  const list = XMarkerList.from([[0, 0, 0]]),
    values = { inMarkerList0: list, inMarkerList1: XMarkerList.from([[3, 4, 0]]) };
  const result = runModule("XMarkerListDistance", { ...values, onInputChangeBehavior: "Update" });
  assert.deepEqual(captureLog(() => list.add({ pos: [1, 1, 1] })), []);
  assert.equal(result.outEuclideanDistanceField, 5);
});

Deno.test("runModule throws the cause, with its class, and logs nothing", () => {
  const net = createContext();
  const lines = captureLog(() => {
    assert.throws(
      () => runModule("WEMInfo"),
      (error) =>
        error instanceof InvalidObjectError && error.message === "WEMInfo: inWEM is not connected",
    );
    assert.throws(
      () => runModule("WEMLoad", { filename: "absent.stl" }),
      (error) => /^WEMLoad: .*absent\.stl/.test(error.message),
    );
    assert.throws(() => runModule("WEMInfo", { inWem: cube() }), /Did you mean "inWEM"/);
    assert.throws(() => runModule("WEMSave", { inWEM: cube() }), /The file name is empty/);
    assert.throws(() => runModule("WEMSave", { inWEM: cube(), filename: "a.wem" }), FormatError);
  });
  assert.deepEqual(lines, []);
  captureLog(() =>
    assert.throws(
      () => runModule("WEMInfo", { inWEM: net.addModule("WEMSmooth") }),
      /inWEM is empty. WEMSmooth: inWEM is not connected/,
    )
  );
});

Deno.test("runModule saves, loads, converts and makes nodes", () => {
  using folder = scratchFolder();
  const filename = join(folder.path, "cube.ply"), markers = join(folder.path, "points.csv");
  runModule("WEMSave", { inWEM: cube(3), filename });
  assert.equal(runModule("WEMLoad", { filename }).outWEM.getVolume(), 27);
  runModule("SaveBase", { inObject: XMarkerList.from([[1, 2, 3]]), filename: markers });
  assert(existsSync(markers));
  assert.equal(runModule("LoadBase", { filename: markers }).outObject.size(), 1);
  const input0 = image.with({
    voxelToWorld: [[2, 0, 0, 5], [0, 2, 0, 0], [0, 0, 2, 0], [0, 0, 0, 1]],
  });
  assert.deepEqual(runModule("WorldVoxelConvert", { voxelPos: [1, 1, 1], input0 }).worldPos, [
    7,
    2,
    2,
  ]);
  assert.deepEqual(runModule("WorldVoxelConvert", { worldPos: [7, 2, 2], input0 }).voxelPos, [
    1,
    1,
    1,
  ]);
  const inWEM = cube();
  assert.equal(runModule("SoWEMRenderer", { inWEM }).self.field("inWEM").value, inWEM);
});
