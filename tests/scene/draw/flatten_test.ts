import assert from "node:assert/strict";
import {
  createContext,
  SoBackground,
  SoCube,
  SoDrawStyle,
  SoExaminerViewer,
  SoGroup,
  SoLUTEditor,
  SoMaterial,
  SoOrthographicCamera,
  SoPerspectiveCamera,
  SoRotation,
  SoScale,
  SoSphere,
  SoSwitch,
  SoTransform,
  SoTranslation,
  XMarkerList,
} from "fieldbook";
import { boxAround } from "../../../modules/math/box.ts";
import { transformPoints } from "../../../modules/math/matrix.ts";
import { dot, subtract, vectorAt } from "../../../modules/math/vector.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { quickScene } from "../../../modules/scene/quick/quick_scene.ts";
import { cameraAxes } from "../../../modules/scene/view/camera.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { at, itemsOf, make, separator, set } from "../support.ts";

const red = () => make(SoMaterial, { diffuseColor: [1, 0, 0] });
const colorsOf = (...nodes: Parameters<typeof separator>) =>
  flatten(separator(...nodes)).items.map((item) => item.material.color[1]);

Deno.test("state flows left to right: out of a group, but not out of a separator", () => {
  const cube = new SoCube();
  assert.deepEqual(colorsOf(cube, separator(red(), cube), cube), [0.8, 0, 0.8]);
  assert.deepEqual(colorsOf(cube, make(SoGroup, {}, red()), cube), [0.8, 0]);
  const override = red();
  override.setOverride(true);
  assert.deepEqual(colorsOf(separator(override, new SoMaterial(), cube), cube), [0, 0.8]);
  assert.equal(new Set(flatten(separator(cube, cube)).items.map((item) => item.key)).size, 2);
});

Deno.test("the transform nearest to a shape acts first", () => {
  const { bounds } = flatten(separator(
    make(SoRotation, { rotation: [0, 0, 1, Math.PI / 2] }),
    make(SoTranslation, { translation: [10, 0, 0] }),
    make(SoScale, { scaleFactor: [2, 1, 3] }),
    make(SoCube, { height: 6 }),
  ));
  assertClose([bounds!.min, bounds!.max], [[-3, 8, -3], [3, 12, 3]]);
});

Deno.test("a switch shows one child, all or none", () => {
  const choice = make(SoSwitch, {}, new SoCube(), new SoSphere());
  const shown = [-1, 0, 1, 2, -3].map((whichChild) => {
    set(choice, { whichChild });
    return flatten(choice).items.map((item) => item.label).join();
  });
  assert.deepEqual(shown, ["", "SoCube", "SoSphere", "", "SoCube,SoSphere"]);
});

Deno.test("draw styles give a cube's 12 edges, its 8 corners, or nothing", () => {
  const styled = (values: Record<string, unknown>) =>
    separator(make(SoDrawStyle, values), new SoCube());
  const [lines] = itemsOf(styled({ style: "LINES", lineWidth: 4 }), "lines");
  const [points] = itemsOf(styled({ style: "POINTS" }), "points");
  assert.deepEqual([
    lines.indices.length / 2,
    lines.width,
    points.positions.length / 3,
    points.size,
  ], [12, 4, 8, 3]);
  assert.deepEqual(flatten(styled({ style: "INVISIBLE" })).items, []);
});

Deno.test("a fitted camera shows every point, and the outermost comes close to the frame", () => {
  const random = seededRandom(4);
  for (let run = 0; run < 20; run++) {
    const size = 10 ** (run % 7 - 3);
    const points = Array.from({ length: 90 }, (_, i) => size * (1000 + random() * (1 + i % 3)));
    const view = [random() - 0.5, random() - 0.5, random() - 0.5];
    const source = XMarkerList.from(points), style = { line: true };
    const { camera, items, fittedCamera } = flatten(quickScene([{ source, style }], { view }));
    const { right, up, back } = cameraAxes(camera.orientation);
    const world = transformPoints(items[0].matrix, items[0].positions);
    const reach = Math.max(...Array.from({ length: 30 }, (_, i) => {
      const offset = subtract(vectorAt(world, i), camera.position);
      const half = -dot(offset, back) * Math.tan(camera.height / 2);
      return Math.max(Math.abs(dot(offset, right)), Math.abs(dot(offset, up))) / half;
    }));
    assert(fittedCamera && reach > 0.8 && reach < 0.9, `reach ${reach}`);
    assert(up[2] > 0 && Math.abs(right[2]) < 1e-9, "superior is up");
  }
});

Deno.test("the named views look at the sides of a patient in LPS", () => {
  const axesOf = (view?: "anterior" | "left" | "superior") =>
    cameraAxes(flatten(quickScene([], { view })).camera.orientation);
  assertClose(Object.values(axesOf("anterior")), [[1, 0, 0], [0, 0, 1], [0, -1, 0]]);
  assertClose(Object.values(axesOf("left")), [[0, 1, 0], [0, 0, 1], [1, 0, 0]]);
  assertClose(Object.values(axesOf("superior")), [[-1, 0, 0], [0, -1, 0], [0, 0, 1]]);
  const { back } = axesOf();
  assert(back[0] > 0 && back[1] < -0.7 && back[2] > 0);
});

Deno.test("the first camera node wins, is moved by transforms, and clips only when told to", () => {
  const camera = make(SoPerspectiveCamera, { position: [0, 0, 20] });
  const root = separator(
    make(SoRotation, { rotation: [0, 1, 0, Math.PI / 2] }),
    camera,
    new SoOrthographicCamera(),
  );
  const list = flatten(root);
  assertClose([list.camera.position, cameraAxes(list.camera.orientation).back], [[20, 0, 0], [
    1,
    0,
    0,
  ]]);
  assert(!list.fittedCamera && list.camera.kind === "perspective" && !list.camera.clipping);
  set(camera, { farDistance: 30 });
  assertClose(Object.values(flatten(root).camera.clipping!), [1, 30]);
  assert.equal(flatten(make(SoExaminerViewer, {}, root)).camera.clipping, undefined);
});

Deno.test("a camera can point at a target and back off to show a scene", () => {
  const camera = make(SoOrthographicCamera, { position: [0, 9, 0] });
  camera.pointAt([0, 0, 0]);
  assertClose(cameraAxes(camera.field("orientation").value).back, [0, 1, 0]);
  camera.viewAll(at([5, 0, 0]));
  const [x, , z] = camera.field("position").value;
  assertClose([x, z, camera.field("height").value], [5, 0, 2.4], 0.1);
});

Deno.test("SoExaminerViewer fits until it is placed, and viewAll writes the fit down", () => {
  const move = new SoTranslation();
  const viewer = make(
    SoExaminerViewer,
    { background: [0, 0, 1], decoration: false },
    move,
    new SoCube(),
  );
  const fitted = flatten(viewer);
  assert(fitted.fittedCamera && !fitted.decoration);
  assert.deepEqual(fitted.background?.colors, [[0, 0, 1]]);
  viewer.field("viewAll").touch();
  set(move, { translation: [50, 0, 0] });
  assert.deepEqual(flatten(viewer).camera, fitted.camera);
  set(viewer, { cameraType: "CAMERA_ORTHOGRAPHIC", applyCameraOrientation: "CAMERA_CORONAL" });
  const { camera } = flatten(viewer);
  assertClose([camera.position[0], camera.position[2], camera.height], [50, 0, 2.4], 0.1);
  set(viewer, { automaticViewAll: true, headlight: false });
  set(move, { translation: [-7, 0, 0] });
  assertClose(flatten(viewer).camera.position[0], -7);
  assert.deepEqual(flatten(viewer).lighting.lights, []);

  const placed = make(
    SoExaminerViewer,
    { position: [0, 0, 30], autoClipping: false },
    new SoCube(),
  );
  const { focalDistance, orientation, clipping } = flatten(placed).camera;
  assert.deepEqual([focalDistance, orientation[3], clipping], [30, 0, { near: 1, far: 10 }]);
});

Deno.test("SoBackground takes its ramp from the table before it", () => {
  const background = make(SoBackground, { flip: true, rotate: false });
  const root = separator(make(SoLUTEditor, { colorPoints: "[ 0 1 0 0, 1 0 0 1 ]" }), background);
  const { colors, horizontal } = flatten(root).background!;
  assert.deepEqual([colors[0], colors.at(-1), horizontal], [[0, 0, 1], [1, 0, 0], true]);
  set(background, { on: false });
  assert.equal(flatten(root).background, undefined);
});

Deno.test("a cleared module is named in a note, which goes once it has computed", () => {
  const ctx = createContext();
  const path = ctx.addModule("InterpolateXMarkerList", "Path"),
    renderer = ctx.addModule("So3DMarkerRenderer");
  path.field("inMarkerList").setObject(
    XMarkerList.from([[0, 0, 0], [5, 0, 0], [5, 5, 0], [0, 5, 0]]),
  );
  renderer.field("inMarkers").connectFrom(path.field("outMarkerList"));
  const root = quickScene([{ source: renderer.field("self") }, {
    source: path.field("outMarkerList"),
  }]);
  assert.deepEqual(flatten(root).notes, ["Path: The outputs are cleared: touch Path.update"]);
  path.field("update").touch();
  assert.deepEqual([flatten(root).notes, flatten(root).items.length], [[], 2]);
});

Deno.test("the bounds of many turned shapes are those of their points, also after a move", () => {
  const random = seededRandom(5), cube = new SoCube();
  const numbers = (count: number) => Array.from({ length: count }, () => 8 * random() - 4);
  const moves = Array.from(
    { length: 60 },
    () =>
      make(SoTransform, { translation: numbers(3), rotation: numbers(4), scaleFactor: numbers(3) }),
  );
  const root = separator(...moves.map((move) => separator(move, cube)));
  for (const move of moves.slice(0, 3)) {
    const { items, bounds } = flatten(root);
    const box = boxAround(
      items.flatMap((item) => [...transformPoints(item.matrix, item.positions)]),
    )!;
    assertClose([bounds!.min, bounds!.max], [box.min, box.max]);
    set(move, { translation: [bounds!.max[0] + 50, 0, 0] });
    assert(flatten(root).bounds!.max[0] >= bounds!.max[0] + 50);
  }
});
