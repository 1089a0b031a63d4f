import assert from "node:assert/strict";
import {
  createContext,
  CurveList,
  PagedImage,
  PointCloud,
  SoCube,
  SoTranslation,
  type Style,
  WEM,
  XMarkerList,
} from "fieldbook";
import { onAnyChange } from "../../../modules/network/change_signal.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { quickScene, type SceneSource } from "../../../modules/scene/quick/quick_scene.ts";
import { assertClose } from "../../support/assert.ts";
import { itemsOf, make, plate } from "../support.ts";

const one = (source: SceneSource, style?: Style) => quickScene([{ source, style }]);
const markers = () =>
  XMarkerList.from([{ pos: [0, 0, 0], vec: [0, 0, 2], name: "a" }, [3, 0, 0], [3, 4, 0]]);

function arraysOf(value: unknown): unknown[] {
  if (ArrayBuffer.isView(value)) return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(arraysOf) : [];
}

Deno.test("things get distinct colours and labels, and the first mesh a neutral one", () => {
  const { items } = flatten(
    quickScene([plate(), markers(), plate(1), markers()].map((source) => ({ source }))),
  );
  assert.deepEqual(items.map((item) => item.label), [
    "Surface",
    "Markers",
    "Surface 2",
    "Markers 2",
  ]);
  assert.equal(new Set(items.map((item) => item.material.color.join())).size, 4);
  const { color } = items[0].material;
  assert(Math.max(...color) - Math.min(...color) < 0.15);
});

Deno.test("flattening an unchanged scene gives the same arrays and signals no change", () => {
  const broken = new PointCloud({
    positions: Float64Array.of(0, 0, 0, NaN, 0, 0),
    normals: Float64Array.of(0, 0, 1, 0, 0, 1),
  });
  const root = quickScene([
    { source: plate(), style: { colorBy: [7], edges: true, vectors: true } },
    { source: markers(), style: { colorBy: "y", line: true, vectors: 2, size: 1 } },
    { source: broken, style: { colorBy: "x", vectors: true } },
    { source: new SoCube() },
  ]);
  const first = arraysOf(flatten(root));
  const stop = onAnyChange(() => assert.fail("flattening signalled a change"));
  const second = arraysOf(flatten(root));
  stop();
  assert(first.length > 25 && first.every((array, i) => array === second[i]));
});

Deno.test("colorBy takes value lists, coordinates and numbers for nodes or faces", () => {
  const wem = WEM.from(
    [0, 1].map((z) => ({ positions: [[0, 0, z], [1, 0, z], [0, 1, z]], faces: [[0, 1, 2]] })),
  );
  wem.patches[1].createOrGetPrimitiveValueList("depth").setValues([4, NaN, 6]);
  const values = (colorBy: Style["colorBy"]) =>
    flatten(one(wem, { colorBy })).items.map((item) => item.scalars && [...item.scalars.values]);
  assert.deepEqual(values("depth"), [undefined, [4, NaN, 6]]);
  assert.deepEqual(values("z"), [[0, 0, 0], [1, 1, 1]]);
  assert.deepEqual(values([1, 2, 3, 4, 5, 6]), [[1, 2, 3], [4, 5, 6]]);
  assert.deepEqual(values([8, 9]), [[8, 8, 8], [9, 9, 9]]);

  const [{ title, map }] = flatten(one(wem, { colorBy: "depth" })).colorBars;
  assert.deepEqual([title, map.min, map.max], ["depth", 4, 6]);
  // The published ends of viridis are #440154 and #fde725.
  assert.deepEqual([...map.rgba.slice(0, 3), ...map.rgba.slice(-4)], [
    0x44,
    1,
    0x54,
    0xfd,
    0xe7,
    0x25,
    255,
  ]);
  const bars = flatten(one(wem, { colorBy: "z", colorMap: "greys", range: [-1, 3] })).colorBars;
  assert.deepEqual(bars.map(({ map }) => [map.min, map.max, map.rgba[0], map.rgba[1020]]), [[
    -1,
    3,
    255,
    0,
  ]]);
});

Deno.test("markers suit the size of the scene, and take lines and arrows", () => {
  const radiusIn = (factor: number) => {
    const wem = WEM.from({
      positions: plate().patches[0].positions.map((v) => v * factor),
      faces: [[0, 1, 2, 3]],
    });
    return itemsOf(quickScene([{ source: wem }, { source: markers() }]), "spheres")[0].radius;
  };
  assertClose(radiusIn(100) / radiusIn(1), 100);
  const root = one(markers(), { line: true, vectors: 3, size: 0.5 });
  const [path, shafts] = itemsOf(root, "lines"), [spheres] = itemsOf(root, "spheres");
  assert.deepEqual([[...path.indices], [...shafts.positions]], [[0, 1, 1, 2], [0, 0, 0, 0, 0, 6]]);
  assert.deepEqual([spheres.radius, spheres.names], [0.5, ["a"]]);
  assert.deepEqual(itemsOf(one(markers(), { line: true }), "spheres"), []);
});

Deno.test("a cube is shaded flat and a ball smoothly", () => {
  const model = createContext().addModule("WEMInitialize"), root = one(model.field("outWEM"));
  model.field("initModel").value = "Cube";
  assert.equal(itemsOf(root, "mesh")[0].normals, undefined);
  model.field("initModel").value = "Icosphere";
  const [ball] = itemsOf(root, "mesh");
  assertClose(ball.normals!, ball.positions, 0.02);
  assert.equal(ball.label, "WEMInitialize");
  assert.equal(model.field("outWEM").state.destinations.size, 0);
});

Deno.test("points that are not finite are left out with a note, and keep out of the bounds", () => {
  const positions = Float64Array.of(1, 2, 3, NaN, 0, 0, 0, Infinity, 0, 4, 5, 6);
  const { items, bounds, notes } = flatten(
    one(new PointCloud({ positions }), { colorBy: [1, 2, 3, 4] }),
  );
  assert.deepEqual([...items[0].scalars!.values], [1, 4]);
  assert.deepEqual(bounds, { min: [1, 2, 3], max: [4, 5, 6] });
  assert.deepEqual(notes, ["Points: left out 2 points with missing or non-finite numbers."]);
});

Deno.test("a list that outgrows its colorBy is drawn plain, with a note", () => {
  const list = markers(), root = one(list, { colorBy: [1, 2, 3] });
  list.add([9, 9, 9]);
  const { items, notes } = flatten(root);
  assert.deepEqual([items[0].scalars, notes], [undefined, [
    "Markers: colorBy has 3 numbers for 4 points",
  ]]);
});

Deno.test("curves and images become flat views, nodes take a style, and options reach the list", () => {
  const list = flatten(quickScene([
    { source: CurveList.from([{ y: [1, 2], xLabel: "mm" }]) },
    {
      source: PagedImage.from({ data: new Uint8Array(5), extent: [1, 1, 5] }),
      style: { range: [10, 30] },
    },
    { source: make(SoTranslation, { translation: [9, 0, 0] }), style: { color: [1, 0, 0] } },
    { source: new SoCube(), style: { color: [0, 1, 0], opacity: 0.5, label: "Box" } },
  ], { title: "Profile", background: [0, 0, 1], ambientOcclusion: true }));
  assert.deepEqual([list.plots[0].title, list.plots[0].xAxis.title], ["Profile", "mm"]);
  const [pane] = list.figures[0].panes, { min, max } = list.images[0].map;
  assert.deepEqual([pane.kind === "slice" && pane.at[2], min, max], [2.5, 10, 30]);
  const [{ label, material }] = list.items;
  assert.deepEqual([label, material.color, material.opacity, list.bounds?.min[0]], [
    "Box",
    [0, 1, 0],
    0.5,
    8,
  ]);
  assert.deepEqual(list.background?.colors, [[0, 0, 1]]);
  assert(list.ambientOcclusion!.sampleRadius > 0.1 && list.ambientOcclusion!.sampleRadius < 1);
});

Deno.test("a wrong source, style or option is refused with its cause", () => {
  const refusals: [object, RegExp][] = [
    [{ colour: [1, 0, 0] }, /Did you mean "color"/],
    [{ color: [255, 0, 0] }, /from 0 to 1/],
    [{ opacity: 2 }, /opacity must be from 0 to 1, got 2/],
    [{ size: 0 }, /above 0/],
    [{ colorBy: [1, 2] }, /2 numbers for 4 nodes and 1 faces/],
    [{ colorBy: "LUT" }, /Unknown value list "LUT"/],
    [{ colorMap: "virdis" }, /Did you mean "Viridis"/],
    [{ range: [3, 1] }, /lower and then a higher/],
  ];
  for (const [style, message] of refusals) assert.throws(() => one(plate(), style), message);
  assert.throws(() => one("liver" as never), /got "liver"/);
  assert.throws(() => quickScene([], { view: "anteror" as never }), /Did you mean "anterior"/);
  assert.throws(() => quickScene([], { view: [0, 0, 0] }), /must not be/);
});
