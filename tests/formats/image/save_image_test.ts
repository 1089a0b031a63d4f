import assert from "node:assert/strict";
import * as fc from "fast-check";
import { loadImage } from "../../../modules/formats/image/load_image.ts";
import { saveImage } from "../../../modules/formats/image/save_image.ts";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import {
  VOXEL_CLASSES,
  VOXEL_TYPES,
  voxelCount,
} from "../../../modules/geometry/image/voxel_types.ts";
import { scaling } from "../../../modules/math/matrix.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { inTempFolder } from "../support.ts";

const SHEARED = [[0.1, 2, 0.3, -100.7], [-1, 0.2, 0, 50.1], [0, 0.4, 3, 7], [0, 0, 0, 1]];

Deno.test("saveImage and loadImage keep type, axes, voxels and a sheared grid", async () => {
  const extents = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 6, maxLength: 6 });
  const names = fc.constantFrom("a.nii", "a.NII.GZ", "a.nrrd", "a.mha");
  const property = fc.property(
    extents,
    fc.constantFrom(...VOXEL_TYPES),
    names,
    (extent, type, name) =>
      inTempFolder((folder) => {
        const data = new VOXEL_CLASSES[type](voxelCount(extent)).map((_, i) => i / 3 - 5);
        const sheared = PagedImage.from({ data, extent, voxelToWorld: SHEARED });
        const warnings = captureLog(() => saveImage(sheared, `${folder}/${name}`));
        assert.match(warnings.join(), /nii/i.test(name) ? /sheared. Save as .nrrd/ : /^$/);
        const image = loadImage(`${folder}/${name}`);
        assert.deepEqual([image.imageExtent(), image.data], [extent, data]);
        assertClose(image.voxelToWorldMatrix(), SHEARED, /nii/i.test(name) ? 1e-5 : 1e-13);
      }),
  );
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

Deno.test("saveImage keeps colours as colours", () => {
  const dimensionInfo = { c: ["RED", "GREEN", "BLUE", "ALPHA"] };
  const data = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  inTempFolder((folder) => {
    for (const path of [`${folder}/a.nii`, `${folder}/a.nrrd`]) {
      saveImage(PagedImage.from({ data, extent: [2, 1, 1, 4], dimensionInfo }), path);
      assert.deepEqual([loadImage(path).data, loadImage(path).dimensionInfo], [
        data,
        dimensionInfo,
      ]);
    }
  });
});

Deno.test("a refused save leaves the old file whole", () => {
  inTempFolder((folder) => {
    const flat = PagedImage.from({ data: [1], extent: [1], voxelToWorld: scaling([1, 1, 0]) });
    Deno.writeTextFileSync(`${folder}/a.nii`, "old");
    assert.throws(() => saveImage(flat, `${folder}/a.nii`), /matrix is singular/);
    assert.throws(
      () => saveImage(flat, `${folder}/a.png`),
      /\.nii\.gz, \.nrrd, \.seg\.nrrd or \.mha/,
    );
    assert.equal(Deno.readTextFileSync(`${folder}/a.nii`), "old");
  });
});

Deno.test("one warning names what a format drops, and what ITK cannot open", () => {
  const dimensionInfo = { t: ["0 s", "2 s"], u: ["echo"] };
  const image = PagedImage.from({ data: [1, 2], extent: [1, 1, 1, 1, 2], dimensionInfo });
  inTempFolder((folder) => {
    const [warning, ...more] = captureLog(() => saveImage(image, `${folder}/a.nrrd.gz`));
    assert.match(warning, /keep the time step and the texts along u.*cannot open .nrrd.gz/);
    assert.deepEqual(more, []);
    assert.throws(() => saveImage(image, `${folder}/a.nii`, { encoding: "compressed" }), /binary/);
  });
});
