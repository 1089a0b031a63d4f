import assert from "node:assert/strict";
import { LocalWEMLoad, WEMLoad, WEMSave } from "../../../modules/catalog/mesh_files/mod.ts";
import { createContext } from "../../../modules/scripting/context.ts";
import { facesOf, richMesh } from "../../formats/mesh/support.ts";
import { inTempFolder } from "../../formats/support.ts";
import { captureLog } from "../../support/log.ts";

const TILE = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvn 1 0 0\nf 1//1 2//1 3//1 4//1\n";

Deno.test("each field of WEMLoad shapes the mesh", () =>
  inTempFolder((folder) => {
    Deno.writeTextFileSync(`${folder}/tile.obj`, TILE);
    const load = createContext().addModule(WEMLoad), wem = () => load.field("outWEM").object()!;
    load.field("filename").value = `${folder}/tile.obj`;
    assert.deepEqual([wem().getName(), wem().patches[0].getNodeNormalAt(0)], ["tile", [1, 0, 0]]);
    assert.deepEqual([load.field("status").value, load.field("loadingOK").value], [
      "Loaded 4 nodes and 1 face",
      true,
    ]);
    load.field("mirrorFaces").value = load.field("shouldComputeNormals").value = true;
    assert.deepEqual([facesOf(wem().patches[0]), wem().patches[0].getNodeNormalAt(0)], [[[
      0,
      3,
      2,
      1,
    ]], [0, 0, -1]]);
    load.field("space").value = "RAS";
    assert.deepEqual(wem().patches[0].getNodePositionAt(2), [-1, -1, 0]);
    load.field("triangulateFaces").value = true;
    assert.equal(wem().getNumFaces(), 2);
    load.field("triangulationMode").value = "Center node";
    assert.equal(wem().getNumFaces(), 4);
    load.field("label").value = "floor";
    load.field("overwriteLabelDescription").value = true;
    assert.equal(wem().getName(), "floor");
  }));

Deno.test("WEMLoad says when it has no file, reads again on apply, and reports a broken file", () =>
  inTempFolder((folder) => {
    const load = createContext().addModule(WEMLoad), path = `${folder}/a.obj`;
    captureLog(() => assert.match(load.field("status").value, /file name is empty/));
    Deno.writeTextFileSync(path, TILE);
    load.field("filename").value = path;
    assert.equal(load.field("outWEM").object()!.getNumFaces(), 1);
    Deno.writeTextFileSync(path, `${TILE}f 1 2 9`);
    const lines = captureLog(() => {
      load.field("apply").touch();
      assert.deepEqual([load.field("outWEM").object(), load.field("loadingOK").value], [
        null,
        false,
      ]);
    });
    assert.equal(lines.length, 1);
    assert.match(load.field("status").value, /a\.obj, line 7: A face names vertex 9/);
  }));

Deno.test("WEMSave writes on its trigger only, and LocalWEMLoad reads that back", () =>
  inTempFolder((folder) => {
    const context = createContext(), writer = context.addModule(WEMSave);
    captureLog(() => writer.field("save").touch());
    assert.match(writer.field("status").value, /inWEM/);
    writer.field("inWEM").setObject(richMesh());
    writer.field("filename").value = `${folder}/a_0.5`;
    writer.field("fileType").value = "ASCII Stanford Polygon File Format (.ply)";
    writer.field("space").value = "RAS";
    assert.deepEqual([...Deno.readDirSync(folder)], []);
    writer.field("save").touch();
    assert.equal(writer.field("status").value, `Saved ${folder}/a_0.5.ply`);
    assert.match(
      Deno.readTextFileSync(`${folder}/a_0.5.ply`),
      /format ascii.*SPACE=RAS.*\n-0\.1 -20\.2 300\.3/s,
    );

    const load = context.addModule(LocalWEMLoad);
    load.field("name").value = `${folder}/a_0.5.ply`;
    assert.deepEqual(load.field("outWEM").object()!.toTriangles(), richMesh().toTriangles());
    assert.equal(load.field("trueName").value, `${folder}/a_0.5.ply`);

    writer.field("filename").value = `${folder}/a.wem`;
    captureLog(() => writer.field("save").touch());
    assert.match(writer.field("status").value, /A mesh is saved as/);
  }));
