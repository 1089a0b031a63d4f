import assert from "node:assert/strict";
import { PagedImage } from "../../../mod.ts";
import { diagnoseWEM } from "../../../modules/geometry/wem/diagnosis/diagnose.ts";
import { triangulateFaces } from "../../../modules/geometry/wem/edit/faces.ts";
import { isoSurface } from "../../../modules/analysis/iso/iso_surface.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";
import {
  assertClosedManifold,
  assertFails,
  facesOf,
  imageOf,
  moduleWith,
  nodesOf,
  radiiOf,
  run,
  volumeOf,
  wemOf,
} from "./support.ts";

const iso = (input0: PagedImage, values = {}) => run("WEMIsoSurface", { input0, ...values });
const radius = (x: number, y: number, z: number) => Math.hypot(x - 10.1, y - 9.9, z - 10.2);
const ball = (matrix?: number[][]) => imageOf([20, 20, 20], (...p) => 10 - radius(...p), matrix);
const ramp = imageOf([10, 4, 4], (x) => x);
const xRange = (values: object) => {
  const { min, max } = iso(ramp, values).getBoundingBox()!;
  return [min[0], max[0]];
};

Deno.test("every pattern of two neighbouring cells gives a closed, outward manifold", () => {
  // All 4096 patterns of 3 × 2 × 2 voxels lie side by side, with a gap between them.
  for (let long = 0; long < 3; long++) {
    const size = [64 * 4, 64 * 3, 2].map((_, axis, all) => all[(axis + 3 - long) % 3]);
    const image = imageOf(size, (...at) => {
      const [u, v, w] = [0, 1, 2].map((axis) => Math.floor(at[(axis + long) % 3]));
      const pattern = (u >> 2) + 64 * Math.floor(v / 3);
      return u % 4 < 3 && v % 3 < 2 ? pattern >> (u % 4 + 3 * (v % 3) + 6 * w) & 1 : 0;
    });
    const { counters } = diagnoseWEM(wemOf(isoSurface(image, { min: 0.5 })));
    assert.equal(counters.numFatal + counters.numError + counters.numWarning, 0);
    assert.equal(counters.numBoundary + counters.numValence3, 0);
  }
});

Deno.test("noise of any width gives a manifold that parts inside voxels from outside ones", () => {
  const random = seededRandom(4);
  for (const width of [1, 2, 29, 30, 31, 32, 33, 62, 63, 64, 65]) {
    const image = imageOf(
      [width, 3, 1 + width % 3],
      () => [0, 1, 2, 3, NaN, Infinity][Math.floor(6 * random())],
    );
    for (const quads of [false, true]) {
      const patch = isoSurface(image, { min: 1, max: 2.5, quads });
      assertClosedManifold(patch);
      image.data.forEach((value, i) => {
        const center = [i % width, Math.floor(i / width) % 3, Math.floor(i / width / 3)].map((v) =>
          v + 0.5
        );
        assert.equal(patch.isPointInside(center), value >= 1 && value <= 2.5);
      });
    }
  }
});

Deno.test("a ball has its radius and volume in world space, under a mirroring matrix too", () => {
  assertClose(
    radiiOf(iso(ball(), { isoMinValue: 3 }), [10.1, 9.9, 10.2]).map((r) => Math.round(10 * r))
      .filter((r) => r !== 70),
    [],
  );
  for (const sign of [1, -1]) {
    const image = ball([[0, 2, 0.5, 100], [-sign, 0, 0, -50], [0, 0, 3, 7], [0, 0, 0, 1]]);
    const patch = iso(image, { isoMinValue: 3 });
    assert.equal(assertClosedManifold(patch), 2);
    assertClose(volumeOf(patch) / (6 * 4 / 3 * Math.PI * 7 ** 3), 1, 0.015);
    const inVoxels = iso(image, { isoMinValue: 3, useWorldCoords: false });
    assertClose(nodesOf(inVoxels).map((node) => image.mapVoxelToWorld(node)), nodesOf(patch));
    assert(volumeOf(inVoxels) > 0);
  }
});

Deno.test("the flags put the image's extremes in place of the interval's ends", () => {
  const interval = { isoMinValue: 2.2, isoMaxValue: 6.9 };
  assertClose(xRange(interval), [2.2, 10]);
  assertClose(xRange({ ...interval, useMaxValue: false }), [2.2, 6.9]);
  assertClose(xRange({ ...interval, useMaxValue: false, useMinValue: true }), [0, 6.9]);
  assert.deepEqual(iso(ramp, { useMinValue: true }).getBoundingBox(), {
    min: [0, 0, 0],
    max: [10, 4, 4],
  });
  assertClose(xRange({ isoMinValue: 2.2, useInterpolation: false }), [2, 10]);
});

Deno.test("a voxel at exactly the iso value is inside, and its nodes stay apart", () => {
  const input0 = imageOf([3, 3, 3], (x, y, z) => Number(x * y * z === 1.5 ** 3));
  const zeroSize = (values: object) => diagnoseWEM(wemOf(iso(input0, values))).counters.numZeroSize;
  assertClose(radiiOf(iso(input0, { isoMinValue: 1 }), [1.5, 1.5, 1.5]), Array(6).fill(1e-3));
  assert.equal(zeroSize({ isoMinValue: 1 }), 0);
  assert.equal(zeroSize({ isoMinValue: 1, useZeroLengthEdgeRemoval: false }), 12 + 8);
});

Deno.test("other cell sizes change the fineness and not the place", () => {
  const fine = iso(ball(), { isoMinValue: 3 }).getNumFaces();
  for (const [voxelSampling, ratio] of [[2, 1 / 4], [0.5, 4]]) {
    const patch = iso(ball(), { isoMinValue: 3, voxelSampling });
    assertClose(patch.getNumFaces() / fine / ratio, 1, 0.15);
    assert(radiiOf(patch, [10.1, 9.9, 10.2]).every((r) => Math.abs(r - 7) < 0.15));
  }
  const coarse = iso(ramp, { isoMinValue: 4.2, useVoxelSampling: false, cellExtend: [3, 2, 9] });
  assertClose(Object.values(coarse.getBoundingBox()!), [[4.2, 0, 0], [10, 4, 4]]);
  assert.equal(coarse.getNumNodes(), 2 * (2 + 2 + 4));
});

Deno.test("quads cover the same surface", () => {
  const [triangles, quads] = [false, true].map((useQuadrification) =>
    iso(ball(), { isoMinValue: 3, useQuadrification })
  );
  assert(facesOf(quads).filter((face) => face.length === 4).length > triangles.getNumFaces() / 3);
  assertClose(volumeOf(triangulateFaces(quads, "Strip")), volumeOf(triangles));
});

Deno.test("the first channel of the chosen time point is used", () => {
  const input0 = PagedImage.from({
    data: Uint8Array.of(1, 0, 1, 1, 0, 1, 1, 1),
    extent: [2, 1, 1, 2, 2],
  });
  const left = (timePointIndex: number) =>
    iso(input0, { isoMinValue: 0.5, timePointIndex }).getBoundingBox();
  assert.deepEqual([-1, 0, 1].map((t) => left(t)!.max[0]), [1, 1, 2]);
  assert.equal(left(1)!.min[0], 1);
  assertFails(
    "WEMIsoSurface",
    { input0, timePointIndex: 2 },
    /no time point 2: the image has 0 to 1/,
  );
});

Deno.test("startTaskSynchronous computes while autoApply is off", () => {
  const { set, field, patch } = moduleWith("WEMIsoSurface", { isoMinValue: 2, input0: ramp });
  set({ autoApply: false, isoMinValue: 5 });
  assertClose(patch().getBoundingBox()!.min[0], 2);
  field("startTaskSynchronous").touch();
  assertClose(patch().getBoundingBox()!.min[0], 5);
});

Deno.test("an empty surface warns, and bad input names its cause", () => {
  const { wem } = moduleWith("WEMIsoSurface", { input0: ramp });
  assert.match(captureLog(() => assert(!wem().isValid()))[0], /empty.* runs from 0.5 to 9.5/);
  const fails = (values: object, message: RegExp) =>
    assertFails("WEMIsoSurface", { input0: ramp, ...values }, message);
  fails({ useMaxValue: false, isoMaxValue: 3 }, /from 1200 to 3 holds no value/);
  fails({ voxelSampling: 0 }, /larger than 0/);
  fails({ voxelSampling: 1e-4 }, /the limit is/);
  fails({
    input0: imageOf([1, 1, 1], () => 1, [[1, 0, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]),
  }, /singular/);
  assertFails("WEMIsoSurface", {}, /input0 is not connected/);
});
