import assert from "node:assert/strict";
import { PagedImage, type WEM } from "fieldbook";
import { cellTable } from "../../../modules/analysis/labels/cell_table.ts";
import { VOXEL_CLASSES, VOXEL_TYPES } from "../../../modules/geometry/image/voxel_types.ts";
import { isoSurface } from "../../../modules/analysis/iso/iso_surface.ts";
import type { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { linearDeterminant } from "../../../modules/math/matrix.ts";
import {
  angleBetween,
  cross,
  dot,
  length,
  subtract,
  vectorAt,
} from "../../../modules/math/vector.ts";
import { withThreads } from "../../../modules/parallel/chunks.ts";
import { awkwardMatrix, imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { row } from "../image/support.ts";
import { run, sum } from "./support.ts";

const surfaces = (input0: PagedImage, values = {}): WEM =>
  run("LabelSurfaces", { input0, ...values }).outWEM;

function trianglesOf({ positions, faces: { items } }: WEMPatch) {
  return Array.from(
    { length: items.length / 3 },
    (_, face) => [0, 1, 2].map((i) => vectorAt(positions, items[3 * face + i])),
  );
}

/** Positive if the faces look outward. */
const signedVolume = (triangles: number[][][]) =>
  sum(triangles.map(([a, b, c]) => dot(a, cross(b, c)))) / 6;

function assertManifold({ faces: { items } }: WEMPatch) {
  const sides = Array.from(items, (node, i) => [node, items[i % 3 === 2 ? i - 2 : i + 1]]);
  const known = new Set(sides.map(String));
  assert.equal(known.size, sides.length);
  assert(sides.every(([a, b]) => known.has(`${b},${a}`)));
}

Deno.test("without smoothing, each label's surface is that of marching cubes on its mask", () => {
  const random = seededRandom(17);
  const texts = (patch: WEMPatch) =>
    trianglesOf(patch).map((t) => t.map((p) => p.map((v) => v.toFixed(6)).join()).sort().join())
      .sort();
  for (const type of VOXEL_TYPES) {
    const input0 = imageOf(
      [19, 4, 3],
      awkwardMatrix(random),
      () => Math.floor(3 * random() ** 0.5),
      VOXEL_CLASSES[type],
    );
    const { patches } = surfaces(input0, { smoothing: 0 });
    assert.deepEqual(patches.map((patch) => patch.getId()), [1, 2]);
    for (const patch of patches) {
      const mask = input0.with({
        data: input0.data.map((value) => Number(value === patch.getId())),
      });
      const expected = isoSurface(mask, { min: 0.5 });
      assertManifold(patch);
      assert.equal(patch.getNumFaces(), expected.getNumFaces());
      assert(signedVolume(trianglesOf(patch)) > 0);
      if (linearDeterminant(input0.voxelToWorldMatrix()) > 0) {
        assert.deepEqual(texts(patch), texts(expected));
      }
    }
  }
});

Deno.test("smooth surfaces enclose the volume of their voxels, even those of noise", () => {
  const random = seededRandom(18);
  for (let round = 0; round < 40; round++) {
    const density = random(), size = [1, 2, 3].map(() => 1 + Math.floor(10 * random()));
    const input0 = imageOf(
      size,
      awkwardMatrix(random),
      () => random() < density ? 1 : Math.floor(3 * random()),
    );
    const voxel = Math.abs(linearDeterminant(input0.voxelToWorldMatrix()));
    for (const patch of surfaces(input0, { smoothing: [0.1, 1, 2.5, 10][round % 4] }).patches) {
      const voxels = input0.data.filter((value) => value === patch.getId()).length;
      assertClose(signedVolume(trianglesOf(patch)) / voxel / voxels, 1, 1e-4, `round ${round}`);
    }
  }
});

Deno.test("smoothing makes a ball round", () => {
  const centre = [16.2, 15.9, 16.4], radius = 13;
  const input0 = imageOf(
    [32, 32, 32],
    undefined,
    (at) => Number(length(subtract(at, centre)) < radius),
  );
  const [rough, patch] = [0, 1].map((smoothing) => surfaces(input0, { smoothing }).patches[0]);
  const meanTilt = (own: WEMPatch) =>
    sum(
      trianglesOf(own).map(([a, b, c]) =>
        angleBetween(cross(subtract(b, a), subtract(c, a)), subtract(a, centre))
      ),
    ) / own.getNumFaces();
  assert(meanTilt(patch) < meanTilt(rough) / 4);
  assertClose(patch.getArea() / (4 * Math.PI * radius ** 2), 1, 0.005);
  for (const [node] of trianglesOf(patch)) assertClose(length(subtract(node, centre)), radius, 0.4);
});

Deno.test("a twig keeps its width, and a speck its volume, beside a large body", () => {
  const input0 = imageOf(
    [40, 12, 12],
    undefined,
    (_, [x, y, z]) =>
      Number(x < 12 || (x < 32 && y === 5 && z === 5) || (x === 38 && y === 2 && z === 2)),
  );
  const [patch] = surfaces(input0).patches, triangles = trianglesOf(patch);
  assertClose(signedVolume(triangles.filter(([[x]]) => x > 36)), 1, 1e-4);
  for (const [[, y, z]] of triangles.filter(([[x]]) => x > 18 && x < 26)) {
    assertClose(Math.hypot(y - 5.5, z - 5.5), 0.55, 0.1);
  }
});

Deno.test("names, colours and values survive the way to surfaces and back, with any threads", () => {
  const labels = { [-3]: { name: "A", color: [1, 0, 0] }, 70000: { name: "B" } };
  const input0 = imageOf(
    [20, 20, 20],
    awkwardMatrix(seededRandom(19)),
    (_, at) =>
      length(subtract(at.slice(0, 3), [9.3, 9.6, 9.1])) > 8
        ? 0
        : at[0] < 8
        ? -3
        : at[0] < 12
        ? 5
        : 70000,
    Int32Array,
  ).with({ labels });
  const [inWEM, again] = [1, 2].map((threads) => withThreads(threads, () => surfaces(input0)));
  assert.deepEqual(again.toTriangles(), inWEM.toTriangles());
  const back: PagedImage = run("VoxelizeWEM", { input0, inWEM, mode: "PatchLabels" }).output0;
  assert.deepEqual([...back.labels].map(([id, { name }]) => id + name), [
    "-3A",
    "5Label 5",
    "70000B",
  ]);
  assert.deepEqual(back.labels.get(-3), labels[-3]);
  assert(back.data.filter((value, i) => value !== input0.data[i]).length < 40);
});

Deno.test("layers all give patches, and a time series one time point", () => {
  const series = row([1, 0, 2, 2]).with({ extent: [2, 1, 1, 1, 2] });
  const ids = (input0: PagedImage, values = {}) =>
    surfaces(input0, values).patches.map((patch) => patch.getId());
  assert.deepEqual(ids(series.with({ labels: { 1: "A", 2: "B" } })), [1, 2]);
  assert.deepEqual([ids(series), ids(series, { timePoint: 1 })], [[1], [2]]);
  assert.match(run("LabelSurfaces", { input0: series }).log, /first time point.*timePoint/);
  assert.throws(() => ids(series, { timePoint: 2 }), /has 0 to 1/);
});

Deno.test("LabelSurfaces warns of an empty mask, and refuses what is no label image", () => {
  const { outWEM, log } = run("LabelSurfaces", { input0: row([0, NaN, -0]) });
  assert.deepEqual([outWEM.patches.length, /no label/.test(log)], [0, true]);
  assert.throws(() => surfaces(row([0.25])), /holds the value 0.25.*Threshold/);
  assert.throws(() => surfaces(row([1, 2]).with({ extent: [1, 1, 1, 2] })), /several channels/);
});

Deno.test("no cell has more triangles than the kernels leave room for", () => {
  const table = cellTable();
  for (let at = 0; at < table.length; at += 128) assert(4 * table[at + 1] <= 36 / 4 * table[at]);
});
