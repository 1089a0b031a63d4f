import assert from "node:assert/strict";
import { PagedImage } from "fieldbook";
import { encodeScene } from "../../../modules/display/wire/encode_scene.ts";
import { MAX_CHARACTERS } from "../../../modules/display/wire/pack_images.ts";
import { slabAround } from "../../../modules/display/wire/voxel_selection.ts";
import { normalize, type Vec3 } from "../../../modules/math/vector.ts";
import type { DrawList } from "../../../modules/scene/draw/draw_list.ts";
import { layerOf } from "../../../modules/still/plain_scene.ts";
import { axesAcross } from "../../../modules/viewer/plain/vectors.ts";
import { SceneDecoder } from "../../../modules/viewer/scene/decode_scene.ts";
import { plainSceneOf } from "../../../modules/viewer/scene/plain_scene_of.ts";
import { gridOn, voxelAt } from "../../../modules/viewer/slice/grid.ts";
import { sample } from "../../../modules/viewer/slice/sample.ts";
import { worldAt } from "../../../modules/viewer/slice/slice_frame.ts";
import { awkwardMatrix } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { listFor, SCAN } from "../phantom.ts";

const received = async (list: DrawList) =>
  plainSceneOf(await new SceneDecoder().decode(await encodeScene(list)));

Deno.test("a slice through a slab has the values of the whole image, on any grid and plane", () => {
  const random = seededRandom(11);
  for (let trial = 0; trial < 60; trial++) {
    const voxelToWorld = trial % 3 ? awkwardMatrix(random) : undefined;
    const image = PagedImage.from({
      data: new Float64Array(9 * 11 * 8).map(random),
      extent: [9, 11, 8],
      voxelToWorld,
    });
    const at = image.mapVoxelToWorld(
      trial % 2 ? [4.5, 5.5, 3.5] : [9 * random(), 11 * random(), 8 * random()],
    );
    const normal = trial % 3
      ? normalize([random() - 0.5, random() - 0.5, random() - 0.5])
      : [0, 0, 0].with(trial / 3 % 3, 1) as Vec3;
    const [right, up] = axesAcross(normal),
      frame = { center: at, right, up, pixel: 0.61, width: 30, height: 30 };
    const { take, ...shape } = slabAround(image, image.voxelToWorldMatrix(), {
      at,
      normal,
      timePoint: 0,
    })!;
    const slab = { ...shape, data: take() },
      pixels = Array.from(
        { length: 900 },
        (_, i) => worldAt(frame, [i % 30 + 0.5, Math.floor(i / 30) + 0.5]),
      );
    for (const interpolation of ["linear", "nearest"] as const) {
      const layer = {
        ...layerOf(listFor([image]).images[0]),
        interpolate: interpolation === "linear",
      };
      const rows = sample(layer, slab, frame, { scale: 1, channel: 0 });
      const found = Array.from({ length: frame.height }, (_, row) => [...rows(row)]).flat();
      const wanted = image.sample(pixels, { interpolation });
      assertClose(found.map((v) => v || -1), wanted.map((v) => v || -1), 1e-5, `trial ${trial}`);
    }
  }
});

Deno.test("an image is sent once for all panes, with its exact values and all its time points", async () => {
  const sizes = await Promise.all(
    (["axial", "four"] as const).map(async (layout) =>
      Object.keys((await encodeScene(listFor([SCAN], { layout }))).buffers).length
    ),
  );
  assert.deepEqual(sizes, [2, 2], "voxels and colours");
  const data = new Float64Array(4 * 3 * 2 * 5).map(seededRandom(2));
  const [layer] =
    (await received(listFor([PagedImage.from({ data, extent: [4, 3, 2, 1, 5] })]))).layers;
  assert.deepEqual([0, 1, 2, 3, 4].flatMap((t) => [...layer.gridAt(t)!.data]), [...data]);
});

Deno.test("a large volume is reduced with a note, and its first slices stay exact", async () => {
  const random = seededRandom(4), extent = [150, 150, 120];
  const image = PagedImage.from({ data: new Float32Array(150 * 150 * 120).map(random), extent });
  const list = listFor([image, SCAN], { layout: "slices" }), wire = await encodeScene(list);
  const size = Object.values(wire.buffers).reduce((sum, { data }) => sum + data.length, 0);
  assert(size <= MAX_CHARACTERS && size > MAX_CHARACTERS / 4, `${size}`);
  assert.match(wire.notes.join(), /^Image: reduced to .* of 150 × 150 × 120 voxels\. [^:]*$/);
  const [layer] = (await received(list)).layers;
  for (const z of [60.5, 20.5, 21.5]) {
    const grid = gridOn(layer, [0, 0, 1, z])!,
      { index, values } = voxelAt(layer, grid, [33.5, 71.5, z])!;
    assert.deepEqual(values, [image.getVoxel(index)]);
    assertClose(index, [33, 71, z - 0.5], z === 60.5 ? 0 : 1);
    assert.equal(!grid.sampling, z === 60.5);
  }
  assert.deepEqual((await encodeScene(list, { whole: true })).notes, []);
});
