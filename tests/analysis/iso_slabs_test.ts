import assert from "node:assert/strict";
import { isoSurface } from "../../modules/analysis/iso/iso_surface.ts";
import { PagedImage } from "../../modules/geometry/image/paged_image.ts";
import { VOXEL_CLASSES } from "../../modules/geometry/image/voxel_types.ts";
import { withThreads } from "../../modules/parallel/chunks.ts";
import { seededRandom } from "../support/random.ts";

Deno.test("slabs join into one closed surface with a node on each crossing, for any type and threads", () => {
  const random = seededRandom(9), extent = [75, 30, 36], steps = [1, 75, 75 * 30];
  const placeOf = (i: number) => steps.map((step, axis) => Math.floor(i / step) % extent[axis]);
  // Noise in a band of rows that moves from slice to slice.
  const values = Array.from({ length: 75 * 30 * 36 }, (_, i) => {
    const [, y, z] = placeOf(i);
    return Math.abs(y - z) < 6 ? Math.floor(100 * random()) : 0;
  });
  const expected: number[] = [], level = 49.5;
  for (let z = -1; z < extent[2]; z++) {
    for (let y = -1; y < extent[1]; y++) {
      for (let x = -1; x < extent[0]; x++) {
        for (let axis = 0; axis < 3; axis++) {
          const place = [x, y, z],
            [from, to] = [place, place.with(axis, place[axis] + 1)].map((at) =>
              at.every((n, k) => n >= 0 && n < extent[k])
                ? values[at[0] + 75 * (at[1] + 30 * at[2])]
                : NaN
            );
          if (from > level === to > level) continue;
          const share = (level - from) / (to - from) || 0.5;
          expected.push(...place.map((n, k) => n + 0.5 + (k === axis ? share : 0)));
        }
      }
    }
  }
  const surfaces = Object.values(VOXEL_CLASSES).map((Voxels, i) => {
    const image = PagedImage.from({
      data: new Voxels(values.length).map((_, at) => values[at]),
      extent,
    });
    return withThreads(
      1 + i % 3,
      () => isoSurface(image, { min: level, max: i % 2 ? 100 : Infinity }),
    );
  });
  assert(surfaces[0].getVolume() > 0);
  for (const { positions, faces } of surfaces) {
    assert.deepEqual(positions, Float64Array.from(expected));
    assert.deepEqual(faces, surfaces[0].faces);
  }
});
