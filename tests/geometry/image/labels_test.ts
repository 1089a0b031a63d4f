import assert from "node:assert/strict";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";

const labelled = (labels: unknown) =>
  PagedImage.from({ data: [1, 2], extent: [2], labels: labels as never });

Deno.test("labels are names or records, by rising value", () => {
  const { labels } = labelled({ 2: { name: "B", color: "#ff0000" }, [-1]: "A", 3: {} });
  assert.deepEqual([...labels], [
    [-1, { name: "A" }],
    [2, { name: "B", color: [1, 0, 0] }],
    [3, { name: "" }],
  ]);
  assert.deepEqual(labelled(labels).labels, labels);
  assert.equal(labelled(undefined).labels.size, 0);
});

Deno.test("withLabels replaces the names, and shares the voxels", () => {
  const image = labelled({ 1: "A" }), renamed = image.withLabels({ 2: "B" });
  assert.deepEqual([...renamed.labels], [[2, { name: "B" }]]);
  assert.deepEqual([...image.labels.keys()], [1]);
  assert.equal(renamed.data, image.data);
  assert.throws(() => image.withLabels(undefined as never), /labels must be a record/);
});

Deno.test("withData keeps the grid, and drops the names", () => {
  const image = labelled({ 1: "A" }), other = image.withData([7, 8]);
  assert.deepEqual([[...other.data], other.labels.size], [[7, 8], 0]);
  assert.deepEqual(other.imageExtent(), image.imageExtent());
  assert.throws(() => image.withData([7]), /does not fit 1 voxel/);
  assert.throws(() => image.withData(undefined as never), TypeError);
});

Deno.test("labels stay only as long as the values do", () => {
  const image = labelled({ 1: "A" });
  assert.equal(image.with({ extent: [1, 2] }).labels.size, 1);
  assert.equal(image.with({ data: image.data }).labels.size, 1);
  assert.equal(image.with({ data: [2, 4] }).labels.size, 0);
  assert.equal(image.with({ data: [2, 1], labels: image.labels }).labels.size, 1);
});

Deno.test("wrong labels are refused with the cause", () => {
  assert.throws(() => labelled({ Liver: 1 }), /whole voxel values, got "Liver"/);
  assert.throws(() => labelled({ 1: { colour: "#000000" } }), /"color"/);
  assert.throws(() => labelled({ 1: { color: [255, 0, 0] } }), /from 0 to 1/);
  assert.throws(() => labelled({ 1: 5 }), /labels\[1\] must be a name/);
  assert.throws(() => labelled("Liver"), /must be a record/);
});
