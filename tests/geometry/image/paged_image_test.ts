import assert from "node:assert/strict";
import * as fc from "fast-check";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { scaling } from "../../../modules/math/matrix.ts";
import { assertClose } from "../../support/assert.ts";

Deno.test("PagedImage shares typed voxels, copies plain ones, and hands out copies of the rest", () => {
  const data = Uint16Array.of(1, 2);
  const image = PagedImage.from({ data, extent: [1, 2] });
  assert.equal(image.data, data);
  image.imageExtent()[0] = image.voxelToWorldMatrix()[0][0] = image.valueRange()[0] = 9;
  assert.deepEqual(
    [image.dataType(), image.imageExtent(), image.voxelSize(), image.valueRange()],
    ["unsigned int16", [1, 2, 1, 1, 1, 1], [1, 1, 1], [1, 2]],
  );
  assert.equal(PagedImage.from({ data: [0.1], extent: [1] }).data[0], 0.1);
});

Deno.test("PagedImage's range leaves out what is not finite", () => {
  const rangeOf = (data: number[]) => PagedImage.from({ data, extent: [data.length] }).valueRange();
  assert.deepEqual(rangeOf([NaN, Infinity, 3, -Infinity, -2]), [-2, 3]);
  assert.deepEqual(rangeOf([NaN, Infinity]), [0, 0]);
});

Deno.test("PagedImage maps column vectors both ways", () => {
  const voxelToWorld = [[0, -2, 0, 10], [3, 0, 0, 20], [0, 0, 4, 30], [0, 0, 0, 1]];
  const image = PagedImage.from({ data: [0], extent: [1], voxelToWorld });
  assertClose(image.mapVoxelToWorld([1, 2, 3]), [6, 23, 42]);
  assertClose(image.mapWorldToVoxel([6, 23, 42]), [1, 2, 3]);
  assertClose(image.voxelSize(), [3, 2, 4]);
  const flat = image.with({ voxelToWorld: scaling([1, 0, 1]) });
  assert.throws(() => flat.mapWorldToVoxel([0, 0, 0]), /no inverse/);
});

Deno.test("a tile holds exactly the voxels of its box, in order", async () => {
  const data = Array.from({ length: 3 ** 6 }, (_, i) => i);
  const image = PagedImage.from({ data, extent: new Array(6).fill(3) });
  const ends = fc.tuple(fc.nat(3), fc.nat(3)).map((pair) => pair.toSorted());
  const property = fc.property(fc.array(ends, { minLength: 6, maxLength: 6 }), (box) => {
    const spans = box.map(([from, to]) => from === to ? [1, 3] : [from, to]);
    const inside = (i: number) =>
      spans.every(([from, to], a) =>
        Math.floor(i / 3 ** a) % 3 >= from && Math.floor(i / 3 ** a) % 3 < to
      );
    const sizes = spans.map(([from, to]) => to === 3 ? image.UseImageExtent : to - from);
    assert.deepEqual([...image.getTile(spans.map(([from]) => from), sizes)], data.filter(inside));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
  assert.equal(image.getTile([0], [0]).length, 0);
  assert.throws(() => image.getTile([2], [2]), /leaves the image/);
});

Deno.test("PagedImage.from names what is wrong", () => {
  const from = (input: object) => () => PagedImage.from({ data: [1], extent: [1], ...input });
  assert.throws(from({ extent: [2, 3] }), /2 × 3 × 1 × 1 × 1 × 1 does not fit 1 voxels/);
  assert.throws(from({ extent: [-1, -1] }), /does not fit/);
  assert.throws(from({ extent: [0.5, 2] }), /whole numbers/);
  assert.throws(from({ data: new BigInt64Array(1) }), /data must be numbers or one of Int8Array/);
  assert.throws(from({ voxelToWorld: [[1, 0, 0, 0]] }), /4 rows/);
  assert.throws(from({ extend: [1] }), /Did you mean "extent"/);
});

Deno.test("a transposed world matrix is refused, and rounding in the last row is undone", () => {
  const withRow = (last: number[]) =>
    PagedImage.from({
      data: [1],
      extent: [1],
      voxelToWorld: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], last],
    });
  assert.throws(() => withRow([10, 20, 30, 1]), /origin belongs in the last column/);
  assert.deepEqual(withRow([1e-17, 0, 0, 1 - 1e-16]).voxelToWorldMatrix()[3], [0, 0, 0, 1]);
});

Deno.test("gaps in the voxels and wrong dimension texts are refused", () => {
  assert.throws(() => PagedImage.from({ data: new Array(2), extent: [2] }), /undefined at 0/);
  const withInfo = (dimensionInfo: object) =>
    PagedImage.from({ data: [1], extent: [1], dimensionInfo });
  assert.throws(() => withInfo({ c: "RED" }), /dimensionInfo.c must be a list of texts/);
  assert.throws(() => withInfo({ z: [] }), /Unknown dimensionInfo option "z"/);
});
