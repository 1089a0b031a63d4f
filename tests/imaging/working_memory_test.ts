import assert from "node:assert/strict";
import { PagedImage } from "../../modules/geometry/image/paged_image.ts";
import { discard } from "../../modules/imaging/working_memory.ts";
import { seededRandom } from "../support/random.ts";
import { imageFrom } from "./modules.ts";
import { randomVoxels } from "./volumes.ts";

Deno.test("doubles, which are filtered slab by slab, give what bytes give at once", () => {
  const bytes = randomVoxels(seededRandom(2), "unsigned int8", 7 * 6 * 53), extent = [7, 6, 53];
  for (
    const borderHandling of [
      "NoPad",
      "PadSrcFill",
      "PadDstFill",
      "PadDstFillWithOrig",
      "PadSrcClamp",
    ]
  ) {
    const values = { kernelX: 3, kernelY: 2, kernelZ: 4, borderHandling, fillValue: 200 };
    const [whole, slabs] = [bytes, Float64Array.from(bytes)]
      .map((data) =>
        imageFrom("Morphology", { input0: PagedImage.from({ data, extent }), ...values })
      );
    assert.deepEqual([...slabs.data], [...whole.data]);
    assert.deepEqual(slabs.imageExtent(), whole.imageExtent());
    assert.deepEqual(slabs.voxelToWorldMatrix(), whole.voxelToWorldMatrix());
  }
});

Deno.test("slabs along time keep the texts of their time points", () => {
  const t = Array.from({ length: 30 }, (_, i) => `${i} s`), data = new Float64Array(4 * 4 * 30);
  const input0 = PagedImage.from({ data, extent: [4, 4, 1, 1, 30], dimensionInfo: { t } });
  for (const [kernelT, expected] of [[1, t], [3, t.slice(1, -1)]] as const) {
    const { dimensionInfo } = imageFrom("Morphology", { input0, kernelT, borderHandling: "NoPad" });
    assert.deepEqual(dimensionInfo.t, expected);
  }
});

Deno.test("a Gaussian of int32 in slabs is that of doubles, rounded", () => {
  const data = randomVoxels(seededRandom(3), "int32", 12 * 12 * 70, -1e9, 1e9);
  const [slabs, whole] = [data, Float64Array.from(data)].map((data) =>
    imageFrom("GaussSmoothing", { input0: PagedImage.from({ data, extent: [12, 12, 70] }) }).data
  );
  assert.deepEqual(slabs, Int32Array.from(whole, Math.round));
});

Deno.test("only large arrays are freed by hand", () => {
  const arrays = [new Uint8Array(100), new Uint8Array(16 << 20)];
  discard(...arrays);
  assert.deepEqual(arrays.map(({ length }) => length), [100, 0]);
});
