import assert from "node:assert/strict";
import {
  createContext,
  PagedImage,
  SoCameraInteraction,
  SoClipPlane,
  SoCone,
  SoCoordinateSystem,
  SoCube,
  SoCylinder,
  SoDrawStyle,
  SoLUTEditor,
  SoMaterial,
  type SoNode,
  SoPointSet,
  SoPointSpriteRenderer,
  SoPostEffectAdditionalGeometry,
  SoPostEffectAmbientOcclusion,
  SoRayPickAction,
  SoRenderArea,
  SoRotationXYZ,
  SoSphere,
  SoText2,
  SoTexture2,
  SoToggle,
  SoTranslation,
  SoVertexProperty,
  WEM,
} from "fieldbook";
import { boxCenter } from "../../../modules/math/box.ts";
import { transformPoints } from "../../../modules/math/matrix.ts";
import { cross, dot, normalize, scale, subtract, vectorAt } from "../../../modules/math/vector.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { at, itemsOf, make, separator, set } from "../support.ts";

function hitsOf(root: SoNode, start: number[], direction: number[], all = true) {
  const pick = new SoRayPickAction();
  pick.setRay(start, direction);
  pick.setPickAll(all);
  pick.apply(root);
  return [...pick.getPickedPointList()];
}

Deno.test("cones and cylinders have the volume and area of their polygons, facing outward", () => {
  const base = 5 / 2 * 9 * Math.sin(2 * Math.PI / 5);
  const volumeOf = (node: SoNode) => {
    const [{ positions, indices, matrix }] = itemsOf(node, "mesh"),
      points = transformPoints(matrix, positions);
    let sum = 0;
    for (let i = 0; i < indices.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => vectorAt(points, indices[i + k]));
      sum += dot(a, cross(b, c)) / 6;
    }
    return sum;
  };
  assertClose(
    volumeOf(make(SoCylinder, { radius: 3, height: 4, sides: 5, sections: 3 })),
    4 * base,
  );
  assertClose(
    volumeOf(make(SoCone, { bottomRadius: 3, height: 4, sides: 5, sections: 2 })),
    4 * base / 3,
  );
  const [{ positions, indices }] = itemsOf(make(SoCylinder, { parts: "TOP", sides: 4 }), "mesh");
  assertClose(WEM.from({ positions, faces: indices }).getArea(), 2);
});

Deno.test("picks hit the exact cone and cylinder, and only the parts that are drawn", () => {
  const random = seededRandom(3), any = () => 2 * random() - 1;
  for (
    const [node, top] of [[make(SoCone, { bottomRadius: 2, height: 6 }), 0], [
      make(SoCylinder, { radius: 2, height: 6 }),
      2,
    ]] as const
  ) {
    const depth = ([x, y, z]: number[]) =>
      Math.min(3 - Math.abs(y), 2 + (top - 2) * (y + 3) / 6 - Math.hypot(x, z));
    for (let i = 0; i < 100; i++) {
      const inside = [0.3 * any(), any(), 0.3 * any()],
        direction = normalize([any(), any(), any()]);
      const hits = hitsOf(node, subtract(inside, scale(direction, 50)), direction);
      assertClose(hits.map((hit) => depth(hit.getPoint())), [0, 0]);
      assert.deepEqual(hits.map((hit) => Math.sign(dot(hit.getNormal(), direction))), [-1, 1]);
    }
  }
  assert.equal(hitsOf(make(SoCylinder, { parts: "SIDES" }), [0, 9, 0], [0, -1, 0]).length, 0);
  assertClose(hitsOf(new SoCone(), [9, 0, 0], [-1, 0, 0])[0].getNormal(), normalize([2, 1, 0]));
});

Deno.test("SoRotationXYZ turns counter-clockwise, and SoToggle's two fields agree", () => {
  const turn = make(SoRotationXYZ, { axis: "Z", angle: Math.PI / 2 }),
    toggle = make(SoToggle, {}, turn);
  const center = () => boxCenter(flatten(separator(toggle, at([3, 0, 0]))).bounds!);
  assertClose(center(), [0, 3, 0]);
  toggle.on = false;
  assertClose([...center(), toggle.whichChild], [3, 0, 0, -1]);
  toggle.whichChild = -3;
  assert(toggle.on);
});

Deno.test("picks pass through what a clipping plane cuts away, in the plane's own space", () => {
  const clip = make(SoClipPlane, { plane: [0, 0, -2, 0] });
  const root = separator(make(SoTranslation, { translation: [0, 0, 10] }), clip, new SoSphere());
  const height = () => hitsOf(root, [0, 0, 50], [0, 0, -1], false)[0].getPoint()[2];
  assertClose(height(), 9);
  assertClose(flatten(root).items[0].clips![0], [0, 0, -1, -10]);
  clip.on = false;
  assertClose(height(), 11);
});

Deno.test("SoText2 takes its place and colour from the state, and lists of lines", () => {
  const text = make(SoText2, { string: String.raw`[ "a \"b\"", "c" ]`, justification: "RIGHT" });
  const [plain, red] =
    flatten(separator(at([1, 2, 3], text), make(SoMaterial, { diffuseColor: [1, 0, 0] }), text))
      .texts;
  assert.deepEqual([plain.text, plain.position, plain.anchor, plain.color, red.color], [
    'a "b"\nc',
    [1, 2, 3],
    1,
    undefined,
    [1, 0, 0],
  ]);
  text.string = "[mm]";
  assert.equal(flatten(text).texts[0].text, "[mm]");
});

Deno.test("a texture shows on sprites with its first row on top, and is noted elsewhere", () => {
  const inImage = PagedImage.from({ data: Uint8Array.of(10, 20, 255, 0), extent: [1, 2, 1, 2] });
  const points = make(SoPointSet, {
    vertexProperty: make(SoVertexProperty, { vertex: [0, 0, 0] }),
  });
  const texture = make(SoTexture2, { inImage });
  const [sprite] = itemsOf(
    separator(
      texture,
      make(SoDrawStyle, { pointSize: 30 }),
      make(SoPointSpriteRenderer, {}, points),
    ),
    "points",
  );
  assert.deepEqual([sprite.size, [...sprite.texture!.rgba]], [30, [
    20,
    20,
    20,
    0,
    10,
    10,
    10,
    255,
  ]]);
  assert.match(flatten(separator(texture, new SoCube())).notes[0], /only on points below/);
});

Deno.test("a coordinate system writes world coordinates where they are", () => {
  const voxelToWorld = [[2, 0, 0, -13], [0, 1, 0, 4], [0, 0, 1, 0], [0, 0, 0, 1]];
  const inImage = PagedImage.from({
    data: new Uint8Array(20 * 10 * 5),
    extent: [20, 10, 5],
    voxelToWorld,
  });
  const axes = make(SoCoordinateSystem, { inImage });
  const numbers = () => flatten(axes).texts.filter(({ text }) => !/[XYZ]/.test(text));
  assert.deepEqual(numbers().map(({ text }) => text), [
    "-10",
    "0",
    "10",
    "20",
    "30",
    "10",
    "20",
    "10",
  ]);
  numbers().forEach(({ text, position }, i) =>
    assertClose(position[i < 5 ? 0 : i < 7 ? 1 : 2], Number(text))
  );
  assert.equal(flatten(axes).items[0].positions, flatten(axes).items[0].positions);
  set(axes, { strideMode: "USER", userStride: 0 });
  assert.match(flatten(axes).notes[0], /over 100 ticks/);
});

Deno.test("a render area turns only with a camera interaction, whose triggers set the camera", () => {
  const area = make(SoRenderArea, {}, new SoCube()), camera = new SoCameraInteraction();
  assert.equal(flatten(area).interaction!.buttons[0], "scene");
  area.insertChild(camera, 0);
  assert.equal(flatten(area).interaction, undefined);
  camera.field("viewFromLeft").touch();
  camera.field("toggleCamera").touch();
  const { kind, position } = flatten(area).camera;
  assertClose(normalize(position), [1, 0, 0]);
  assert.equal(kind, "orthographic");
});

Deno.test("additional geometry is spared only the occlusion that comes before it", () => {
  const extra = make(SoPostEffectAdditionalGeometry, {}, new SoCube());
  const { items } = flatten(separator(extra, new SoPostEffectAmbientOcclusion(), extra));
  assert.deepEqual(items.map((item) => Boolean(item.unoccluded)), [false, true]);
});

Deno.test("window and level stretch and shift a lookup table", () => {
  const editor = make(SoLUTEditor, {
    colorPoints: [0, 0, 0, 0, 100, 1, 1, 1],
    window: 0.2,
    level: 0.7,
  });
  assertClose([60, 65, 80].map((value) => editor.getLUT().colorAt(value)[0]), [0, 0.25, 1]);
});

Deno.test("the sync modules pass changes both ways, and end a ring of Vector3 fields", () => {
  const ctx = createContext(),
    sync = ctx.addModule("SyncFloat", "Sync", { float2: 3, epsilon: 0.1 });
  sync.field("float1").value = 3.05;
  assert.equal(sync.field("float2").value, 3);
  sync.field("float1").value = 4;
  assert.equal(sync.field("float2").value, 4);
  const dragger = ctx.addModule("SoTranslate1Dragger").field("translation");
  const vectors = ctx.addModule("SyncVector", "Vectors", { vector1: dragger });
  const move = ctx.addModule("SoTranslation", "Move", { translation: vectors.field("vector2") })
    .field("translation");
  dragger.connectFrom(move);
  dragger.value = [1, 2, 3];
  assert.deepEqual([move.value, vectors.field("vector2").value], [[1, 2, 3], [1, 2, 3, 0]]);
  move.value = [4, 5, 6];
  assert.deepEqual([dragger.value, vectors.field("vector2").value], [[4, 5, 6], [4, 5, 6, 0]]);
});

Deno.test("the clock follows its speed, stops, pauses and resets", async () => {
  const { now } = performance,
    clock = createContext().addModule("SoElapsedTime", "Clock", { speed: 2 });
  let seconds = 0;
  const after = (wait: number, name: "on" | "pause" | "speed", value: boolean | number) => {
    seconds += wait;
    clock.field(name).setValue(value as never);
    return clock.field("timeOut").value;
  };
  performance.now = () => 1000 * seconds;
  try {
    assertClose([
      after(5, "on", true),
      after(1, "on", false),
      after(9, "on", true),
      after(1, "pause", true),
      after(3, "speed", 1),
      after(1, "pause", false),
    ], [0, 2, 2, 4, 4, 11]);
    clock.field("reset").touch();
    assert.equal(clock.field("timeOut").value, 0);
  } finally {
    performance.now = now;
  }
  const keepsAlive = setTimeout(() => {}, 60_000);
  await new Promise((resolve) => clock.field("timeOut").addListener(resolve));
  clock.remove();
  clearTimeout(keepsAlive);
});
