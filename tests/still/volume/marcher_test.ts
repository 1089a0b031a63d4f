import assert from "node:assert/strict";
import { PagedImage, renderPNG, type ShowOptions } from "fieldbook";
import { scaling } from "../../../modules/math/matrix.ts";
import { withThreads } from "../../../modules/parallel/chunks.ts";
import { plainSceneOf } from "../../../modules/still/plain_scene.ts";
import { renderStill } from "../../../modules/still/raster/render_still.ts";
import { blocksOf } from "../../../modules/still/volume/blocks.ts";
import { densityOf } from "../../../modules/viewer/volume/density.ts";
import { segmentsOf } from "../../../modules/viewer/volume/segments.ts";
import { BALL, FROM_FRONT, listFor, MASK, SCAN } from "../../display/phantom.ts";
import { assertClose } from "../../support/assert.ts";
import { Picture } from "../../support/browser.ts";
import { seededRandom } from "../../support/random.ts";

const densityFor = (image: PagedImage, style: ShowOptions) =>
  densityOf(plainSceneOf(listFor([image], style)))!;

Deno.test("a volume is the same bytes for any number of threads", async () => {
  const size = { width: 90, height: 75 }, glass = [BALL, { opacity: 0.4 }];
  for (
    const volume of [
      [SCAN, { render: "volume", opacity: 0.02 }],
      [SCAN, { render: "mip" }],
      [MASK, { render: "volume" }],
    ]
  ) {
    const list = listFor([volume, glass], size);
    const [alone, ...shared] = await Promise.all(
      [1, 2, 3].map((threads) => withThreads(threads, () => renderStill(list, size))),
    );
    assert.deepEqual(shared, [alone, alone]);
  }
});

Deno.test("each block has the largest byte that five steps from it can reach", () => {
  const random = seededRandom(3);
  for (const extent of [[1, 1, 1], [2, 37, 1], [17, 5, 9], [33, 18, 21]]) {
    const [width, height, depth] = extent, voxel = extent.map(() => 0.3 + 3 * random());
    const data = new Uint8Array(width * height * depth).map(() => 255 * random() ** 60);
    const image = PagedImage.from({ data, extent, voxelToWorld: scaling(voxel) });
    const density = densityFor(image, { render: "mip", range: [0, 255] });
    const { counts, maxima } = blocksOf(density);
    const indices = (n: number, [a, b]: number[]) => [n % a, (n / a | 0) % b, n / a / b | 0];
    const expected = maxima.map((_, block) => {
      const first = indices(block, counts).map((index) => 4 * index);
      const last = first.map((index, axis) =>
        Math.ceil(index + 4 + 5 * density.step / voxel[axis])
      );
      let most = 0;
      for (let z = first[2]; z <= last[2] && z < depth; z++) {
        for (let y = first[1]; y <= last[1] && y < height; y++) {
          const row = data.subarray(width * (y + height * z)).subarray(0, width);
          most = Math.max(most, ...row.subarray(first[0], last[0] + 1));
        }
      }
      return most;
    });
    assert.deepEqual(maxima, expected, String(extent));
  }
});

Deno.test("rays leap over no lone voxel, from any side", async () => {
  const random = seededRandom(5), extent = [23, 30, 17];
  for (let round = 0; round < 12; round++) {
    const index = extent.map((size) => round < 2 ? round * (size - 1) : size * random() | 0);
    const data = new Float32Array(23 * 30 * 17);
    data[index[0] + 23 * (index[1] + 30 * index[2])] = 1.5;
    const image = PagedImage.from({ data, extent, voxelToWorld: scaling([0.7, 1, 1.6]) });
    const target = image.mapVoxelToWorld(index.map((i) => i + 0.5));
    const position = target.map((value) => value + 200 * (random() - 0.5));
    for (const render of ["volume", "mip"] as const) {
      const png = await renderPNG(image, {
        ...FROM_FRONT,
        camera: { position, target, height: 9 },
        width: 9,
        height: 9,
        range: [0, 1],
        render,
      });
      assert(new Picture(png).at(4, 4)[0] > 50, `${render} of voxel ${index}`);
    }
  }
});

Deno.test("a step through a ramp has the opacity and the middle of its integral", () => {
  const table = new Float32Array(1024).map((_, i) => 1 - Math.exp(-(i >> 2) / 100));
  const segments = segmentsOf(table);
  for (const [front, back] of [[0, 255], [255, 0], [40, 40], [10, 11], [200, 90]]) {
    const passing = (s: number) => Math.exp(-(front * s + (back - front) * s * s / 2) / 100);
    let area = 0;
    for (let i = 0.5; i < 1000; i++) area += passing(i / 1000) / 1000;
    const [opacity, middle] = segments.subarray(2 * (256 * front + back));
    assertClose(opacity, 1 - passing(1), 1e-6);
    assertClose(middle, (area - passing(1)) / (1 - passing(1)), 0.01);
  }
});

Deno.test("images of 8 and 16 bits get the bytes of their values", () => {
  for (const Voxels of [Int8Array, Uint8Array, Int16Array, Uint16Array]) {
    const data = new Voxels(300 * 300).map((_, i) => i);
    const image = PagedImage.from({ data, extent: [300, 300] });
    const { bytes } = densityFor(image, { render: "volume", range: [-100, 155] });
    assert.deepEqual(bytes, new Uint8Array(Uint8ClampedArray.from(data, (value) => value + 100)));
  }
});
