import assert from "node:assert/strict";
import type { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { list, run } from "./support.ts";

const inMarkerList = list([
  { name: "a", pos: [0, 0, 0, 0, 1, 0], vec: [0, 2, 0], type: 1, id: 3 },
  { name: "b", pos: [-5, 1, 2], vec: [-3, 0, 0], type: 0, id: 4 },
  { name: "c", pos: [9, 3, 1], vec: [0, 0, 1], type: 1, id: 1 },
  { name: "d", pos: [4, 1, 2], type: -1, id: 2 },
]);
const sorted = (values: object): XMarkerList =>
  run("XMarkerListSort", { inMarkerList, ...values })("outMarkerList");
const names = (values: object) => sorted(values).columns.names.join("");

Deno.test("each sort mode orders by its key, and ties keep their order", () => {
  const expected = {
    "XYZCTU-Cell": "cbda",
    "Distance to Point": "dcab",
    "X": "badc",
    "Y": "abdc",
    "Z": "acbd",
    "Time Point": "bcda",
    "Vector Length": "dcab",
    "Type": "dbac",
    "Id": "cdab",
  };
  for (const [sortMode, order] of Object.entries(expected)) {
    assert.equal(names({ sortMode, point: [6, 0, 0] }), order, sortMode);
  }
  assert.equal(names({ descending: true }), "adbc");
  assert.equal(names({ sortMode: "Type", descending: true }), "acbd");
  assert.deepEqual(sorted({}).getMarker(3), inMarkerList.getMarker(0));
  assert.equal(sorted({ inMarkerList: list([]) }).size(), 0);
});
