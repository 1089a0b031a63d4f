import assert from "node:assert/strict";
import { saveMarkers } from "../../../modules/formats/markers/save_markers.ts";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { runPython } from "../../support/python.ts";

const READERS = `
import csv, json, xml.etree.ElementTree as xml
text = lambda name: open(f"{data}/{name}", encoding="utf-8-sig", newline="")
numbers = lambda words: [float(word) for word in words]
table = lambda name, mark: [
    [row["name"], numbers(row[axis] for axis in "xyz")] for row in csv.DictReader(text(name), delimiter=mark)]
result = [
    table("a.csv", ","),
    table("a.tsv", "\\t"),
    [[row[11], numbers(row[1:4])] for row in csv.reader(text("a.fcsv")) if row[0][0] != "#"],
    [[p["label"], p["position"]] for p in json.load(text("a.mrk.json"))["markups"][0]["controlPoints"]],
    [[item.findtext("_BaseItem/name"), numbers(item.findtext("pos").split()[:3])]
     for item in xml.parse(f"{data}/a.xml").iter("Item")],
]`;

Deno.test("Python's own parsers read the names and positions that we write", async () => {
  const expected: [string, number[]][] = [['Näsion, "<&>"', [0.1 + 0.2, -1e-7, 1e21]], ["a\tb", [
    1,
    2,
    3,
  ]]];
  const list = XMarkerList.from(expected.map(([name, pos]) => ({ name, pos })));
  const folder = Deno.makeTempDirSync();
  try {
    const extensions = ["csv", "tsv", "fcsv", "mrk.json", "xml"];
    for (const extension of extensions) saveMarkers(list, `${folder}/a.${extension}`);
    assert.deepEqual(await runPython(READERS, folder), extensions.map(() => expected));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});
