import assert from "node:assert/strict";
import { onSameGrid, requireSameGrid } from "../../../modules/geometry/image/grid.ts";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { multiply, scaling, translation } from "../../../modules/math/matrix.ts";
import { seededRandom } from "../../support/random.ts";
import { awkwardMatrix } from "./grids.ts";

Deno.test("grids that differ by float32 rounding are the same, and no others", () => {
  const random = seededRandom(3), data = new Uint8Array(512 * 300 * 2);
  for (let run = 0; run < 50; run++) {
    const matrix = multiply(translation([0, 0, run * 100]), awkwardMatrix(random));
    const image = PagedImage.from({ data, extent: [512, 300, 2], voxelToWorld: matrix });
    assert(onSameGrid(image, image.with({ voxelToWorld: matrix.flat().map(Math.fround) })));
    for (const change of [translation([0.02, 0, 0]), scaling([1, 1.0001, 1])]) {
      const other = image.with({ voxelToWorld: multiply(matrix, change) });
      assert.throws(() => requireSameGrid(image, other), /input0 and input1.*mm apart.*Reformat/);
    }
  }
});

Deno.test("a grid is x, y and z alone", () => {
  const image = (...extent: number[]) =>
    PagedImage.from({ data: new Uint8Array(extent.reduce((a, b) => a * b)), extent });
  assert(onSameGrid(image(2, 3), image(2, 3, 1, 3, 4)));
  assert.throws(() => requireSameGrid(image(2, 3), image(3, 2)), /2 × 3 × 1 and 3 × 2 × 1 voxels/);
});
