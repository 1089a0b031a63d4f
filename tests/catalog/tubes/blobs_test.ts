import assert from "node:assert/strict";
import { PagedImage, runModule, Vector } from "fieldbook";
import { captureLog } from "../../support/log.ts";

/** Boxes and the ellipsoids in them, which are too stout to have a clear direction. */
function* blobs() {
  for (
    const extent of [[15, 15, 1], [15, 18, 1], [1, 14, 11], [12, 1, 20], [9, 9, 9], [8, 11, 9]]
  ) {
    for (const round of [false, true]) {
      const [w, h, d] = extent,
        data = new Uint8Array(w * h * d).map((_, i) => {
          const at = [i % w, Math.floor(i / w) % h, Math.floor(i / w / h)];
          return Number(
            !round || Math.hypot(...at.map((x, k) => (x + 0.5) / extent[k] - 0.5)) < 0.5,
          );
        });
      yield { extent, input0: PagedImage.from({ data, extent }) };
    }
  }
}

Deno.test("the lines of a stout mask stay within its image, also in one slice", () => {
  for (const { extent, input0 } of blobs()) {
    const [start, end] = [0.3, 0.7].map((share) => extent.map((n) => n > 1 ? share * n : 0.5));
    captureLog(() => {
      const skeleton = runModule("DtfSkeletonization", { input0 }).outBase0;
      const path = runModule("Centerline", { input0, start, end }).outPath;
      for (const point of [...Vector.rows(skeleton), ...Vector.rows(path)]) {
        assert(point.every((x, k) => x >= 0 && x <= extent[k]), `${point} in ${extent}`);
      }
    });
  }
});
