import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { CurveList } from "../../../modules/geometry/curves/curves.ts";
import { createContext } from "../../../modules/scripting/context.ts";
import { inTempFolder } from "../../formats/support.ts";
import { captureLog } from "../../support/log.ts";
import { list, run } from "../markers/support.ts";

Deno.test("SaveBase writes on request, in the extension's format, and LoadBase reads on request", () =>
  inTempFolder((folder) => {
    const context = createContext();
    const [saver, loader] = [context.addModule("SaveBase"), context.addModule("LoadBase")];
    const markers = list([{ pos: [1, 2, 3], name: "tip" }]);
    saver.field("inObject").setObject(markers);
    saver.field("useBaseDir").value = true;
    saver.field("baseDir").value = folder;
    for (
      const [name, format, start] of [["a", "Auto", "<?xml"], ["a.csv", "Auto", "x,y,z"], [
        "b.csv",
        "XML",
        "<?xml",
      ]] as const
    ) {
      saver.field("filename").value = name;
      saver.field("format").value = format;
      loader.field("filename").value = `${folder}/${name}`;
      assert.match(saver.field("status").value, /touch SaveBase.save/);
      assert.throws(() => Deno.statSync(`${folder}/${name}`), Deno.errors.NotFound);
      saver.field("save").touch();
      assert(Deno.readTextFileSync(`${folder}/${name}`).startsWith(start));
      assert.equal(loader.field("outObject").object(), null);
      loader.field("load").touch();
      assert.deepEqual(loader.field("outObject").object()?.getMarkers(), markers.getMarkers());
    }
    assert.equal(loader.field("upToDate").value, true);
    loader.field("delete").touch();
    assert.deepEqual([loader.field("outObject").object(), loader.field("upToDate").value], [
      null,
      false,
    ]);
  }));

Deno.test("autoSave follows the input, and allowOverwrite guards a file", () =>
  inTempFolder((folder) => {
    const [saver, markers, file] = [
      createContext().addModule("SaveBase"),
      list([]),
      `${folder}/a.txt`,
    ];
    saver.field("filename").value = file;
    saver.field("autoSave").value = true;
    saver.field("inObject").setObject(markers);
    markers.add([1, 2, 3]);
    saver.field("autoSave").value = false;
    markers.add([4, 5, 6]);
    saver.field("allowOverwrite").value = false;
    assert.match(captureLog(() => saver.field("save").touch())[0], /a\.txt: The file exists/);
    assert.equal(Deno.readTextFileSync(file), "[(1 2 3) #1]");
  }));

Deno.test("SaveBase writes curves, and refuses other objects", () =>
  inTempFolder((folder) => {
    const saver = createContext().addModule("SaveBase");
    saver.field("filename").value = `${folder}/a.csv`;
    saver.field("inObject").setObject(CurveList.from([{ y: [5], title: "depth" }]));
    saver.field("save").touch();
    assert.equal(Deno.readTextFileSync(`${folder}/a.csv`), "x,depth\n0,5\n");
    saver.field("inObject").setObject(new Map());
    assert.match(
      captureLog(() => saver.field("save").touch())[0],
      /needs an XMarkerList, CurveList, Table or CSOList, got a Map/,
    );
  }));

Deno.test("LoadBase passes its options on, and reports a file that it cannot read", () =>
  inTempFolder((folder) => {
    const values = { autoUpdate: "AutoUpdate", filename: `${folder}/a.tsv` };
    Deno.writeFileSync(values.filename, Buffer.from("7\t1,234\t2\t3\t\xcd\xee\xf1\n", "latin1"));
    const options = {
      space: "RAS",
      columns: "id, x, y, z, name",
      decimal: ",",
      encoding: "windows-1251",
    };
    const { id, x, name } = run("LoadBase", { ...values, ...options })("outObject").getMarker(0);
    assert.deepEqual([id, x, name], [7, -1.234, "Нос"]);
    captureLog(() =>
      assert.match(run("LoadBase", values)("status"), /a\.tsv, line 1: .*ambiguous/)
    );
  }));

Deno.test("LoadBase's format XML takes nothing else, and Binary is refused", () =>
  inTempFolder((folder) => {
    const loader = createContext().addModule("LoadBase");
    const status = (format: "Auto" | "XML" | "Binary", content: string) => {
      Deno.writeTextFileSync(`${folder}/a`, content);
      loader.field("filename").value = `${folder}/a`;
      loader.field("format").value = format;
      captureLog(() => loader.field("load").touch());
      return loader.field("status").value;
    };
    const xml = "<MeVis-XML-Data-v1.0><XMarkerList/></MeVis-XML-Data-v1.0>";
    assert.match(status("Auto", "1,2,3"), /Loaded 1/);
    assert.match(status("XML", xml), /Loaded 0/);
    assert.match(status("XML", "1,2,3"), /not XML/);
    assert.match(status("Binary", xml), /binary format is not read/);
  }));
