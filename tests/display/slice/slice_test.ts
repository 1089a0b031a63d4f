import assert from "node:assert/strict";
import { decode } from "fast-png";
import { encodeSlices } from "../../../modules/display/wire/encode_slices.ts";
import { viewerScript } from "../../../modules/display/wire/viewer_bundle.ts";
import { type ImageInput, PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { multiply, rotationMatrix, scaling, translation } from "../../../modules/math/matrix.ts";
import type { SliceView } from "../../../modules/scene/draw/draw_list.ts";
import { slicePNG } from "../../../modules/still/slice/slice_png.ts";
import { windowOf } from "../../../modules/still/slice/volume.ts";
import { unpack } from "../../../modules/viewer/scene/decode_scene.ts";
import { layoutOf } from "../../../modules/viewer/slice/slice_picture.ts";
import { assertClose } from "../../support/assert.ts";
import { collectErrors, Picture, screenshot, testInBrowser } from "../../support/browser.ts";
import { seededRandom } from "../../support/random.ts";

const BYTES = { center: 127.5, width: 255 };

function view(input: ImageInput, rest?: Partial<SliceView>): SliceView {
  return { label: "", image: PagedImage.from(input), slice: 0, timePoint: 0, ...rest };
}

/** The grey values at the middle of each quarter of the picture, in reading order. */
function quarters(shown: SliceView): number[] {
  const { data } = decode(slicePNG(shown, { width: 40, height: 40 }));
  return [410, 430, 1210, 1230].map((pixel) => data[pixel]);
}

Deno.test("slicePNG shows the chosen slice and time point through the window", () => {
  const input = {
    data: Array.from({ length: 16 }, (_, i) => i === 15 ? NaN : i),
    extent: [2, 2, 2, 1, 2],
  };
  const window = { center: 12.5, width: 5 };
  assert.deepEqual(quarters(view(input, { slice: 1, timePoint: 1, window })), [102, 153, 204, 0]);
  assert.deepEqual(quarters(view(input, { slice: 9, timePoint: -1, window: BYTES })), [4, 5, 6, 7]);
});

Deno.test("slicePNG keeps true proportions and colours", () => {
  const input = {
    data: new Uint8Array([200, 100, 50]),
    extent: [1, 1, 1, 3],
    voxelToWorld: scaling([1, 4, 1]),
  };
  const picture = new Picture(slicePNG(view(input), { width: 100, height: 80 }));
  assert.deepEqual(picture.at(50, 40), [200, 100, 50]);
  assert.equal(picture.count(([red]) => red > 0), 20 * 80);
});

Deno.test("slicePNG averages an image that is larger than the picture", () => {
  const data = new Uint8Array(400 * 400).map((_, i) => i % 2 * 200);
  assertClose(
    quarters(view({ data, extent: [400, 400] }, { window: BYTES })),
    [100, 100, 100, 100],
    1,
  );
});

Deno.test("slices are shown the radiological way up, however they are stored", async () => {
  const stored = async (x: number[], y: number[]) => {
    const voxelToWorld = [0, 1, 2].map((row) => [x[row], y[row], 1, 0]).concat([[0, 0, 0, 1]]);
    const shown = view({ data: [1, 2, 3, 4], extent: [2, 2], voxelToWorld }, { window: BYTES });
    const letters = layoutOf(await encodeSlices(shown)).flatMap((axis) => axis.letters);
    return `${quarters(shown).join("")} ${letters.join(" ")}`;
  };
  assert.equal(await stored([1, 0, 0], [0, 1, 0]), "1234 R L A P");
  assert.equal(await stored([-1, 0, 0], [0, -1, 0]), "4321 R L A P");
  assert.equal(await stored([0, 1, 0], [1, 0, 0]), "1324 R L A P");
  assert.equal(await stored([1, 0, 0], [0, 0, 1]), "3412 R L S I");
  assert.equal(await stored([0, 0, 1], [0, -1, 0]), "4231 A P S I");
  assert.equal(await stored([1, 0, 0], [0, 0.8, -0.6]), "1234 R L AS PI");
});

Deno.test("the default window ignores outliers but not small labels", () => {
  const of = (voxel: (i: number) => number) =>
    windowOf(
      view({ data: new Float32Array(200_000).map((_, i) => voxel(i)), extent: [1000, 200] }),
    );
  const { center, width } = of((i) => [1e9, NaN, -Infinity][i] ?? i % 1000);
  assertClose([center, width], [500, 990], 3);
  assert.deepEqual(of((i) => i === 77 ? 3 : i % 2), { center: 1.5, width: 3 });
  assert.deepEqual(of((i) => i === 77 ? 255 : 0), { center: 127.5, width: 255 });
  assert.deepEqual(of(() => NaN), { center: 0.5, width: 1 });
});

Deno.test("encodeSlices sends exact values, and thins a large volume with a note", async () => {
  const random = seededRandom(2), data = new Float64Array(40 * 30 * 20 * 2).map(random);
  const shown = view({ data, extent: [40, 30, 20, 1, 2] }, { slice: 7, timePoint: 1 });
  const whole = await encodeSlices(shown);
  assert.deepEqual(new Float64Array((await unpack(whole.voxels)).buffer), data.subarray(24_000));
  assert.deepEqual(whole.notes, ["Time point 1 of 0 to 1"]);
  for (const limits of [{ voxels: 900, characters: 1e9 }, { voxels: 1e9, characters: 9000 }]) {
    const { voxels, notes, sampling: [x, y, z] } = await encodeSlices(shown, limits);
    const sent = new Float64Array((await unpack(voxels)).buffer);
    assert(
      sent.length <= limits.voxels && voxels.data.length <= limits.characters && sent.length > 300,
    );
    assert.match(notes[1], /^Reduced for display to .* of 40 × 30 × 20 voxels$/);
    assert.equal((7 - z.first) % z.step, 0);
    const [i, j, k] = [x, y, z].map(({ first, step, count }) => first + step * (count - 1));
    assert.equal(sent.at(-1), data[24_000 + (k * 30 + j) * 40 + i]);
  }
});

testInBrowser("the slice view", async (browser, t) => {
  const page = await browser.newPage({ deviceScaleFactor: 2 }), errors = collectErrors(page);
  const voxelToWorld = multiply(
    translation([100, 0, 7]),
    rotationMatrix([0, 0, 1, Math.PI]),
    scaling([2, 2, 5]),
  );
  const input = { data: new Int16Array(48).map((_, i) => 5 * i), extent: [4, 4, 3], voxelToWorld };
  const shown = view(input, { label: "<b>Head</b>", slice: 1, window: BYTES });
  const send = async (call: string, next: SliceView) =>
    page.evaluate(call.replace("DATA", JSON.stringify(await encodeSlices(next))));
  await page.setContent(
    `<div id="host" style="width:600px;height:340px"><img></div><p style="height:2000px">`,
  );
  await page.addScriptTag({ content: await viewerScript(new URL("entry.ts", import.meta.url)) });
  await send("mountSlices(host, DATA).then((view) => window.view = view)", shown);
  const canvas = page.locator("canvas"), box = (await canvas.boundingBox())!;
  // The lower right of the middle, which the flipped image fills with voxel (1, 1).
  const spot = [box.width / 2 + 30, box.height / 2 + 30];
  const grey = async () => (await screenshot(canvas)).at(2 * spot[0], 2 * spot[1])[0];
  const position = () => page.locator("output").textContent();

  await t.step("replaces the still, and reads out index, position and value", async () => {
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await page.locator(".label").textContent(), "<b>Head</b>");
    assert.deepEqual(await page.locator(".side").allTextContents(), ["R", "L", "A", "P"]);
    assert.equal(await grey(), 105);
    await page.mouse.move(box.x + spot[0], box.y + spot[1]);
    assert.equal(
      await page.locator(".readout").textContent(),
      "Voxel 1, 1, 1\nWorld 97, -3, 14.5 mm\nValue 105",
    );
  });

  await t.step("lets the wheel scroll the page until it has the focus", async () => {
    await page.mouse.wheel(0, 20);
    await page.waitForFunction("scrollY === 20");
    assert.equal(await position(), "1 / 2");
    await canvas.focus();
    await page.mouse.wheel(0, 20);
    await page.getByText("0 / 2").waitFor();
    await page.evaluate("scrollTo(0, 0)");
  });

  await t.step("changes the slice by keys and by the slider", async () => {
    await canvas.press("ArrowUp");
    assert.equal(await position(), "1 / 2");
    await page.getByRole("slider").fill("2");
    assert.equal(await grey(), 185);
  });

  await t.step("changes window and level by inputs and by dragging, and resets them", async () => {
    const [level, width] = ["level", "window"].map((name) => page.locator(`[name=${name}]`));
    await level.fill("200");
    await width.fill("50");
    await width.fill("");
    assert.equal(await grey(), 51);
    await page.mouse.move(100, 100);
    await page.mouse.down();
    await page.mouse.move(300, 200);
    await page.mouse.up();
    assert.deepEqual([await level.inputValue(), await width.inputValue()], ["225", "135.9"]);
    await page.getByRole("button").click();
    assert.equal(await grey(), 185);
  });

  await t.step("keeps the reader's slice through an update, and gives the still back", async () => {
    await send(
      "view.update(DATA)",
      view({ ...input, data: input.data.map((v) => v + 1) }, { slice: 1, window: BYTES }),
    );
    assert.equal(await grey(), 186);
    await send("view.update(DATA)", { ...shown, slice: 0 });
    assert.equal(await position(), "0 / 2");
    await page.evaluate("view.dispose()");
    assert.equal(await page.locator("#host").innerHTML(), "<img>");
  });
  assert.deepEqual(errors, []);
});
