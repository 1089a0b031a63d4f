import assert from "node:assert/strict";
import { run } from "../../imaging/modules.ts";
import { GRIDS, imageOn, placeOf } from "../../imaging/volumes.ts";
import { assertClose } from "../../support/assert.ts";
import { rig } from "../image/support.ts";

const depths = Float32Array.from(
  { length: 24 ** 3 },
  (_, i) => 12 - Math.hypot(...placeOf(i, [24, 24]).map((n) => n - 11.5)),
);
const inImage = imageOn(GRIDS["oblique and mirrored"], [24, 24, 24], depths);

Deno.test("IsoSurface gives a ball's volume, also coarse, smoothed and reduced", () => {
  const volume = 0.8 * 0.5 * 2 * 4 / 3 * Math.PI * 10 ** 3;
  const surface = (values: object) => run("IsoSurface", { inImage, isoValue: 2, ...values }).outWEM;
  const plain = surface({}), coarse = surface({ quality: 2 });
  const reduced = surface({ usePolygonReduction: true, targetReduction: 50 });
  for (const wem of [plain, coarse, reduced]) assertClose(wem.getVolume() / volume, 1, 0.04);
  assertClose(reduced.getNumFaces() / plain.getNumFaces(), 0.5, 0.01);
  assertClose(coarse.getNumFaces() / plain.getNumFaces(), 0.25, 0.03);
  const steps = surface({ useInterpolation: false });
  const smoothed = surface({ useInterpolation: false, useSmoothing: true, smoothingFactor: 0.8 });
  assert(plain.getArea() < smoothed.getArea() && smoothed.getArea() < 0.98 * steps.getArea());
});

Deno.test("IsoSurface draws what it makes, waits for apply if told to, and reports no surface", () => {
  const { get, set, module } = rig("IsoSurface", { isoValue: 2, inImage, autoApply: false });
  const first = get("outWEM");
  assert.equal(get("outScene").field("inWEM").value, first);
  set({ isoValue: 6 });
  assert.equal(get("outWEM"), first);
  module.field("apply").touch();
  assertClose(get("outWEM").getVolume() / first.getVolume(), 0.6 ** 3, 0.01);
  assert.match(
    run("IsoSurface", { inImage, useSmoothing: true }).log,
    /no sample reaches isoValue 1200/,
  );
});
