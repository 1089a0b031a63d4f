import assert from "node:assert/strict";
import { decode } from "fast-png";
import {
  CSOList,
  type ImageInput,
  PagedImage,
  renderPNG,
  type ShowOptions,
  WEM,
  XMarkerList,
} from "fieldbook";
import { drawArguments } from "../../modules/display/show.ts";
import { scaling } from "../../modules/math/matrix.ts";
import { BLENDS, type ImageItem } from "../../modules/scene/draw/image_item.ts";
import { renderStill } from "../../modules/still/raster/render_still.ts";
import { RED } from "../scene/draw_items.ts";
import { automaticWindow } from "../../modules/scene/draw/image_values.ts";
import { plainSceneOf } from "../../modules/still/plain_scene.ts";
import { legendEntries } from "../../modules/viewer/sheet/legend.ts";
import { lettersOf, placeTexts } from "../../modules/viewer/slice/slice_marks.ts";
import { assertClose } from "../support/assert.ts";
import { Picture } from "../support/browser.ts";
import { captureLog } from "../support/log.ts";
import {
  BALL,
  CENTER,
  centroid,
  checkSlices,
  checkSpace,
  type Draw,
  FROM_FRONT,
  listFor,
  MASK,
  SCAN,
} from "./phantom.ts";

const draw: Draw = async (things, options) => new Picture(await renderPNG(things as [], options));
const SMALL: ShowOptions = { width: 40, height: 40, range: [0, 255] };

/** The grey values at the middle of each quarter of the picture, in reading order. */
async function quarters(input: ImageInput, options?: ShowOptions): Promise<number[]> {
  const picture = await draw([PagedImage.from(input)], { ...SMALL, ...options });
  return [[10, 10], [30, 10], [10, 30], [30, 30]].map(([x, y]) => picture.at(x, y)[0]);
}

Deno.test("the still picture puts a phantom on its pixels, on slices", () => checkSlices(draw));
Deno.test("the still picture puts a phantom on its pixels, in 3D", () => checkSpace(draw));

Deno.test("a slice shows the chosen place and time point through the window", async () => {
  const input = {
    data: Array.from({ length: 16 }, (_, i) => i === 15 ? NaN : i),
    extent: [2, 2, 2, 1, 2],
  };
  assert.deepEqual(await quarters(input, { timePoint: 1, range: [10, 15] }), [102, 153, 204, 0]);
  assert.deepEqual(await quarters(input, { at: [1, 1, 0.2] }), [0, 1, 2, 3]);
  assert.deepEqual(await quarters(input, { view: "anterior", at: [1, 0.5, 1] }), [4, 5, 0, 1]);
  // The ends of viridis are #440154 and #fde725.
  const mapped = await quarters(input, { colorMap: "viridis", range: [4, 6], decoration: false });
  assert.deepEqual([mapped[0], mapped[2]], [0x44, 0xfd]);
});

Deno.test("a slice keeps true proportions and colours, and averages a large image", async () => {
  const rgb = PagedImage.from({
    data: new Uint8Array([200, 100, 50]),
    extent: [1, 1, 1, 3],
    voxelToWorld: scaling([1, 4, 1]),
  });
  const picture = await draw([rgb], { width: 100, height: 80 });
  assert.deepEqual([picture.at(50, 40), picture.count(([red]) => red > 0)], [
    [200, 100, 50],
    20 * 80,
  ]);
  const data = new Float32Array(400 * 400).map((_, i) => i % 2 * 200.2);
  assertClose(await quarters({ data, extent: [400, 400] }), [100, 100, 100, 100], 1);
});

Deno.test("an image's own slices are shown the radiological way up, however they are stored", async () => {
  const stored = async (x: number[], y: number[]) => {
    const voxelToWorld = [0, 1, 2].map((row) => [x[row], y[row], 1, 0]).concat([[0, 0, 0, 1]]);
    const input = { data: [1, 2, 3, 4], extent: [2, 2], voxelToWorld };
    const [pane] = listFor([PagedImage.from(input)]).figures[0].panes;
    assert(pane.kind === "slice");
    return `${(await quarters(input)).join("")} ${lettersOf(pane.right)} ${lettersOf(pane.up)}`;
  };
  assert.equal(await stored([1, 0, 0], [0, 1, 0]), "1234 L A");
  assert.equal(await stored([-1, 0, 0], [0, -1, 0]), "4321 L A");
  assert.equal(await stored([0, 1, 0], [1, 0, 0]), "1324 L A");
  assert.equal(await stored([1, 0, 0], [0, 0, 1]), "3412 L S");
  assert.equal(await stored([0, 0, 1], [0, -1, 0]), "4231 P S");
  assert.equal(await stored([1, 0, 0], [0, 0.8, -0.6]), "1234 L AS");
});

Deno.test("the default window ignores outliers but not small labels", () => {
  const of = (voxel: (i: number) => number) =>
    automaticWindow(
      PagedImage.from({
        data: new Float32Array(200_000).map((_, i) => voxel(i)),
        extent: [1000, 200],
      }),
      0,
    );
  assertClose(of((i) => [1e9, NaN, -Infinity][i] ?? i % 1000), [5, 995], 3);
  assert.deepEqual(of((i) => i === 77 ? 3 : i % 2), [0, 3]);
  assert.deepEqual(of((i) => i === 77 ? 255 : 0), [0, 255]);
  assert.deepEqual(of(() => NaN), [0, 1]);
});

Deno.test("labels keep their own colours and are never interpolated; a heat map starts at its range", async () => {
  const grey = PagedImage.from({ data: new Uint8Array(40 * 40), extent: [40, 40] });
  const columns = (values: number[], rest = {}) =>
    PagedImage.from({
      data: Array.from({ length: 1600 }, (_, i) => values[i % 40 >> 3] ?? 0),
      extent: [40, 40],
      ...rest,
    });
  const labels = {
    1: { name: "Liver", color: "#ff0000" },
    5: { name: "Lesion", color: "#0000ff" },
    3: "Unseen",
  };
  const atlas = columns([1, 5, 0, 1, 5], { labels }),
    options = { width: 100, height: 100, decoration: false };
  const picture = await draw([grey, [atlas, { opacity: 1 }]], options), seen = new Set<string>();
  picture.count((color) => !seen.add(color.join()));
  assert.deepEqual([...seen], ["255,0,0", "0,0,255", "0,0,0"]);
  const legend = legendEntries(plainSceneOf(listFor([grey, atlas], { layout: "axial" })));
  assert.deepEqual(legend.map(({ label }) => label), ["Liver", "Lesion"]);

  const heat = await draw([grey, [columns([0.5, 2.5, 8.5]), {
    colorMap: "Reds",
    range: [2.5, 8.5],
    opacity: 1,
  }]], options);
  // The ends of Reds are #fff5f0 and #67000d.
  assert.deepEqual([10, 30, 50, 90].map((x) => heat.at(x, 50)), [[0, 0, 0], [255, 245, 240], [
    103,
    0,
    13,
  ], [0, 0, 0]]);
});

Deno.test("a contour shows on the slice that it lies in, and as dots on one across it", async () => {
  const ring = CSOList.from([{
    points: [[-10, -10, 0], [10, -10, 0], [10, 10, 0], [-10, 10, 0]],
    color: [1, 0, 0],
  }]);
  const grey = PagedImage.from({
    data: new Uint8Array(40 ** 3),
    extent: [40, 40, 40],
    voxelToWorld: [[1, 0, 0, -20], [0, 1, 0, -20], [0, 0, 1, -20], [0, 0, 0, 1]],
  });
  const red = async (options: ShowOptions) =>
    centroid(
      await draw([grey, ring], { width: 80, height: 80, decoration: false, ...options }),
      ([r]) => r / 255,
    );
  const flat = await red({ layout: "axial", at: [0, 0, 0.3] });
  assertClose([...flat.at, flat.area], [40, 40, 4 * 40 * 2], 2);
  assert.equal((await red({ layout: "axial", at: [0, 0, 1] })).area, 0);
  const across = await red({ layout: "coronal", at: [0, 0, 0] });
  assertClose([...across.at, across.area], [40, 40, 2 * Math.PI], 1);
});

Deno.test("show makes the outputs that the arguments ask for", async () => {
  const entries = async (...things: unknown[]) =>
    (await drawArguments([...things.slice(0, -1), {
      width: 40,
      height: 30,
      ...things.at(-1) as object,
    }]))
      .map(({ output }) => {
        const { images, items, figures } = JSON.parse(output.embed!.json);
        return `${output.embed!.entry} ${images.length} ${items.length} ${
          figures[0]?.panes.length ?? 1
        }`;
      }).join(", ");
  assert.equal(await entries(SCAN, BALL, {}), "scene 0 1 1, slices 1 1 1");
  assert.equal(
    await entries(SCAN, [MASK, { label: "Mask" }], { range: [0, 9] }),
    "slices 1 0 1, slices 1 0 1",
  );
  assert.equal(await entries(SCAN, [MASK, { color: "red" }], {}), "slices 2 0 1");
  assert.equal(await entries(SCAN, MASK, BALL, { layout: "four" }), "images 2 1 4");
  assert.equal(await entries(SCAN, MASK, BALL, { layout: "slices" }), "slices 2 1 3");
  assert.equal(await entries(BALL, { layout: "axial" }), "slices 0 1 1");
  assert.equal(await entries([SCAN, { render: "mip" }], BALL, {}), "images 1 1 1");
  assert.equal(await entries(BALL, BALL, { sideBySide: true }), "scene 0 2 2");
  assert.equal(
    await entries(SCAN, [SCAN, MASK], { sideBySide: true, layout: "coronal" }),
    "slices 3 0 2",
  );
  const shared =
    listFor([SCAN, MASK, BALL], { layout: "axial", opacity: 0.5, range: [0, 9] }).images;
  assert.deepEqual(shared.map(({ opacity, map, labels }) => [opacity, map.max, labels?.length]), [[
    1,
    9,
    undefined,
  ], [0.5, 7, 1]]);
});

Deno.test("an option without effect warns or throws, and so does a wrong one", async () => {
  const refusals: [unknown[], ShowOptions, RegExp][] = [
    [[BALL], { at: [0, 0, 0] }, /at has no effect here\. It needs slices/],
    [[SCAN], { clip: [0, 0, 1, 0] }, /clip has no effect/],
    [[SCAN], { layout: "axial", view: "left" }, /view has no effect/],
    [[[SCAN, { render: "volume" }]], { layout: "slices" }, /render has no effect/],
    [[SCAN, [BALL, { render: "mip" }]], {}, /render has no effect/],
    [[BALL], { names: true }, /names has no effect/],
    [[SCAN], { layout: "oblique" }, /needs view/],
    [[SCAN], { layout: "axiel" as "axial" }, /Did you mean "axial"/],
    [[SCAN], { render: "MIP" as "mip" }, /Did you mean "mip"/],
    [[BALL], { clip: [0, 0, 0, 1] }, /normal of clip/],
    [[BALL], { clip: [0, 0, 1] }, /clip/],
    [[BALL], { camera: { position: [0, 0, 1], target: [0, 0, 1] } }, /must differ/],
    [[BALL], { camera: { position: [0, 0, 9], target: [0, 0, 0], up: [0, 0, 1] } }, /across/],
    [[BALL], { ...FROM_FRONT, view: "left" }, /either view or camera/],
    [[BALL], { ruler: [[0, 0, 0]] }, /two points/],
    [[SCAN, SCAN], { sideBySide: true, layout: "four" }, /one pane/],
    [[SCAN, BALL], {}, /choose a layout/],
  ];
  for (const [things, options, message] of refusals) {
    await assert.rejects(draw(things, options), message);
  }
  await assert.rejects(renderPNG(BALL, SCAN as ShowOptions), /Put several things in a list/);
  const warnings = (things: unknown[], options: ShowOptions) =>
    captureLog(() => listFor(things, options)).join();
  assert.match(
    warnings([BALL], { colorMap: "turbo" }),
    /colorMap has no effect here\. It needs an image, or colorBy/,
  );
  assert.match(
    warnings([[BALL, { size: 2 }], XMarkerList.from([CENTER])], {}),
    /size has no effect/,
  );
  assert.match(
    warnings([SCAN], { ambientOcclusion: true, edges: true }),
    /edges.*ambientOcclusion/,
  );
  assert.equal(warnings([BALL, XMarkerList.from([CENTER])], { size: 2, edges: true }), "");
  assert.match(listFor([SCAN], { at: [0, 0, 0] }).notes.join(), /lies outside the image/);
  assert.match(
    listFor([SCAN, [MASK, { render: "volume" }]], { render: "volume" }).notes.join(),
    /one volume/,
  );
});

Deno.test("the fitted camera fills a wide view, and panes side by side share it", async () => {
  const bar = WEM.from({
    positions: [[-50, 0, -5], [50, 0, -5], [50, 0, 5], [-50, 0, 5]],
    faces: [[0, 1, 2, 3]],
  });
  const options = {
    view: "anterior",
    width: 400,
    height: 100,
    decoration: false,
    color: "black",
  } as const;
  const widthOf = (picture: Picture, from = 0, to = Infinity) =>
    picture.count(([red], x, y) => y === 50 && x >= from && x < to && red < 128);
  assertClose(widthOf(await draw([bar], options)), 400 / 1.2, 8);
  const short = WEM.from({
    positions: [[-25, 0, -5], [25, 0, -5], [25, 0, 5], [-25, 0, 5]],
    faces: [[0, 1, 2, 3]],
  });
  const both = await draw([bar, short], { ...options, sideBySide: true, width: 802 });
  assertClose([widthOf(both, 0, 400), 2 * widthOf(both, 402)], [400 / 1.2, 400 / 1.2], 8);
});

Deno.test("a transparent picture has the opacity of what is drawn", async () => {
  const options = { ...FROM_FRONT, background: "transparent", color: "red", opacity: 0.5 };
  const { data, channels } = decode(await renderPNG(BALL, options));
  const white = await draw([BALL], { ...options, background: "white" });
  const [red, , , alpha] = data.subarray(4 * (92 * 200 + 120));
  assert.deepEqual([channels, data[3]], [4, 0]);
  assertClose([alpha, red * alpha / 255 + 255 - alpha], [0.75 * 255, white.at(120, 92)[0]], 2);
});

Deno.test("patches with colours get them, and their names in the legend", () => {
  const triangle = { positions: [[0, 0, 0], [1, 0, 0], [0, 1, 0]], faces: [[0, 1, 2]] };
  const patches = ["Liver", "Lesion"].flatMap((label, i) =>
    WEM.from({ ...triangle, label, color: [i, 0, 1] }).patches
  );
  const looks = (options: ShowOptions) =>
    listFor([new WEM(patches)], options).items.map(({ label, material }) =>
      `${label} ${material.color}`
    );
  assert.deepEqual(looks({}), ["Liver 0,0,1", "Lesion 1,0,1"]);
  assert.deepEqual(looks({ color: "red", label: "All" }), ["All 1,0,0", "All 1,0,0"]);
});

Deno.test("overlays blend, alternate in squares, and outlines are filled, as a list says", async () => {
  const plain = (value: number) =>
    PagedImage.from({ data: new Float32Array(16).fill(value + 0.01), extent: [4, 4] });
  const grey = { range: [0, 255] } as const, size = { width: 40, height: 40 };
  const list = listFor([plain(100)], { ...grey, ...size });
  const [above] = listFor([plain(60)], grey).images;
  const over = async (look: Partial<ImageItem>) =>
    new Picture(
      await renderStill({ ...list, images: [...list.images, { ...above, ...look }] }, size),
    );
  const wanted = {
    over: 80,
    replace: 30,
    add: 130,
    subtract: 50,
    reverseSubtract: 70,
    maximum: 100,
    minimum: 80,
    screen: 118,
  };
  for (const blend of BLENDS) {
    assertClose((await over({ blend, opacity: 0.5 })).at(20, 20)[0], wanted[blend], 1, blend);
  }
  const squares = await over({ checker: { size: 2, inverted: false } });
  assert.deepEqual([[5, 5], [25, 5], [25, 25]].map(([x, y]) => squares.at(x, y)[0]), [60, 100, 60]);

  const ball = listFor([BALL], { layout: "axial", decoration: false });
  const items = [{ ...ball.items[0], onSlices: { width: 0, fill: { opacity: 0.5, color: RED } } }];
  const filled = centroid(
    new Picture(await renderStill({ ...ball, items }, { width: 115, height: 115 })),
    ([red]) => red / 128,
  );
  assertClose([...filled.at, Math.sqrt(filled.area / Math.PI)], [57.5, 57.5, 50], 0.2);
});

Deno.test("a fitted camera keeps a wide mesh clear of the colour bar", async () => {
  const positions = [[-9, 0, -1], [9, 0, -1], [9, 0, 1], [-9, 0, 1]];
  const plank = WEM.from({ positions, faces: [[0, 1, 2, 3]] });
  const look = { colorBy: [1, 1, 1, 1], colorMap: "Reds", range: [0, 1], view: "anterior" };
  for (const [width, height] of [[360, 320], [300, 500]]) {
    const picture = new Picture(await renderPNG(plank, { ...look, width, height }));
    const isRed = (x: number) => picture.at(x, height / 2)[0] > 2 * picture.at(x, height / 2)[1];
    // The bar and its numbers take the last 60 pixels.
    assert.deepEqual([isRed(width - 70), isRed(width - 58)], [true, false]);
  }
});

Deno.test("an image's own slices are counted, unless it has just one", () => {
  const layer = { label: "Cut", toVoxel: scaling([1, 1, 1]) };
  const pane = { native: true, right: [1, 0, 0], up: [0, 1, 0], step: [0, 0, 1] };
  const textsFor = (depth: number) =>
    placeTexts(pane, [0, 0, 0.5], { ...layer, extent: [4, 4, depth] });
  assert.deepEqual([textsFor(3), textsFor(1)], [["Cut", "Slice 0 / 2"], ["Cut", ""]]);
});

Deno.test("a colour bar keeps clear of the texts in a slice's corners", async () => {
  const options: ShowOptions = { layout: "axial", width: 300, height: 260 };
  const [plain, barred] = await Promise.all(
    [SCAN, [SCAN, { colorMap: "magma" }]].map((image) => draw([image], options)),
  );
  const inCorner = (x: number, y: number) => x > 250 && (y < 20 || y > 225);
  assert(plain.count(([red], x, y) => inCorner(x, y) && red > 100) > 50);
  assert.equal(
    barred.count((color, x, y) => inCorner(x, y) && `${color}` !== `${plain.at(x, y)}`),
    0,
  );
});

Deno.test("an image plane has a frame in the colour of its axis", async () => {
  const dark = PagedImage.from({ data: new Float32Array(8000), extent: [20, 20, 20] });
  const picture = await draw([dark], {
    ...FROM_FRONT,
    camera: { position: [10, -50, 10], target: [10, 0, 10], height: 40 },
    layout: "3d",
    decoration: true,
  });
  // The coronal plane spans 80 pixels around the middle, and its normal's axis is green.
  const edges = [[60, 70], [140, 70], [90, 40], [120, 120]].map(([x, y]) => picture.at(x, y));
  assert(
    edges.every(([red, green, blue]) => green > 40 && green > red && green > blue),
    `${edges}`,
  );
  assert.deepEqual(picture.at(80, 60), [0, 0, 0]);
});

Deno.test("the place that panes leave in their last row has their background", async () => {
  const options: ShowOptions = { sideBySide: 2, layout: "axial", width: 200, height: 200 };
  assert.deepEqual((await draw([SCAN, SCAN, SCAN], options)).at(150, 150), [0, 0, 0]);
});
