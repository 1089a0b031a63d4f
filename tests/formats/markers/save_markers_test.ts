import * as fc from "fast-check";
import assert from "node:assert/strict";
import { loadMarkers } from "../../../modules/formats/markers/load_markers.ts";
import { saveMarkers } from "../../../modules/formats/markers/save_markers.ts";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { fuzz } from "../../support/fuzz.ts";
import { captureLog } from "../../support/log.ts";
import { inTempFolder } from "../support.ts";
import { read } from "./support.ts";

const COMPLETE = [".xml", ".txt", ".mrk.json", ".csv", ".tsv"];
const SAMPLE = XMarkerList.from([
  { pos: [1.5, -2.25, 30], name: "Näsion" },
  { pos: [4, 5, 6, 1, 2, 3], vec: [0.5, -1, 1], type: 2, name: "left, ear", id: 9 },
]);

const savedText = (list: XMarkerList, extension: string, options = {}) =>
  inTempFolder((folder) => {
    saveMarkers(list, `${folder}/points${extension}`, options);
    return Deno.readTextFileSync(`${folder}/points${extension}`);
  });

Deno.test("any list comes back unchanged from each format", async () => {
  const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true })).map((
    v,
  ) => v + 0);
  const numbers = (count: number) => fc.array(number, { minLength: count, maxLength: count });
  const unit = fc.constantFrom(
    ..."=+-@'\"\\,;|\t\n #:()[]<&>1.äx😀",
    "x y z",
    "1;2;3;4",
    "Total",
    "]]>",
  );
  const marker = fc.record({
    pos: numbers(6),
    vec: numbers(3),
    type: fc.integer(),
    id: fc.nat(1e6),
    name: fc.string({ unit, maxLength: 6 }),
  });
  await fc.assert(
    fc.property(fc.array(marker, { maxLength: 5 }), (markers) => {
      const list = XMarkerList.from(markers);
      for (const extension of COMPLETE) {
        assert.deepEqual(
          read(savedText(list, extension)).getMarkers(),
          list.getMarkers(),
          extension,
        );
      }
      assert.deepEqual(
        read(savedText(list, ".fcsv")).getMarkers().map((m) => [m.x, m.y, m.z, m.id, m.name]),
        list.getMarkers().map((m) => [m.x, m.y, m.z, m.id, m.name.replace(/\n+/g, " ")]),
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("names that a spreadsheet would run stay text in a table", () => {
  const names = ["=1+1", "+1", "-1", "@A1", " =1", "'=1", "'tis"];
  const text = savedText(
    XMarkerList.from(names.map((name) => ({ pos: [-1, 0, 0], name }))),
    ".csv",
  );
  assert.deepEqual(text.split("\n").slice(1, -1).map((line) => line.split(",")[3]), [
    "'=1+1",
    "'+1",
    "'-1",
    "'@A1",
    "' =1",
    "''=1",
    "'tis",
  ]);
  assert.deepEqual(read(text).getMarkers().map(({ name }) => name), names);
});

Deno.test("a marker that is the mean of the others, and named so, comes back", () => {
  const list = XMarkerList.from([[0, 0, 0], [2, 4, 6], { pos: [1, 2, 3], name: "mean" }]);
  assert.deepEqual(read(savedText(list, ".csv")).getMarkers(), list.getMarkers());
});

Deno.test("RAS is written on request, and declared", () => {
  assert.match(
    savedText(SAMPLE, ".csv", { space: "RAS" }),
    /r,a,s,.*\n.*\n-4,-5,6,"left, ear",2,9,-0.5,1,1,1,2,3\n/,
  );
  for (const extension of [".csv", ".mrk.json"]) {
    assert.deepEqual(
      read(savedText(SAMPLE, extension, { space: "RAS" })).getMarkers(),
      SAMPLE.getMarkers(),
    );
  }
  assert.match(savedText(SAMPLE, ".fcsv", { space: "RAS" }), /= RAS\n.*\n10,-1.5,2.25,30,/);
  assert.throws(() => savedText(SAMPLE, ".xml", { space: "RAS" }), /cannot declare RAS/);
});

Deno.test("gzip is transparent, content decides, and errors name the file", () =>
  inTempFolder((folder) => {
    saveMarkers(SAMPLE, `${folder}/a.CSV.gz`, { format: "xml" });
    assert.deepEqual(loadMarkers(`${folder}/a.CSV.gz`).getMarkers(), SAMPLE.getMarkers());
    Deno.writeTextFileSync(`${folder}/b.csv`, "x,y,z\n1,2,a\n");
    assert.throws(() => loadMarkers(`${folder}/b.csv`), /b\.csv, line 2: z must/);
    assert.throws(
      () => loadMarkers(`${folder}/b.csv`, { spaec: "RAS" } as never),
      /Did you mean "space"/,
    );
    assert.throws(() => saveMarkers(SAMPLE, `${folder}/c.stl`), /saved as \.xml/);
    Deno.writeTextFileSync(`${folder}/d.csv`, "l,p,s,defined\n0,0,0,0\n1,2,3,1\n");
    assert.match(captureLog(() => loadMarkers(`${folder}/d.csv`))[0], /d\.csv: Left out 1 point/);
  }));

Deno.test("a failed save leaves the old file whole", () =>
  inTempFolder((folder) => {
    Deno.writeTextFileSync(`${folder}/a.xml`, "old");
    assert.throws(() => saveMarkers(SAMPLE, `${folder}/a.xml`, { nodeName: "<a>" }), /XML element/);
    assert.equal(Deno.readTextFileSync(`${folder}/a.xml`), "old");
  }));

Deno.test("a mutated file is refused or gives sound markers", () => {
  for (const extension of [...COMPLETE, ".fcsv"]) {
    fuzz(savedText(SAMPLE, extension), (bytes) => {
      const { positions, vectors, ctu, ids } = read(bytes, {}, extension).columns;
      assert([...positions, ...vectors, ...ctu].every(Number.isFinite));
      assert.equal(new Set(ids).size, ids.length);
    }, { runs: 200 });
  }
});
