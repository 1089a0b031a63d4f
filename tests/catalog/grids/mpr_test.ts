import assert from "node:assert/strict";
import { XMarkerList } from "fieldbook";
import { framesAlong } from "../../../modules/analysis/voxels/straighten.ts";
import { translation } from "../../../modules/math/matrix.ts";
import { cross, dot, subtract } from "../../../modules/math/vector.ts";
import { centresOf, imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { rig } from "../image/support.ts";
import { run, sum } from "../labels/support.ts";

const linear = ([x, y, z]: ArrayLike<number> & Iterable<number>) => x + 10 * y - 3 * z;
const around = (valueAt: (at: number[]) => number) =>
  imageOf([40, 40, 20], translation([-20, -20, -10]), valueAt);
const input0 = around(linear);

Deno.test("MPR lies where its rotation and translation say", () => {
  const { get } = rig("MPR", {
    ...{ input0, translation: [1, 2, 3], rotation: [0, 0, 1, Math.PI / 2] },
    ...{ fieldOfView: 8, outputSize: 4, slabSize: 2 },
  });
  const output0 = get("output0");
  assertClose(get("plane"), [-1, 0, 0, -1]);
  assertClose(centresOf(output0).slice(0, 6), [1, -1, 0, 1, 1, 0]);
  assertClose(output0.mapVoxelToWorld([2, 3, 1.5]), [3, 2, 5]);
  assertClose(output0.data, input0.sample(centresOf(output0)));
});

Deno.test("MPR's plane is the one that MeVisLab saved", () => {
  const { get } = rig("MPR", {
    input0,
    fieldOfView: 1,
    rotation: [0.474218446640373, 0.880023859280165, 0.0259782979356968, 3.11787743284543],
    translation: [4.31379291039337, 13.5623075952091, -73.2067194453959],
  });
  assertClose(get("plane"), [
    0.833913723463545,
    0.548947411062578,
    0.0569617565289201,
    6.87234142125154,
  ], 1e-5);
});

Deno.test("MPR takes a plane, and by default takes in the whole image", () => {
  for (const plane of [[0, 0.6, 0.8, 2], [0, -1, 0, 2], [0, 1, 0, 2]]) {
    const { output0 } = run("MPR", { input0, plane, enablePlaneEdit: true, fieldOfView: 4 });
    for (const corner of [[0, 0, 0.5], [4, 0, 0.5], [0, 4, 0.5]]) {
      assertClose(dot(output0.mapVoxelToWorld(corner), plane), 2);
    }
  }
  assert.match(run("MPR", { input0, plane: [0, 0, 1, 2] }).log, /Turn enablePlaneEdit on/);
  assert.equal(sum(run("MPR", { input0: around(() => 1) }).output0.data), 40 * 20);
});

const arc = (count: number, rise = 0) =>
  XMarkerList.from(Array.from({ length: count }, (_, i) => {
    const angle = 4 * i / (count - 1);
    return [12 * Math.cos(angle), 12 * Math.sin(angle), rise * angle];
  }));

Deno.test("MPRPath makes a bent tube straight", () => {
  const torus = around(([x, y, z]) => Math.hypot(Math.hypot(x, y) - 12, z));
  const { output1, output2, maxKeyFrame, log } = run("MPRPath", {
    input0: torus,
    inputMarkerList: arc(49),
    fieldOfView: 10,
  });
  assert.deepEqual([output1.imageExtent().slice(0, 3), maxKeyFrame, log], [[10, 10, 49], 48, ""]);
  assertClose(output1.voxelSize(), [1, 1, 1], 1e-3);
  assertClose(
    output1.data,
    imageOf([10, 10, 49], undefined, ([x, y]) => Math.hypot(x - 5, y - 5)).data,
    0.15,
  );
  assert.deepEqual(output2.imageExtent().slice(0, 3), [49, 10, 1]);
  assertClose(output2.data, imageOf([49, 10], undefined, ([, y]) => Math.abs(y - 5)).data, 0.3);
});

Deno.test("MPRPath's outputs agree with each other and with MPR", () => {
  const values = { input0, inputMarkerList: arc(9, 1), fieldOfView: 5, currentKeyFrame: 3 };
  const { output0, output1, output2, rotation, translation, plane } = run("MPRPath", values);
  assertClose(translation, [12 * Math.cos(1.5), 12 * Math.sin(1.5), 1.5]);
  assertClose(dot(plane, translation), plane[3]);
  assertClose(output0.data, input0.sample(centresOf(output0)));
  assertClose(output0.data, output1.getTile([0, 0, 3], [5, 5]));
  assertClose(
    output0.data,
    run("MPR", { input0, rotation, translation, fieldOfView: 5 }).output0.data,
  );
  assertClose(output2.getTile([3, 0], [1, 5]), output0.getTile([2, 0], [1, 5]));
  const turned = run("MPRPath", { ...values, pathAngle: 90, alignAlongPath: true });
  assertClose(turned.output2.getTile([3, 0], [1, 5]), output0.getTile([0, 2], [5, 1]).reverse());
  assertClose(turned.output0.getTile([2, 0], [1, 5]), turned.output2.getTile([3, 0], [1, 5]));
});

Deno.test("frames along a helix turn against the Frenet frame by just its torsion", () => {
  const frames = framesAlong(arc(400, 5).positions);
  const angleAt = (i: number) => {
    const [up, tangent, point] = [1, 2, 3].map((column) =>
      frames[i].slice(0, 3).map((row) => row[column])
    );
    const inward = subtract([0, 0, point[2]], point);
    return Math.atan2(dot(up, cross(tangent, inward)), dot(up, inward));
  };
  const turn = angleAt(398) - angleAt(1), torsion = 5 / 169, length = 13 * 4 * 397 / 399;
  assertClose([Math.cos(turn), Math.sin(turn)], [
    Math.cos(torsion * length),
    -Math.sin(torsion * length),
  ], 1e-4);
});

Deno.test("MPRPath evens out markers on request, and refuses what is no path", () => {
  const path = (...xs: number[]) => ({
    input0,
    fieldOfView: 1,
    inputMarkerList: XMarkerList.from(xs.map((x) => [x, 0, 0])),
  });
  assert.match(run("MPRPath", path(0, 1, 1, 6)).log, /unevenly spaced.*stepSize/);
  assertClose(run("MPRPath", { ...path(0, 1, 1, 6), stepSize: 2 }).output1.data, [0, 2, 4, 6]);
  assert.throws(() => run("MPRPath", path(1, 1)), /two markers in different places/);
  assert.throws(() => run("MPRPath", path()), /two markers/);
  assert.throws(() => run("MPRPath", { ...path(0, 1), currentKeyFrame: 2 }), /has 0 to 1/);
  assert.throws(() => run("MPRPath", { ...path(0, 1), stepSize: 1e-9 }), /raise stepSize/);
});
