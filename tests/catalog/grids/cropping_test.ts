import assert from "node:assert/strict";
import { PagedImage } from "fieldbook";
import { multiply, rotationMatrix, scaling } from "../../../modules/math/matrix.ts";
import { awkwardMatrix, centresOf, imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { row } from "../image/support.ts";
import { run } from "../labels/support.ts";

const ramp = row(Uint8Array.of(10, 11, 12, 13, 14, 15));
const cut = (
  values: object,
) => [...run("SubImage", { input0: ramp, modifyX: true, ...values }).output0.data];

Deno.test("SubImage leaves each voxel in its place, and fills the rest", () => {
  const random = seededRandom(13), whole = (n: number) => Math.floor(n * random());
  for (let round = 0; round < 20; round++) {
    const input0 = imageOf([5, 4, 3, 2, 3], awkwardMatrix(random), () => 1 + whole(99), Int16Array)
      .with({ labels: { 1: "A" }, dimensionInfo: { t: ["a", "b", "c"] } });
    const box = Object.fromEntries([..."xyz"].flatMap((axis) => [
      [axis, whole(6) - 2],
      [`s${axis}`, 1 + whole(6)],
      [`modify${axis.toUpperCase()}`, true],
    ]));
    const { output0 } = run("SubImage", {
      input0,
      ...box,
      mode: "VoxelStartSize",
      fillValue: -7,
      modifyT: true,
      t: 1,
      st: 2,
    });
    const expected = [1, 2].flatMap((t) =>
      [0, 1].flatMap((c) => [...input0.sample(centresOf(output0), { c, t, outside: -7 })])
    );
    assert.deepEqual(output0.data, Int16Array.from(expected));
    assert.deepEqual([output0.labels, output0.dimensionInfo], [input0.labels, { t: ["b", "c"] }]);
  }
});

Deno.test("SubImage reads its numbers by mode", () => {
  assert.deepEqual(cut({ x: 1.7, sx: 3 }), [11, 12, 13]);
  assert.deepEqual(cut({ mode: "VoxelCenterWidth", x: 2, sx: 3 }), [11, 12, 13]);
  assert.deepEqual(cut({ mode: "VoxelCenterWidth", x: 2, sx: 2 }), [11, 12]);
  assert.deepEqual(cut({ mode: "WorldStartEnd", x: 3, sx: 1.5 }), [11, 12, 13]);
  assert.deepEqual(cut({ mode: "WorldStartEndImageAxisAligned", x: 3, sx: 1.5 }), [11, 12]);
  assert.deepEqual(cut({ mode: "WorldStartEndImageAxisAligned", x: 3, sx: 3 }), [13]);
  assert.deepEqual(cut({ x: -1, sx: 0, fillValue: -1000 }), [-1000, 10]);
  assert.deepEqual(cut({ x: 4, sx: 99, enableBoxClamping: true }), [14, 15]);
  assert.deepEqual(cut({ x: 5, sx: 4, correctForNegativeSubImageExtents: true }), [14, 15]);
});

Deno.test("SubImage names a forgotten flag, and a box that is empty, outside or too large", () => {
  assert.match(run("SubImage", { input0: ramp, x: 1, sx: 3 }).log, /Turn on modifyX/);
  assert.equal(run("SubImage", { input0: ramp, sx: 5 }).log, "");
  assert.match(
    run("SubImage", { input0: ramp, modifyX: true, x: 9, sx: 9 }).log,
    /outside the image/,
  );
  assert.throws(() => cut({ x: 2 }), /from 2 to 0 along x, so it is empty. Set sx/);
  assert.throws(() => cut({ x: 9, sx: 9, enableBoxClamping: true }), /the image from 0 to 5/);
  assert.throws(() => cut({ sx: 1e10 }), /limit of 4 GiB/);
  assert.throws(() => cut({ sx: Infinity }), /sx must be finite/);
});

Deno.test("BoundingBox crops to the interval along all axes", () => {
  const marked: Record<string, number> = {
    "1,3,2,1": 7,
    "4,1,2,2": 255,
    "0,0,0,0": NaN,
    "5,4,3,0": 300,
  };
  const input0 = imageOf(
    [6, 5, 4, 1, 3],
    scaling([2, -1, 5]),
    (_, index) => marked[index.join()] ?? 0,
  );
  const box = run("BoundingBox", { input0 });
  assert.deepEqual([box.v1X, box.v2X, box.v1Y, box.eY, box.eZ, box.v1T, box.v2T], [
    1,
    4,
    1,
    3,
    1,
    1,
    2,
  ]);
  assertClose([box.objectVoxels, box.objectVolume, box.boxVoxels, box.boxVolume], [
    2,
    0.02,
    24,
    0.24,
  ]);
  assert.equal(box.output0.sample(input0.mapVoxelToWorld([1.5, 3.5, 2.5]))[0], 7);
  assert.match(box.log, /reach 300. Raise objectMax/);
  const empty = run("BoundingBox", { input0, objectMin: 8, objectMax: 9 });
  assert.deepEqual([empty.output0, empty.v1X, empty.v2X, empty.eX, empty.boxVolume], [
    null,
    0,
    -1,
    0,
    0,
  ]);
  assert.match(empty.log, /No voxel/);
  assert.throws(
    () => run("BoundingBox", { input0, objectMin: 300 }),
    /objectMin \(300\) must not be above/,
  );
});

Deno.test("OrthoReformat3 points the axes the standard ways, and moves no voxel", () => {
  const random = seededRandom(14), views = ["+y-z-x", "+x-z+y", "+x+y+z"];
  const axesOf = (image: PagedImage) =>
    [0, 1, 2].map((axis) => {
      const column = image.voxelToWorldMatrix().slice(0, 3).map((row) => row[axis]),
        sizes = column.map(Math.abs);
      const main = sizes.indexOf(Math.max(...sizes));
      return (column[main] < 0 ? "-" : "+") + "xyz"[main];
    }).join("");
  for (let round = 0; round < 20; round++) {
    const quarter = (axis: number[]) =>
      rotationMatrix([...axis, Math.floor(4 * random()) * Math.PI / 2]);
    const tilt = rotationMatrix([random(), random(), 1, 0.5 * random()]);
    const matrix = multiply(
      tilt,
      quarter([1, 0, 0]),
      quarter([0, 1, 0]),
      quarter([0, 0, 1]),
      scaling([1, 2, round % 2 ? 3 : -3]),
    );
    const input0 = imageOf([5, 4, 3], matrix, () => random()),
      outputs = run("OrthoReformat3", { input0 });
    views.forEach((view, i) => {
      const output: PagedImage = outputs[`output${i}`];
      assert.deepEqual([axesOf(output), output.data.length], [view, 60]);
      assert.deepEqual(output.sample(centresOf(input0)), input0.data);
    });
  }
  assert.equal(run("OrthoReformat3", { input0: ramp }).output2, ramp);
  const prone = {
    applyModifyPatientOrientationMatrix: true,
    modifyPatientOrientationMatrix: scaling([-1, -1, 1]),
  };
  assert.equal(axesOf(run("OrthoReformat3", { input0: ramp, ...prone }).output2), "-x-y+z");
});
