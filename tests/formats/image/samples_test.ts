import assert from "node:assert/strict";
import { loadImage } from "../../../modules/formats/image/load_image.ts";
import { assertClose } from "../../support/assert.ts";
import { sharedPath, testWithShared } from "../../support/shared.ts";
import { centre } from "./support.ts";

testWithShared("every sample volume reads as independent readers read it", async (t) => {
  const entries = JSON.parse(Deno.readTextFileSync(sharedPath("samples/expected.json")));
  const volumes = entries.filter((entry: { kind: string }) => entry.kind === "volume");
  assert(volumes.length > 0);
  for (const expected of volumes) {
    await t.step(expected.file, () => {
      const image = loadImage(sharedPath(`samples/${expected.file}`));
      const [x, y, z, c, time, u] = image.imageExtent();
      assert.deepEqual([x, y, z, time, c, u], [...expected.extent, 1, 1]);
      const finite = image.data.filter(Number.isFinite) as Float64Array;
      assert.equal(image.data.length - finite.length, expected.nanVoxels ?? 0);
      const near = (actual: number[], wanted: number[], absolute = 1e-5) =>
        wanted.forEach((v, i) => assertClose(actual[i], v, absolute + 2e-5 * Math.abs(v)));
      const mean = finite.reduce((sum, value) => sum + value, 0) / finite.length;
      near([...image.valueRange(), mean], [expected.min, expected.max, expected.mean]);
      near(centre(image), expected.firstVoxelLPS, expected.positionTolerance);
      near(centre(image, x - 1, y - 1, z - 1), expected.lastVoxelLPS, expected.positionTolerance);
    });
  }
});
