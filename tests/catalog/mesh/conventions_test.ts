import assert from "node:assert/strict";
import { createContext, defineModule, field as declare, PagedImage, WEM } from "../../../mod.ts";
import { cube } from "../../../modules/geometry/wem/generate/models.ts";
import { captureLog } from "../../support/log.ts";
import { assertFails, moduleWith, run, sheet, wemOf } from "./support.ts";

const PROCESSORS = [
  "WEMModify",
  "WEMSmooth",
  "WEMReducePolygons",
  "WEMPurge",
  "WEMSurfaceDistance",
  "WEMMerge",
];
const inputsFor = (type: string, inWEM: WEM) =>
  ["WEMSurfaceDistance", "WEMMerge"].includes(type) ? { inWEM, inWEM2: wemOf(cube()) } : { inWEM };

Deno.test("every module writes label, description and id only when asked", () => {
  const input0 = PagedImage.from({ data: [0, 0, 0, 2000], extent: [2, 2] });
  const cases: [string, object][] = [
    ["WEMInitialize", {}],
    ["WEMIsoSurface", { input0 }],
    ["WEMImageSliceIntensityProfile", { input0 }],
    ...PROCESSORS.map((type): [string, object] => [type, inputsFor(type, wemOf(cube()))]),
  ];
  for (const [type, inputs] of cases) {
    const { set, patch, wem } = moduleWith(type, {
      ...inputs,
      label: "Liver",
      description: "Left",
    });
    const names =
      () => [wem().getName(), patch().getLabel(), patch().getDescription(), patch().getId()];
    assert.deepEqual(names(), ["", "", "", 0], type);
    set({ overwriteLabelDescription: true, id: 5 });
    assert.deepEqual(names(), ["Liver", "Liver", "Left", 5], type);
  }
});

Deno.test("a processor leaves its input alone, unless it is to work on it", () => {
  for (const type of PROCESSORS) {
    const inWEM = wemOf(sheet(5, (x, y) => (x * y) % 2).with({ label: "Skin" }));
    const { patches } = inWEM, before = structuredClone(patches[0].data);
    const { set, wem } = moduleWith(type, inputsFor(type, inWEM));
    const copy = wem();
    assert(copy !== inWEM && inWEM.patches === patches, type);
    assert.deepEqual(patches[0].data, before);
    assert.equal(copy.patches[0].getLabel(), "Skin");
    set({ workDirectlyOnInputWEMs: true });
    assert(wem() === inWEM && inWEM.patches !== patches, type);
    assert.deepEqual(inWEM.toTriangles(), copy.toTriangles());
  }
});

Deno.test("an edit in place happens once for each apply, and reaches the input's other readers", () => {
  const context = createContext();
  const source = context.addModule("WEMInitialize").field("outWEM");
  const modify = context.addModule("WEMModify"), info = context.addModule("WEMInfo");
  modify.field("workDirectlyOnInputWEMs").value = true;
  modify.field("translate").value = [1, 0, 0];
  modify.field("inWEM").connectFrom(source);
  info.field("inWEM").connectFrom(source);
  for (const x of [1, 2, 3]) {
    modify.field("apply").touch();
    assert.equal(modify.field("outWEM").object(), source.object());
    assert.deepEqual(info.field("center").value, [x, 0, 0]);
  }
});

Deno.test("missing, empty and non-finite meshes are named", () => {
  const broken = wemOf(cube().with({ positions: cube().positions.with(7, NaN) }));
  for (const type of [...PROCESSORS.slice(0, -1), "WEMInfo"]) {
    assertFails(type, {}, /inWEM is not connected/);
    assertFails(type, inputsFor(type, wemOf()), /inWEM has no nodes/);
    if (type !== "WEMPurge") assertFails(type, inputsFor(type, broken), /has NaN in node 2/);
  }
  assert.equal(run("WEMPurge", { inWEM: broken }).getNumFaces(), 3);
});

Deno.test("WEMMerge gathers patches in order, and fails rather than lose one", () => {
  const inWEM1 = wemOf(cube()), inWEM3 = wemOf(sheet(2), sheet(3));
  const { wem, context, field, get } = moduleWith("WEMMerge", { inWEM1, inWEM3 });
  assert.deepEqual(wem().patches.map((p) => [p.getId(), p.getNumNodes()]), [[0, 8], [2, 4], [
    1,
    9,
  ]]);
  assert.equal(wem().patches[0].positions, inWEM1.patches[0].positions);
  field("inWEM").connectFrom(context.addModule("WEMSmooth").field("outWEM"));
  captureLog(() =>
    assert.match(get("statusMessage"), /inWEM is empty. WEMSmooth: inWEM is not connected/)
  );
  assertFails("WEMMerge", {}, /No input holds a mesh/);
});

Deno.test("a script's edit of a value list reaches the modules that use the mesh", () => {
  const inWEM = wemOf(cube()), { get } = moduleWith("WEMInfo", { inWEM });
  assert.equal(get("primitiveValueListValid"), false);
  const list = inWEM.getWEMPatchAt(0).createOrGetPrimitiveValueList("LUT");
  assert.equal(get("primitiveValueListValid"), true);
  list.setValue(3, 8);
  assert.equal(get("meanPrimitiveValueList"), 1);
  list.setValues(new Array(8).fill(5));
  assert.equal(get("meanPrimitiveValueList"), 5);
});

Deno.test("modules that write into the value lists of one input do not restart each other", () => {
  let runs = 0;
  const Painter = defineModule({
    type: "Painter",
    inputs: { inWEM: declare.object(WEM) },
    compute({ inWEM }) {
      if (++runs < 10) inWEM.patches[0].createOrGetPrimitiveValueList("a").setValue(0, runs);
    },
  });
  const context = createContext(), source = context.addModule("WEMInitialize").field("outWEM");
  const painters = [context.addModule(Painter), context.addModule(Painter)];
  for (const painter of painters) painter.field("inWEM").connectFrom(source);
  for (const painter of [...painters, ...painters]) painter.getStatus();
  assert.equal(runs, 2);
});

Deno.test("each listenTo flag lets a processor pass over one kind of edit in place", () => {
  const edits = {
    listenToFinishNotifications: (inWEM: WEM) =>
      run("WEMModify", { inWEM, translate: [1, 0, 0], workDirectlyOnInputWEMs: true }),
    listenToRepaintNotifications: (wem: WEM) => wem.patches[0].createOrGetPrimitiveValueList("a"),
  };
  for (const type of PROCESSORS) {
    for (const off of Object.keys(edits)) {
      for (const [flag, edit] of Object.entries(edits)) {
        const inWEM = wemOf(cube());
        const { wem, get, set } = moduleWith(type, { ...inputsFor(type, inWEM), [off]: false });
        const before = wem();
        edit(inWEM);
        assert.deepEqual([wem() !== before, get("hasValidOutput")], [flag !== off, flag !== off]);
        set({ inWEM });
        assert(get("hasValidOutput"));
      }
    }
  }
});

Deno.test("WEMMerge does not leave out a mesh whose module is cleared", () => {
  const { context, field, get } = moduleWith("WEMMerge", { inWEM: wemOf(cube()) });
  const source = context.addModule("WEMInitialize");
  field("inWEM1").connectFrom(source.field("outWEM"));
  source.field("clear").touch();
  captureLog(() => assert.match(get("statusMessage"), /inWEM1 is empty. .*WEMInitialize.apply/));
});

Deno.test("parameters that would give NaN or an impossible colour are refused", () => {
  const inWEM = wemOf(cube()), input0 = PagedImage.from({ data: [0, 1], extent: [2] });
  assertFails("WEMImageSliceIntensityProfile", { input0, scaleFactor: Infinity }, /finite/);
  assertFails("WEMModify", { inWEM, nodeValueMode: "Multiply", nodeValue: Infinity }, /finite/);
  assertFails("WEMModify", { inWEM, clampNodeMinValue: true, minClampValue: Infinity }, /least/);
  assertFails("WEMModify", { inWEM, setNodeColor: true, nodeColor: [255, 0, 0] }, /from 0 to 1/);
});

Deno.test("WEMModify says so when it passes over selectedWEMs", () => {
  const log = captureLog(() => run("WEMModify", { inWEM: wemOf(cube()), selectedWEMs: "0" }));
  assert.match(log.join(), /switch modifyAllPatches off/);
});
