import assert from "node:assert/strict";
import { PagedImage, WEM, WEMBoundingVolumeHierarchy } from "fieldbook";
import { transformPoints } from "../../../modules/math/matrix.ts";
import { awkwardMatrix, imageOf } from "../../geometry/image/grids.ts";
import { cubeAt, insideOut, joined, soupOf, without } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { run, sum } from "./support.ts";

const input0 = imageOf([10, 10, 10], undefined, () => 0);
const voxelize = (solid: Parameters<typeof WEM.from>[0], values = {}) =>
  run("VoxelizeWEM", { input0, inWEM: WEM.from(solid), ...values });
const count = (...args: Parameters<typeof voxelize>) => sum(voxelize(...args).output0.data);

/** A bumpy torus that fills most of a grid of 24 × 20 × 18 voxels, and sticks out of it. */
function torusIn(matrix: ReturnType<typeof awkwardMatrix>, random: () => number, n: number) {
  const positions: number[] = [], faces: number[][] = [];
  const node = (i: number, j: number) => i % n * n + j % n;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const a = 2 * Math.PI * i / n, b = 2 * Math.PI * j / n, r = 3 + random();
      const out = 8 + r * Math.cos(b);
      positions.push(12 + out * Math.cos(a), 10 + out * Math.sin(a), 9 + 2 * r * Math.sin(b));
      faces.push([node(i, j), node(i + 1, j), node(i + 1, j + 1)]);
      faces.push([node(i, j), node(i + 1, j + 1), node(i, j + 1)]);
    }
  }
  return WEM.from({ positions: transformPoints(matrix, positions), faces });
}

Deno.test("VoxelizeWEM agrees with a query at each voxel, on any grid", () => {
  const random = seededRandom(5);
  for (const n of [4, 7, 16, 70]) {
    const matrix = awkwardMatrix(random),
      inWEM = torusIn(matrix, random, n),
      centres: number[] = [];
    const input0 = imageOf([24, 20, 18], matrix, (world) => centres.push(...world));
    const exact = new WEMBoundingVolumeHierarchy(inWEM).signedDistanceBatch(centres);
    const data = (values: object) =>
      run("VoxelizeWEM", { input0, inWEM, distanceMode: "WorldDistance", ...values }).output0.data;
    assert.deepEqual(data({}), Uint8Array.from(exact, (d) => Number(d < 0)));
    assert.deepEqual(
      data({ fillInside: false, surface: true, surfaceThickness: 3 }),
      Uint8Array.from(exact, (d) => Number(Math.abs(d) <= 1.5)),
    );
    const outside = n === 7 ? Infinity : 2;
    assertClose(
      data({ mode: "SignedDistance", interiorBandwidth: 1, exteriorBandwidth: outside }),
      exact.map((d) => Math.max(-1, Math.min(outside, d))),
      1e-5,
    );
  }
});

Deno.test("VoxelizeWEM keeps the volume when faces, edges and nodes lie on voxel centres", () => {
  const cube = cubeAt(4, [1.5, 1.5, 1.5]), random = seededRandom(6);
  assert.equal(count(cube), 64);
  for (let i = 0; i < 10; i++) {
    const voxelToWorld = awkwardMatrix(random);
    const positions = transformPoints(voxelToWorld, cube.positions.flat());
    assert.equal(count({ ...cube, positions }, { input0: input0.with({ voxelToWorld }) }), 64);
  }
});

Deno.test("VoxelizeWEM joins overlaps, keeps cavities, and copes with dirty meshes", () => {
  const cube = cubeAt(4, [1, 1, 1]);
  assert.equal(count([cube, cubeAt(4, [3, 3, 3])]), 120);
  assert.equal(count(joined(cube, insideOut(cubeAt(2, [2, 2, 2])))), 56);
  const oneReversed = { ...cube, faces: cube.faces.with(4, cube.faces[4].toReversed()) };
  for (const solid of [insideOut(cube), soupOf(cube), oneReversed]) {
    const { output0, log } = voxelize(solid);
    assert.deepEqual([sum(output0.data), log], [64, ""]);
  }
  for (let side = 0; side < 6; side++) {
    const { output0, log } = voxelize(without(cube, side));
    assert.deepEqual(output0.data, voxelize(cube).output0.data);
    assert.match(log, /open along 4 edges.*closeBoundaries/);
  }
  assert.equal(count(without(cube, 0, 2, 4)), 0);
});

Deno.test("VoxelizeWEM warns of a mesh that is cut off or empty, and refuses what it cannot do", () => {
  const around = voxelize(cubeAt(1e6, [-5e5, -5e5, -5e5]));
  assert.equal(sum(around.output0.data), 1000);
  assert.match(around.log, /cut off/);
  assert.match(voxelize(cubeAt(1, [50, 0, 0])).log, /cut off/);
  assert.equal(voxelize(cubeAt(10)).log, "");
  assert.match(voxelize([]).log, /no faces/);
  assert.throws(() => voxelize([], { mode: "SignedDistance" }), /no faces/);
  assert.throws(() => voxelize(cubeAt(1), { fillInside: false }), /fillInside or surface/);
  const inWEM = WEM.from(cubeAt(100));
  assert.throws(() => run("VoxelizeWEM", { inWEM, voxelSize: 0.01 }), /limit of 4 GiB/);
  assert.throws(() => run("VoxelizeWEM", { inWEM, voxelSize: 0 }), /above 0/);
});

Deno.test("VoxelizeWEM makes its own grid, measures in voxels, and fades a border", () => {
  const inWEM = WEM.from(cubeAt(4));
  const distance = run("VoxelizeWEM", { inWEM, voxelSize: 0.5, mode: "SignedDistance" }).output0;
  assert.deepEqual(distance.imageExtent(), [16, 16, 16, 1, 1, 1]);
  assertClose(distance.sample([[-1, 2, 2], [0.5, 2, 2], [2, 2, 2]]), [2, -1, -3], 1e-6);
  const slab = cubeAt(40, [3.3, -10, -10]);
  const rowOf = (values: object) => voxelize(slab, values).output0.data.subarray(1, 6);
  assertClose(rowOf({ antiAliasing: true }), [0, 0, 0.7, 1, 1], 1e-6);
  assertClose(rowOf({ antiAliasing: true, surface: true }), [0, 0.2, 1, 1, 1], 1e-6);
  assertClose(
    rowOf({ antiAliasing: true, surface: true, fillInside: false }),
    [0, 0.2, 0.8, 0, 0],
    1e-6,
  );
});

Deno.test("VoxelizeWEM gives each patch a label", () => {
  const patches = [{ ...cubeAt(4), label: "A" }, { ...cubeAt(2, [3, 3, 3]), label: "B" }];
  const image: PagedImage = voxelize(patches, { mode: "PatchLabels" }).output0;
  assert.deepEqual([1, 2].map((v) => image.data.filter((voxel) => voxel === v).length), [63, 8]);
  assert.deepEqual([...image.labels], [[1, { name: "A" }], [2, { name: "B" }]]);
});
