import assert from "node:assert/strict";
import { boxAround, boxCenter } from "../../modules/math/box.ts";
import { transformPoints } from "../../modules/math/matrix.ts";
import { distance, vectorAt } from "../../modules/math/vector.ts";
import type { DrawItem } from "../../modules/scene/draw/draw_list.ts";
import { itemsOf } from "../scene/support.ts";
import { assertClose } from "../support/assert.ts";
import type { Rgb } from "../support/browser.ts";
import { testTutorial } from "./tutorial_support.ts";

const boxOf = ({ matrix, positions }: DrawItem) => boxAround(transformPoints(matrix, positions))!;
const isRed = ([red, green, blue]: Rgb) => red > 60 && red > 2 * Math.max(green, blue);
const isGreen = ([red, green, blue]: Rgb) => green > Math.max(red, blue) + 40;

function pointsOf(positions: Float64Array) {
  return Array.from({ length: positions.length / 3 }, (_, i) => vectorAt(positions, i));
}

/** No point of a surface is further than its nearest node, nor nearer by more than an edge. */
function gapsTo(nodes: Float64Array, from: Float64Array) {
  const targets = pointsOf(nodes);
  return pointsOf(from).map((point) =>
    targets.reduce((least, node) => Math.min(least, distance(node, point)), Infinity)
  );
}

testTutorial("WorldCoordinates", "places a turned and stretched cube on the axes", async (t) => {
  const { min, max } = boxOf(itemsOf(t.node("SoExaminerViewer"), "mesh").at(-1)!);
  const half = 5 * (Math.cos(1) + Math.sin(1));
  assertClose([...min, ...max], [50 - half, -half, -15, 50 + half, half, 15], 1e-5);
  const hundreds = t.drawn("SoExaminerViewer").texts.filter(({ text }) => text === "100");
  assertClose(hundreds.map(({ position }, axis) => position[axis]), [100, 100, 100]);
  assert((await t.picture("SoExaminerViewer")).count(isRed) > 30);
});

testTutorial("SurfaceExample2", "writes the distances to a larger, moved copy", async (t) => {
  const [original, copy] = itemsOf(t.node("SoExaminerViewer"), "mesh");
  const { min, max } = t.mesh.getBoundingBox()!,
    moved = t.value("WEMModify.outWEM").getBoundingBox();
  assertClose(
    moved.max.map((end: number, i: number) => end - moved.min[i]),
    max.map((end, i) => 1.5 * (end - min[i])),
    1e-5,
  );
  assertClose(boxCenter(boxOf(copy))[0], 10, 0.1);
  const gaps = gapsTo(copy.positions, original.positions);
  const [{ annotations }] = t.drawn("SoExaminerViewer").figures.flatMap(({ panes }) => panes);
  const written = annotations!.topLeft!.match(/\d+\.\d+/g)!.map(Number);
  assertClose(written, [Math.min(...gaps), Math.max(...gaps)], 0.01);
  assert((await t.picture("SoExaminerViewer")).count(([red]) => red > 100) > 50);
});

testTutorial("SurfaceExample3", "moves a cube with its dragger", (t) => {
  t.set("SoExaminerViewer.viewing", false);
  t.set("SoTransformerDragger.rotation", [0, 0, 1, 0]);
  t.set("SoTransformerDragger.scaleFactor", [1, 1, 1]);
  t.set("SoTransformerDragger.translation", [0, 0, 0]);
  const send = t.mouse("SoExaminerViewer");
  send("down", 0.5, 0.4);
  send("move", 3.5, -1.6);
  send("up", 3.5, -1.6);
  const cube = itemsOf(t.node("SoExaminerViewer"), "mesh").find(({ label }) => label === "SoCube")!;
  assertClose(boxCenter(boxOf(cube)), [3, -2, 0]);
});

testTutorial(
  "SurfaceExample4",
  "shows the plane under the pointer, and drags the ball by it",
  async (t) => {
    const viewer = "SoExaminerViewer3",
      send = t.mouse(viewer),
      [x, y, z] = t.value("WEMModify.translate");
    const opacities = () => itemsOf(t.node(viewer), "mesh").map(({ material }) => material.opacity);
    assert.deepEqual([opacities(), (await t.picture(viewer)).count(isRed)], [[1, 0, 0, 0], 0]);
    send("move", x + 0.9, y + 0.9);
    assert.deepEqual(opacities(), [1, 0, 0, 1]);
    assert((await t.picture(viewer)).count(isRed) > 5);
    // Seen from +z, only that plane can be held, so let it slide along x.
    t.set("SoMITranslate1Dragger4.direction", "DIR_X");
    send("down", x + 0.9, y + 0.9);
    send("move", x + 2.9, y + 5);
    send("up", x + 2.9, y + 5);
    for (const item of itemsOf(t.node(viewer), "mesh")) {
      assertClose(boxCenter(boxOf(item)), [
        x + 2,
        y,
        z,
      ], 1e-6);
    }
    send("leave", 0, 0);
    assert.deepEqual(opacities(), [1, 0, 0, 0]);
  },
  ["SoDraggerXYZ", "SoDraggerXYZ1", "SoDraggerXYZ2"],
);

testTutorial("SurfaceExample5", "colours a dragged ball by its distance from a mesh", async (t) => {
  const viewer = "SoExaminerViewer1", send = t.mouse(viewer), [x] = t.value("WEMModify.translate");
  assert((await t.picture(viewer)).count(isRed) > 10);
  send("down", x + 1.2, 0);
  send("move", 5.2, 0);
  send("up", 5.2, 0);
  const [ball, mesh] = itemsOf(t.node(viewer), "mesh");
  assertClose(boxCenter(boxOf(ball)), [4, 0, 0], 1e-6);
  assertClose(
    ball.scalars!.values.subarray(0, 50),
    gapsTo(mesh.positions, ball.positions.subarray(0, 150)),
    0.01,
  );
  const picture = await t.picture(viewer);
  assert(picture.count(isRed) === 0 && picture.count(isGreen) > 50);
});

testTutorial("WEMExample3b", "colours the region under the pointer, and pulls it", async (t) => {
  const viewer = "SoExaminerViewer", send = t.mouse(viewer);
  const positions = () => itemsOf(t.node(viewer), "mesh")[0].positions,
    before = pointsOf(positions());
  assert.equal((await t.picture(viewer)).count(isGreen), 0);
  send("move", 0.5, 0);
  assert((await t.picture(viewer)).count(isGreen) > 20);
  send("down", 0.5, 0);
  send("move", 0.7, 0.2);
  send("up", 0.7, 0.2);
  const shifts = pointsOf(positions()).map((point, i) => distance(point, before[i]));
  assert(Math.max(...shifts) > 0.1);
  assert(before.every(([x, y], i) => shifts[i] === 0 || Math.hypot(x - 0.5, y) < 1));
});

testTutorial(
  "PostEffectTutorial",
  "draws its geometry and background, and names the rest",
  async (t) => {
    const { items, notes } = t.drawn("SoExaminerViewer");
    assertClose(items.map(({ material }) => material.opacity), [1, 0, 0.535], 1e-3);
    assertClose(boxCenter(boxOf(items[2])), [5, 75, 80]);
    assert.match(notes.join(), /no module SoPostEffectEdges/);
    const picture = await t.picture("SoExaminerViewer");
    assertClose([...picture.at(0, 187), ...picture.at(0, 0)], [0, 170, 127, 255, 117, 241], 2);
  },
  ["SoShaderPipelineCellShading", "SoShaderPipeline", "SoPostEffectEdges", "SoPostEffectGlow"],
);

testTutorial(
  "flightControl",
  "has its camera, and reports the drags that its script would follow",
  (t) => {
    assertClose(t.drawn("cameraGroup").camera.position, [-34.958, 98.638, 144.754], 1e-3);
    const send = t.mouse("cameraGroup");
    send("down", 0, 0);
    send("move", 1, 0);
    assertClose(t.value("GenericPointingAction.offsetX"), 100 * 50 / 400);
  },
  ["SoKeyGrabber", "SoInteractionMapping", "SoCameraViewAll"],
);
