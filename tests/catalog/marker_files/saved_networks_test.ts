import { createContext, loadNetwork, saveNetwork } from "fieldbook";
import assert from "node:assert/strict";
import { inTempFolder } from "../../formats/support.ts";

Deno.test("a saved network keeps a container's own list if it is persistent", () =>
  inTempFolder((folder) => {
    for (const persistent of [true, false]) {
      const context = createContext();
      const container = context.addModule("XMarkerListContainer", "Points");
      container.field("persistent").value = persistent;
      const markers = container.field("outXMarkerList").object()!;
      markers.add([0.1, 2, 3, 0, 4, 0], [0, 0, 1], 5, 'left, "upper"');
      saveNetwork(context, `${folder}/a.mlab`);
      const loaded = loadNetwork(`${folder}/a.mlab`).field("Points.outXMarkerList").object();
      assert.deepEqual(loaded.getMarkers(), persistent ? markers.getMarkers() : []);
    }
  }));

Deno.test("loading a network does not set off autoSave, but the next edit does", () =>
  inTempFolder((folder) => {
    Deno.writeTextFileSync(
      `${folder}/a.mlab`,
      `module SaveBase { fields { filename = "$(NETWORK)/out.txt" autoSave = TRUE } }
       module XMarkerListContainer { fields { instanceName = Points listString = "[(1 2 3)]" } }
       connections { SaveBase.inObject = Points.outXMarkerList }`,
    );
    const context = loadNetwork(`${folder}/a.mlab`);
    assert.equal(context.field("Points.numItems").value, 1);
    assert.deepEqual([...Deno.readDirSync(folder)].map(({ name }) => name), ["a.mlab"]);
    context.field("Points.name").value = "tip";
    assert.equal(Deno.readTextFileSync(`${folder}/out.txt`), "[(1 2 3) #1 :tip]");
  }));
