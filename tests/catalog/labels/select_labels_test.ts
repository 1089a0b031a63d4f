import assert from "node:assert/strict";
import { PagedImage } from "fieldbook";
import { seededRandom } from "../../support/random.ts";
import { run } from "./support.ts";

const labels = {
  1: "Left-Kidney",
  2: "right kidney",
  3: { name: "Liver", color: "#ff0000" },
  4: "Liver vein",
  5: "T1",
  6: "T10",
  9: "Absent",
};
const input0 = PagedImage.from({ data: [0, 1, 2, 3, 4, 5, 6, NaN], extent: [8], labels });
const select = (labels: string, merge = "None") => run("SelectLabels", { input0, labels, merge });

Deno.test("SelectLabels takes a whole name first, and else whole words in any case", () => {
  assert.deepEqual([...select("KIDNEY").output0.data], [0, 1, 2, 0, 0, 0, 0, 0]);
  assert.deepEqual([...select("liver; T1").output0.data], [0, 0, 0, 3, 0, 5, 0, 0]);
  assert.deepEqual([...select("left kidney").output0.labels.keys()], [1]);
});

Deno.test("SelectLabels names merged labels after their terms, and keeps a lone one's colour", () => {
  const { output0, log } = select("Liver, Kidney, 3-5", "EachTerm");
  assert.deepEqual([...output0.data], [0, 2, 2, 1, 3, 3, 0, 0]);
  assert.deepEqual([...output0.labels.values()], [
    { name: "Liver", color: [1, 0, 0] },
    { name: "Kidney" },
    { name: "3-5" },
  ]);
  assert.equal(log, "");
  const mask = select("Liver, Kidney", "All").output0;
  assert.deepEqual(mask.data, Uint8Array.of(0, 1, 1, 1, 0, 0, 0, 0));
  assert.deepEqual([...mask.labels], [[1, { name: "Liver, Kidney" }]]);
});

Deno.test("SelectLabels agrees with a test of each voxel, also for over 255 terms", () => {
  const random = seededRandom(3), value = () => Math.floor(700 * random()) - 100;
  const data = Int16Array.from({ length: 2000 }, value);
  const ranges = Array.from({ length: 300 }, value).map((low, i) => [low, low + i % 3]);
  const { output0 } = run("SelectLabels", {
    input0: PagedImage.from({ data, extent: [10, 10, 10, 1, 2] }),
    labels: ranges.map((range) => range.join("-")).join(),
    merge: "EachTerm",
  });
  const termOf = (v: number) => v && ranges.findIndex(([low, high]) => low <= v && v <= high) + 1;
  assert.deepEqual([...output0.data], [...data].map(termOf));
});

Deno.test("SelectLabels refuses slips, and warns of a term without voxels", () => {
  assert.throws(() => select("Livre"), /Did you mean "Liver"/);
  assert.throws(() => select("*"), /Unknown label/);
  assert.throws(() => select(" , "), /labels is empty/);
  assert.throws(() => select("5-3"), /must rise/);
  assert.match(select("1, Absent, 77").log, /No voxel is left for "Absent", "77"/);
  const grey = PagedImage.from({ data: [0.5], extent: [1] });
  assert.throws(() => run("SelectLabels", { input0: grey, labels: "1 2" }), /Put commas/);
  assert.throws(() => run("SelectLabels", { input0: grey, labels: "1" }), /holds 0.5/);
});

Deno.test("SelectLabels takes a whole name with commas as one term", () => {
  const labels = { 1: "Gyrus, anterior", 2: "Gyrus, posterior", 3: "Horn, anterior", 4: "Gyrus" };
  const input0 = PagedImage.from({ data: [1, 2, 3, 4], extent: [4], labels });
  const terms = (labels: string) => [
    ...run("SelectLabels", { input0, labels, merge: "EachTerm" }).output0.data,
  ];
  assert.deepEqual(terms("Gyrus, anterior"), [1, 0, 0, 0]);
  assert.deepEqual(terms("horn,anterior; Gyrus, posterior, Gyrus"), [0, 2, 1, 3]);
  assert.deepEqual(terms("anterior, Gyrus"), [1, 0, 1, 2]);
});

Deno.test("SelectLabels does not name a merger after its only named member", () => {
  const input0 = PagedImage.from({ data: [1, 2, 3], extent: [3], labels: { 1: "Liver" } });
  const { output0 } = run("SelectLabels", { input0, labels: "1-3", merge: "All" });
  assert.deepEqual([...output0.labels], [[1, { name: "1-3" }]]);
});
