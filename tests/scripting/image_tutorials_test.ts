import assert from "node:assert/strict";
import { distance, dot, type Vec3 } from "../../modules/math/vector.ts";
import { sliceMouse } from "../scene/slices/support.ts";
import { itemsOf } from "../scene/support.ts";
import { assertClose } from "../support/assert.ts";
import type { Rgb } from "../support/browser.ts";
import { testTutorial } from "./tutorial_support.ts";

const SLICE = 40 * 47, PIXELS_PER_VOXEL = 16;

const onSlice = (data: ArrayLike<number>, k: number) =>
  Array.from(data).slice(k * SLICE, (k + 1) * SLICE);
const isTinted = ([red, , blue]: Rgb) => red > blue + 8;
const isLit = (color: Rgb) => Math.max(...color) > 8;

testTutorial("ImageMask", "keeps the voxels from 60 up, beside the original", async (t) => {
  assertClose(
    t.value("Mask.output0").data,
    Array.from(t.mr.data, (value) => value < 60 ? -1000 : value),
  );
  const { images, figures } = t.drawn("SynchroView2D");
  assert.deepEqual([images.length, figures[0].panes.length], [2, 2]);
  // The window makes 0 a dark grey and −1000 black.
  const picture = await t.picture("SynchroView2D", 320), zero = 255 * (0.5 - 207.16 / 479.06);
  const [original, masked] = [0, 1].map((side) =>
    picture.count(([red], x) => Math.floor(x / 160) === side && Math.abs(red - zero) < 1)
  );
  const zeros = onSlice(t.mr.data, 19).filter((value) => value === 0).length;
  assertClose([original, masked].map((n) => n / (PIXELS_PER_VOXEL * zeros)), [1, 0], 0.15);
});

for (
  const [name, viewer, slicer] of [["3", "View2D", "View2D"], ["4", "SoRenderArea", "SoView2D"]]
) {
  testTutorial(`VisualizationExample${name}`, "tints the voxels from 1200 up", async (t) => {
    t.set(`${slicer}.startSlice`, 15);
    t.set(`${slicer}.filterMode`, "FILTER_NEAREST");
    // Added to a dark slice, the tint cannot be lost in white.
    if (name === "3") t.set("View2D.lutWidth", 9000), t.set("View2D.lutCenter", 4500);
    const bright = onSlice(t.ct.data, 15).filter((value) => value >= 1200).length;
    assert(bright > 500);
    assertClose((await t.picture(viewer)).count(isTinted) / (PIXELS_PER_VOXEL * bright), 1, 0.1);
  });
}

testTutorial(
  "VisualizationExample5",
  "turns a volume in its table's colours by the clock",
  async (t) => {
    t.set("SoElapsedTime.on", false);
    t.network.field("SoRotationXYZ.angle").disconnect();
    t.set("SoRotationXYZ.angle", Math.PI / 2);
    const [{ render, matrix }] = t.drawn("SoExaminerViewer").images,
      axis = "XYZ".indexOf(t.value("SoRotationXYZ.axis"));
    assert.equal(render!.mode, "volume");
    assertClose([0, 1, 2].map((i) => Math.abs(matrix[i][i])), [0, 0, 0].with(axis, 4));
    // The table's brown at 697 is (0.51, 0.29, 0.03); the background is blue.
    const picture = await t.picture("SoExaminerViewer");
    const browns = picture.count(([red, green, blue]) =>
      red > 20 && Math.abs(green / red - 0.57) < 0.1 && blue < green / 2
    );
    assert(browns > 0.6 * picture.count(isTinted) && browns > 300, `${browns}`);
  },
);

testTutorial(
  "ImageProcessingExample5",
  "cuts the volume at the shown slice of each orientation",
  async (t) => {
    for (const [input, axis] of [[0, 0], [1, 1], [2, 2]]) {
      t.set("Switch.currentInput", input);
      const [clip] = t.drawn("SoExaminerViewer1").images[0].clips!;
      const middle = t.value("Switch.output0").mapVoxelToWorld([3, 3, 18.5]);
      assertClose([Math.abs(clip[axis]), dot(clip, middle)], [1, clip[3]]);
      const [volume, plane] = t.drawn("SoExaminerViewer").images;
      assert.equal(volume.render!.mode, "volume");
      assert.deepEqual(plane.render, { mode: "planes", planes: [clip] });
    }
    const cut = (await t.picture("SoExaminerViewer1")).count(isTinted);
    t.set("SoClipPlane.on", false);
    assert(cut > 50 && cut < 0.9 * (await t.picture("SoExaminerViewer1")).count(isTinted));
    assert((await t.picture("SoRenderArea")).count(isLit) > 10_000);
  },
);

testTutorial("ContourExample1", "draws a rectangle, a polygon and a spline", async (t) => {
  const at = (x: number, y: number) => t.mr.mapVoxelToWorld([x, y, 20.5]);
  const [box, polygon, spline] = ["", "1", "2"].map((n) => {
    t.set(`View2D${n}.startSlice`, 20);
    return sliceMouse(t.node(`View2D${n}`));
  });
  box.drag(at(10, 10), at(25, 30));
  const octagon = Array.from(
    { length: 9 },
    (_, i) => at(20 + 10 * Math.cos(i * Math.PI / 4), 20 + 10 * Math.sin(i * Math.PI / 4)),
  );
  for (const point of octagon) for (const mouse of [polygon, spline]) mouse.click(point);
  const areas = ["", "1", "2"].map((n) => t.value(`CSOManager${n}.outCSOList`).getArea() / 16);
  assertClose(areas, [300, 200 * Math.SQRT2, 100 * Math.PI], 1);
  assert.deepEqual(
    itemsOf(t.node("View2D"), "lines").map(({ width, material }) => [width, material.color]),
    [[7, [1, 0, 0]]],
  );
  // 70 voxels of 4 pixels, 7 wide.
  assertClose(
    (await t.picture("View2D")).count(([red, green]) => red > 200 && green < 128) / (280 * 7),
    1,
    0.15,
  );
}, ["", "1", "2"].map((n) => `SoCSOVisualizationSettings${n}.pathPointsOnSliceLineStyle`));

testTutorial("ContourExample5", "outlines the value 1200 on slices and in 3D", async (t) => {
  t.network.field("CSOIsoGenerator.apply").touch();
  const list = t.value("CSOManager.outCSOList");
  const inside = t.ct.data.filter((value) => value >= 1200).length;
  assertClose(list.getArea() / (16 * inside), 1, 0.05);
  const values = t.ct.sample(list.getCSOAt(20).pathPoints);
  assertClose(values, values.map(() => 1200), 3);
  t.set("View2D.startSlice", 15);
  t.network.field("SoExaminerViewer.viewAll").touch();
  for (const viewer of ["View2D", "SoExaminerViewer"]) {
    assert(
      (await t.picture(viewer)).count(([red, green, blue]) => Math.min(red, green) > blue + 100) >
        400,
      viewer,
    );
  }
}, ["CSOIsoGenerator.smoothingMode"]);

testTutorial("Marker_Example1", "measures from the green marker to the red ones", async (t) => {
  t.set("View2D.startSlice", 20);
  const mouse = sliceMouse(t.node("View2D")),
    at = (x: number, y: number) => t.mr.mapVoxelToWorld([x, y, 20.5]);
  const reds = [at(10.5, 10.5), at(30.5, 25.5)];
  for (const point of reds) mouse.click(point);
  // The green editor takes the middle button, keeps one marker and snaps it to a voxel.
  for (const x of [3.2, 27.2]) mouse.click(at(x, 21.7), { button: 2 });
  assertClose(t.value("GreenMarkerList.outXMarkerList").positions, at(27.5, 21.5));
  assertClose(
    ["minDistance", "maxDistance"].map((name) => t.value(`DistanceFromXMarkerList.${name}`)),
    [20, distance(reds[0], at(27.5, 21.5))],
  );
  const picture = await t.picture("View2D");
  assert(
    picture.count(([red, green]) => red > green + 100) >
      picture.count(([red, green]) => green > red + 100),
  );
  assert(picture.count(([red, green]) => green > red + 100) > 5);
});

testTutorial(
  "TutorialSummary.zip",
  "grows a region from a click, and shows it in the head",
  async (t) => {
    const seed = [26, 24, 15], index = seed[0] + 40 * seed[1] + SLICE * seed[2], { data } = t.mr;
    t.set("View2D.startSlice", 15);
    t.set("View2D.filterMode", "FILTER_NEAREST");
    sliceMouse(t.node("View2D")).click(t.mr.mapVoxelToWorld(seed.map((i) => i + 0.5)) as Vec3);
    const reach = 0.015 * Array.from(data).reduce((most, value) => Math.max(most, value));
    const region = new Set([index]);
    for (const voxel of region) {
      for (const step of [1, -1, 40, -40, SLICE, -SLICE]) {
        if (Math.abs(data[voxel + step] - data[index]) <= reach) region.add(voxel + step);
      }
    }
    const around = [-1, 0, 1].flatMap((k) =>
      [-1, 0, 1].flatMap((j) => [-1, 0, 1].map((i) => i + 40 * j + SLICE * k))
    );
    const grown = new Set([...region].flatMap((voxel) => around.map((step) => voxel + step)));
    const mask: number[] = Array.from(t.value("CloseGap.output0").data);
    assert(region.size > 5);
    assert.deepEqual(new Set(mask.flatMap((value, voxel) => value > 1 ? [voxel] : [])), grown);

    // CloseGap's frame of 1 must not show.
    const shown = [...grown].filter((voxel) => Math.floor(voxel / SLICE) === 15).length;
    assertClose((await t.picture("View2D")).count(isTinted) / (PIXELS_PER_VOXEL * shown), 1, 0.1);
    const [part, head] = itemsOf(t.node("SoExaminerViewer"), "mesh");
    assert.deepEqual([part.material.color, part.material.opacity, head.material.opacity], [
      [1, 0, 0],
      1,
      0.5,
    ]);
    assertClose(t.value("IsoSurfaceSegmentation.outWEM").getVolume() / (64 * grown.size), 1, 0.2);
    const picture = await t.picture("SoExaminerViewer");
    assert(picture.count(isTinted) > 20 && picture.count(isLit) > 3 * picture.count(isTinted));
  },
);
