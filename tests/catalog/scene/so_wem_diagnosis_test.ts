import assert from "node:assert/strict";
import { createContext, SoWEMRenderer, WEM } from "fieldbook";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { diagnosisOf } from "../../../modules/scene/nodes/wem_diagnosis.ts";
import { at, itemsOf, make, separator, set } from "../../scene/support.ts";
import { assertClose } from "../../support/assert.ts";

/** A concave quadrilateral in the plane z = 0, and a node that nothing uses. */
const dart = () =>
  WEM.from({
    positions: [[0, 0, 0], [4, 0, 0], [1, 1, 0], [0, 4, 0], [9, 9, 9]],
    faces: [[0, 1, 2, 3]],
  });

function diagnose(wem: WEM | null) {
  const module = createContext().addModule("SoWEMDiagnosis", "Check");
  module.field("inputWEM").setObject(wem);
  const labels = () => [...new Set(flatten(module.object()).items.map((item) => item.label))];
  return { module, node: module.object(), labels };
}

Deno.test("filters thin out the picture and the list, but not the counters or findings", () => {
  const { module, node, labels } = diagnose(dart());
  const counts = () =>
    (["numOrphan", "numBoundary", "numConcave"] as const).map((name) => module.field(name).value);
  assert.deepEqual(counts(), [1, 8, 1]);
  assert.deepEqual(labels(), ["Notices", "Warnings", "Mesh"]);
  const { totals } = flatten(node).diagnosis!;
  for (const field of node.getFields()) if (field.getName().startsWith("show")) field.value = false;
  assert.deepEqual([labels(), counts(), module.field("errorString").value], [
    ["Mesh"],
    [1, 8, 1],
    "",
  ]);
  assert.deepEqual([flatten(node).diagnosis!.kinds, flatten(node).diagnosis!.totals], [
    [],
    totals,
  ]);
  assert.equal(totals.notice, module.field("numNotice").value);
  const [orphan] = module.field("outDiagnosis").object()!.findings({ category: "Orphan" });
  assert.deepEqual([orphan.index, orphan.position], [4, [9, 9, 9]]);
});

Deno.test("the list counts and limits each kind, and places its entries in world space", () => {
  const { node } = diagnose(dart());
  const list = () => flatten(at([10, 0, 0], node)).diagnosis!;
  const kind = (title: string) => list().kinds.find((each) => each.title === title)!;
  assert.deepEqual(kind("Orphan (nodes)"), {
    severity: "warning",
    title: "Orphan (nodes)",
    meaning: diagnosisOf(dart()).groups.find((g) => g.message === "Orphan")!.meaning,
    count: 1,
    entries: [{ subject: "node 4 of patch 0", place: { center: [19, 9, 9], radius: 0 } }],
  });
  const rim = () => [kind("Boundary (edges)").count, kind("Boundary (edges)").entries.length];
  set(node, { maxNumDisplayedErrors: 1 });
  assert.deepEqual(rim(), [4, 1]);
  set(node, { useMaxNumDisplayedErrors: false });
  assert.deepEqual(rim(), [4, 4]);
});

Deno.test("scales, alphas and the elevation shape the marks", () => {
  const { node } = diagnose(dart());
  set(node, {
    scaleNodes: 5,
    scaleEdges: 3,
    nodeAlpha: 0.1,
    edgeAlpha: 0.2,
    faceAlpha: 0.3,
    faceElevation: 2,
  });
  const [dots] = itemsOf(node, "points"), [front, back] = itemsOf(node, "mesh");
  const [edges] = itemsOf(node, "lines").filter((item) => item.positions.length === 8 * 3);
  assertClose([
    dots.size,
    edges.width,
    ...[dots, edges, front].map((item) => item.material.opacity),
  ], [15, 6, 0.1, 0.2, 0.3]);
  assertClose([front.positions[2], back.positions[2]], [2, -2]);
  assert.deepEqual(front.material.color, flatten(node).diagnosis!.colors.notice);
});

Deno.test("a selected primitive stands out and is described", () => {
  const { module, node } = diagnose(dart());
  set(node, { selectedType: 0, selectedEntry: 4 });
  assert.equal(module.field("selectedErrorString").value, "warning: Orphan, node 4 of patch 0");
  assert.deepEqual(
    flatten(node).items.filter((item) => item.highlighted).map((item) => [...item.positions]),
    [[9, 9, 9]],
  );
});

Deno.test("the mesh is drawn once: by a renderer if there is one", () => {
  const inWEM = dart(), { node } = diagnose(inWEM);
  const surfaces = flatten(separator(node, make(SoWEMRenderer, { inWEM }))).items.filter((item) =>
    item.positions === inWEM.patches[0].positions
  );
  assert.deepEqual(surfaces.map((item) => item.label), ["SoWEMRenderer"]);
  assert.deepEqual(flatten(diagnose(null).node).notes, ["Check: inputWEM is not connected"]);
});

Deno.test("a corrupt mesh gives only finite geometry with valid indices", () => {
  const model = createContext().addModule("WEMInitialize");
  model.field("initModel").value = "Corrupt";
  const wem = model.field("outWEM").object()!, [patch] = wem.patches;
  const positions = patch.positions.with(0, NaN), items = patch.faces.items.with(30, 1e6);
  for (
    const broken of [wem, new WEM([patch.with({ positions, faces: { ...patch.faces, items } })])]
  ) {
    const { module, node } = diagnose(broken), list = flatten(node);
    assert(module.field("numFatal").value + module.field("numError").value > 0 && list.bounds);
    for (const item of list.items) {
      assert(item.positions.every(Number.isFinite));
      if ("indices" in item) {
        assert(item.indices.every((index) => 3 * index < item.positions.length));
      }
    }
  }
});
