import assert from "node:assert/strict";
import { createContext, CSOList, type PagedImage, runModule } from "fieldbook";
import { multiply, rotationMatrix, scaling, translation } from "../../../modules/math/matrix.ts";
import { imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";

const PLAIN = imageOf([40, 40, 10], undefined, () => 0);

function circle(image: PagedImage, slice: number, radius: number, [x, y] = [20, 20]) {
  return Array.from({ length: 90 }, (_, i) => {
    const angle = i * Math.PI / 45;
    return image.mapVoxelToWorld([
      x + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
      slice + 0.5,
    ]);
  });
}

const madeIn = (list: CSOList) =>
  list.getCSOs().filter((cso) => cso.getSubType() === "interpolated");

Deno.test("CSOSliceInterpolator follows a slanting cone on oblique and mirrored grids", () => {
  const random = seededRandom(3);
  for (let run = 0; run < 4; run++) {
    const turn = rotationMatrix([random(), random(), 1, 6 * random()]);
    const matrix = multiply(
      translation([90, -40, 7]),
      turn,
      scaling([0.7, run % 2 ? -0.7 : 0.7, 2]),
    );
    const input0 = imageOf([40, 40, 10], matrix, () => 0);
    const [drift, growth] = [2 * random() - 1, 0.4 * random()];
    const radius = (k: number) => 8 + growth * k,
      center = (k: number): [number, number] => [20 + drift * k, 20];
    const inputCSOList = CSOList.from(
      [1, 6, 7].map((k) => circle(input0, k, radius(k), center(k))),
    );
    runModule("CSOSliceInterpolator", { input0, inputCSOList });
    assert.equal(madeIn(inputCSOList).length, 4);
    madeIn(inputCSOList).forEach((cso, i) => {
      for (const point of cso.getPathPoints()) {
        const [x, y, z] = input0.mapWorldToVoxel(point), k = i + 2;
        assertClose(z, k + 0.5);
        assertClose(Math.hypot(x - center(k)[0], y - 20), radius(k), 0.1, `run ${run}`);
      }
    });
  }
});

Deno.test("CSOSliceInterpolator keeps a hole, and the area of a polygon of four points", () => {
  const box = (z: number) => [[4, 4, z], [36, 4, z], [36, 30, z], [4, 30, z]];
  const inputCSOList = CSOList.from([1, 4].flatMap((k) => [box(k + 0.5), circle(PLAIN, k, 5)]));
  runModule("CSOSliceInterpolator", { input0: PLAIN, inputCSOList });
  assert.equal(madeIn(inputCSOList).length, 4);
  assertClose(inputCSOList.getArea() / (4 * (32 * 26 - 25 * Math.PI)), 1, 0.01);
});

Deno.test("CSOSliceInterpolator works by group, replaces its own, and can follow the drawing", () => {
  const tube = (group: string, x: number, slices: number[]) =>
    slices.map((k) => ({ points: circle(PLAIN, k, 4, [x, 20]), group }));
  const list = CSOList.from([...tube("Left", 10, [0, 4]), ...tube("Right", 30, [1, 3])]);
  const module = createContext().addModule("CSOSliceInterpolator", "Fill", {
    input0: PLAIN,
    inputCSOList: list,
    groupHandling: "GroupHandlingAddToOriginalGroups",
  });
  const sizes = () => list.getGroups().map((group) => group.getCSOs().length);
  assert.deepEqual(sizes(), [2, 2]);
  for (let run = 0; run < 2; run++) module.field("apply").touch();
  assert.deepEqual(sizes(), [5, 3]);
  list.removeCSO(madeIn(list)[0]);
  module.field("apply").touch();
  assert.deepEqual(sizes(), [5, 3]);

  module.field("updateMode").value = "AutoUpdate";
  list.add(tube("Right", 30, [6])[0]);
  assert.deepEqual(sizes(), [5, 6]);
});

Deno.test("CSOSliceInterpolator says what it leaves out and where it finds nothing", () => {
  const upright = [[5, 5, 1], [5, 9, 1], [5, 9, 6]];
  const twins = (k: number, x: number) => [10, 30].map((y) => circle(PLAIN, k, 2, [x, y]));
  const inputCSOList = CSOList.from([upright, ...twins(0, 5), ...twins(4, 35)]);
  const log = captureLog(() => runModule("CSOSliceInterpolator", { input0: PLAIN, inputCSOList }));
  assert.match(
    log.join("\n"),
    /1 contours are open or lie on no z slice[^]*between 0 and 4 stay empty/,
  );
  const empty = CSOList.from([]);
  runModule("CSOSliceInterpolator", { input0: PLAIN, inputCSOList: empty });
  assert.equal(empty.getNumCSOs(), 0);
});

Deno.test("CSOToSurface closes a stack of circles to a cylinder, and warns of gaps", () => {
  const input0 = imageOf([40, 40, 10], scaling([0.5, 0.5, -2]), () => 0);
  const stack = (slices: number[]) => CSOList.from(slices.map((k) => circle(input0, k, 16)));
  const { outWEM } = runModule("CSOToSurface", { input0, inCSO: stack([0, 1, 2, 3, 4, 5]) });
  assertClose(outWEM.getVolume() / (Math.PI * 64 * 12), 1, 0.01);
  const { min, max } = outWEM.getBoundingBox()!;
  assertClose([...min, ...max], [2, 2, -12, 18, 18, 0], 0.05);
  const [warning] = captureLog(() =>
    runModule("CSOToSurface", { input0, inCSO: stack([0, 3, 6]) })
  );
  assert.match(warning, /fill them with CSOSliceInterpolator/);
  assert.equal(runModule("CSOToSurface", { input0, inCSO: stack([]) }).outWEM.getNumNodes(), 0);
});

Deno.test("CSOToSurface warns when the contours are too small for the grid", () => {
  const inCSO = CSOList.from([circle(PLAIN, 2, 0.5)]);
  const [warning] = captureLog(() => runModule("CSOToSurface", { input0: PLAIN, inCSO }));
  assert.match(warning, /The surface is empty.*finer grid/);
});

Deno.test("a contour on a voxel face has the same slice for CSOSliceInterpolator and VoxelizeCSO", () => {
  for (const rounding of [-1e-6, 0, 1e-6]) {
    const inCSO = CSOList.from([0, 4].map((face) => circle(PLAIN, face - 0.5 + rounding, 5)));
    runModule("CSOSliceInterpolator", { input0: PLAIN, inputCSOList: inCSO });
    assertClose(madeIn(inCSO).map((cso) => cso.getPathPoints()[0][2]), [1.5, 2.5, 3.5], 1e-9);
    const { data } = runModule("VoxelizeCSO", { input0: PLAIN, inCSO }).output0;
    assert.deepEqual([0, 1, 2, 3, 4, 5].map((z) => data[820 + 1600 * z]), [1, 1, 1, 1, 1, 0]);
  }
});

Deno.test("CSOSliceInterpolator tells groups apart that have the same label", () => {
  const inputCSOList = CSOList.from([10, 4].flatMap((r) => [1, 4].map((k) => circle(PLAIN, k, r))));
  const groups = [inputCSOList.addGroup(), inputCSOList.addGroup()];
  inputCSOList.getCSOs().forEach((cso, i) => groups[i >> 1].addCSO(cso));
  const groupHandling = "GroupHandlingAddToOriginalGroups";
  runModule("CSOSliceInterpolator", { input0: PLAIN, inputCSOList, groupHandling });
  assert.deepEqual(groups.map((group) => group.getNumCSOs()), [4, 4]);
});
