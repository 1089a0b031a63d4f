import assert from "node:assert/strict";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { awkwardMatrix, imageOf } from "./grids.ts";

Deno.test("sample reproduces a linear function on any grid, and a voxel at its centre", () => {
  const random = seededRandom(1), linear = ([x, y, z]: number[]) => 3 * x - 2 * y + z / 2 + 7;
  for (let run = 0; run < 20; run++) {
    const image = imageOf([5, 4, 3], awkwardMatrix(random), linear);
    const voxel = [4, 3, 2].map((n) => 0.5 + n * random()), index = voxel.map(Math.floor);
    const point = image.mapVoxelToWorld(voxel);
    assertClose(image.sample(point), [linear(point)]);
    assert.equal(image.sample([point], { interpolation: "nearest" })[0], image.getVoxel(index));
    const centre = image.mapVoxelToWorld(index.map((i) => i + 0.5));
    assert.equal(image.sample(XMarkerList.from([centre]))[0], image.getVoxel(index));
  }
});

Deno.test("sample is level in the outer half voxel, and NaN or `outside` beyond it", () => {
  const image = PagedImage.from({ data: [10, 20], extent: [2] });
  const points = [-0.01, 0, 0.25, 1, 2, 2.01].map((x) => [x, 0.1, 0.9]);
  assert.deepEqual([...image.sample(points)], [NaN, 10, 10, 15, 20, NaN]);
  assert.deepEqual(
    [...image.sample(points, { outside: -1, interpolation: "nearest" })],
    [-1, 10, 10, 20, 20, -1],
  );
  assert.equal(image.sample([]).length, 0);
});

Deno.test("a NaN or infinite voxel reaches only the points that it has weight in", () => {
  const voxelToWorld = awkwardMatrix(seededRandom(2));
  const image = PagedImage.from({ data: [NaN, 1, Infinity], extent: [3], voxelToWorld });
  const points = [1.4, 1.5, 1.6, 2.5].map((x) => image.mapVoxelToWorld([x, 0.5, 0.5]));
  assert.deepEqual([...image.sample(points)], [NaN, 1, Infinity, Infinity]);
});

Deno.test("sample does not mix named labels unless told to, and reads any volume", () => {
  const image = PagedImage.from({
    data: [1, 3, 5, 7],
    extent: [2, 1, 1, 1, 2],
    labels: { 1: "A" },
  });
  const at = [0.9, 0.5, 0.5];
  assert.deepEqual([...image.sample(at), ...image.sample(at, { t: 1 })], [1, 5]);
  assertClose(image.sample(at, { interpolation: "linear" }), [1.8]);
  assert.throws(() => image.sample(at, { t: 2 }), /no time point 2/);
  assert.throws(() => image.sample(at, { interpolation: "Linear" as never }), /"linear"/);
  assert.throws(() => image.sample(at, { outsid: 0 } as never), /"outside"/);
  assert.throws(() => image.sample([[0, NaN, 0]]), /finite/);
});

Deno.test("getVoxel takes an index as numbers or as a list, and refuses one that is none", () => {
  const image = PagedImage.from({ data: [...Array(24).keys()], extent: [2, 3, 2, 1, 2] });
  assert.deepEqual([image.getVoxel(1, 2), image.getVoxel([1, 1, 1, 0, 1])], [5, 21]);
  assert.throws(() => image.getVoxel(2, 0, 0), /no voxel \(2, 0, 0\) in an image of 2 × 3/);
  assert.throws(() => image.getVoxel(-1), RangeError);
  assert.throws(() => image.getVoxel([0.5, 0, 0]), /whole numbers/);
});
