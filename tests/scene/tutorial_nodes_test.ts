/** The nodes and modules that MeVisLab's tutorials add to a scene, each on its own. */
import assert from "node:assert/strict";
import {
  createContext,
  CSOList,
  runModule,
  SoCube,
  SoMIDraggerContainer,
  SoMITranslate1Dragger,
  SoScale,
  WEM,
} from "fieldbook";
import { multiply, rotationMatrix, scaling } from "../../modules/math/matrix.ts";
import { flatten } from "../../modules/scene/draw/flatten.ts";
import { imageOf } from "../geometry/image/grids.ts";
import { assertClose } from "../support/assert.ts";
import { sliceMouse } from "./slices/support.ts";
import { make, Mouse, pixel, separator, topCamera } from "./support.ts";

Deno.test("a live wire through four seeds finds the rim of a disc, also after an edit", () => {
  const matrix = multiply(rotationMatrix([1, 2, 3, 0.7]), scaling([0.8, -0.8, 3]));
  const radiusAt = ([x, y]: number[]) => Math.hypot(x - 20, y - 20);
  const inImage = imageOf(
    [40, 40, 2],
    matrix,
    (_, [i, j]) => Math.tanh(14 - radiusAt([i + 0.5, j + 0.5])),
  );
  const ctx = createContext(), inCSOList = CSOList.from([]);
  const inExtensions = ctx.addModule("SoCSOLiveWireEditor");
  const inInvPreLUT = ctx.addModule("SoView2DCSOExtensibleEditor", "Editor", {
    inCSOList,
    inExtensions,
  });
  const mouse = sliceMouse(
    ctx.addModule("View2D", "View", { inImage, inInvPreLUT, startSlice: 1 }).object(),
  );
  const onRim = (degrees: number) => {
    const angle = degrees * Math.PI / 180;
    return inImage.mapVoxelToWorld([20 + 14 * Math.cos(angle), 20 + 14 * Math.sin(angle), 1.5]);
  };
  const check = (seeds: number[]) => {
    const cso = inCSOList.getCSOAt(0);
    assertClose(cso.getSeedPointsAsNumPyArray().flat(), seeds.flatMap(onRim), 0.3);
    for (const point of cso.getPathPoints().map((point) => inImage.mapWorldToVoxel(point))) {
      assertClose([radiusAt(point), point[2]], [14, 1.5], 0.6);
    }
    assertClose(Math.sqrt(cso.getArea() / Math.PI) / 0.8, 14, 0.5);
  };
  for (const degrees of [0, 30, 150, 260, 0]) mouse.click(onRim(degrees));
  check([0, 30, 150, 260]);
  // The first piece is short, so this place is not in the first quarter of the second.
  mouse.click(onRim(70));
  mouse.drag(onRim(260), onRim(280));
  check([0, 30, 70, 150, 280]);
});

Deno.test("a managed dragger moves its container along its own axis, under any transforms", () => {
  const dragger = make(SoMITranslate1Dragger, { direction: "DIR_X" }, make(SoCube, { depth: 0 }));
  const container = make(SoMIDraggerContainer, {
    inScene: dragger,
    rotation: [0, 0, 1, Math.PI / 2],
  });
  const mouse = new Mouse(
    separator(topCamera(), make(SoScale, { scaleFactor: [2, 2, 2] }), container),
  );
  mouse.move(pixel(1, 1));
  assert(dragger.highlighted);
  mouse.down(pixel(1, 1));
  mouse.move(pixel(4, 7));
  mouse.up(pixel(4, 7));
  assertClose(container.translation, [0, 3, 0]);
  mouse.move(pixel(1, 1));
  assert(!dragger.highlighted);

  dragger.enabled = false;
  mouse.down(pixel(0, 6));
  mouse.move(pixel(0, 0));
  assertClose(container.translation, [0, 3, 0]);
  assert.match(flatten(dragger).notes[0], /without an SoMIDraggerContainer/);
});

Deno.test("a bulge marks and moves the nodes by their weights", () => {
  // A ramp whose normal is (−1, 0, 1) / √2, with a node every unit.
  const positions = Array.from(
    { length: 49 },
    (_, i) => [i % 7 - 3, Math.floor(i / 7) - 3, i % 7 - 3],
  );
  const faces = positions.flatMap((_, i) => i % 7 < 6 && i < 42 ? [[i, i + 1, i + 8, i + 7]] : []);
  const ctx = createContext(), source = WEM.from({ positions, faces });
  const values = { inWEM: source, shouldGenerateNewNodePVL: true, newNodePVLName: "Reach" };
  const inWEM = ctx.addModule("WEMGenerateStatistics", "Listed", values);
  const inEditor = ctx.addModule("WEMBulgeEditor", "Brush", {
    inWEM,
    influenceRadius: 2,
    selectedPrimitiveValueList: "Reach",
  });
  const mouse = new Mouse(
    separator(topCamera(), ctx.addModule("SoWEMBulgeEditor", "Hand", { inEditor }).object()),
  );
  const patch = () => inWEM.field("outWEM").object()!.patches[0];
  const weights = positions.map((point) => Math.max(0, 1 - Math.hypot(...point) ** 2 / 4) ** 2);
  mouse.move(pixel(0, 0));
  assertClose(patch().getPrimitiveValueList("Reach")!.values, weights);
  mouse.down(pixel(0, 0));
  for (const x of [-3, -1]) mouse.move(pixel(x, 0));
  mouse.up(pixel(-1, 0));
  assertClose(
    patch().positions,
    positions.flatMap(([x, y, z], i) => [x - weights[i], y, z + weights[i]]),
  );
  assertClose(source.patches[0].positions, positions.flat());
  mouse.move(pixel(9, 9));
  assert(!patch().getPrimitiveValueList("Reach")!.values.some(Boolean));
  assert.throws(
    () => runModule("WEMBulgeEditor", { inWEM: source, selectedPrimitiveValueList: "Reach" }),
    /no list of node values "Reach"/,
  );
});

Deno.test("WEMGenerateStatistics adds the chosen lists of a cube", () => {
  const inWEM = runModule("WEMInitialize", { initialDeformation: [2, 2, 2] }).outWEM;
  const expected = {
    "Node Curvature": Math.acos(Math.sqrt(1 / 3)) * 180 / Math.PI,
    "Node Valence": 3,
    "Edge Length": 2,
    "Face Area": 4,
    "Face Quality": 1,
  };
  for (const [name, value] of Object.entries(expected)) {
    const { outWEM } = runModule("WEMGenerateStatistics", {
      inWEM,
      [`shouldGenerate${name.replace(" ", "")}`]: true,
    });
    const { values } = outWEM.patches[0].getPrimitiveValueList(name)!;
    assertClose(values, values.map(() => value));
    assert.equal(
      outWEM.patches[0].getPrimitiveValueLists().length,
      inWEM.patches[0].getPrimitiveValueLists().length + 1,
    );
  }
});

Deno.test("typed curves are plotted in the styles that they ask for", () => {
  const ctx = createContext(), curveTable = "# two\r\n0 0 0\r\n5 5 10\r\n---\r\n1 1\r\n3 9";
  const inCurveList = ctx.addModule("CurveCreator", "Table", {
    curveTable,
    title: "A B C",
    style: "3 18",
  });
  const inStylePalette = ctx.addModule("StylePalette", "Looks", { lineStyle6: "Dotted" });
  const diagram = ctx.addModule("SoDiagram2D", "Plot", { inCurveList, inStylePalette });
  const curves = () =>
    flatten(diagram.object()).plots[0].curves.map(({ data, color, lineStyle }) =>
      `${data.getTitle()} ${data.x} ${data.y} ${color} ${lineStyle}`
    );
  assert.deepEqual(curves(), [
    "A 0,5 0,5 0,0,1 solid",
    "A 0,5 0,10 0,0,1 solid",
    "B 1,3 1,9 1,0,1 dotted",
  ]);
  inCurveList.field("splitTable").value = true;
  assert.deepEqual(curves(), [
    "A 0,5 0,5 0,0,1 solid",
    "B 0,5 0,10 1,0,1 dotted",
    "C 1,3 1,9 0,0,1 solid",
  ]);
});

Deno.test("CurveCreator refuses what is no table of numbers", () => {
  const cases = [
    [{ curveTable: "0 1\n1 2,5" }, /Line 2 of curveTable has "2,5", which is no number/],
    [{ curveTable: "0;;1", separator: ";" }, /Line 1 .* no number/],
    [{ curveTable: "0 1\n\n1 2 3" }, /Line 3 of curveTable has 3 columns, and those before it 2/],
    [{ curveTable: "0 1", style: "0" }, /A style counts from 1/],
  ] as const;
  for (const [values, message] of cases) {
    assert.throws(() => runModule("CurveCreator", values), message);
  }
  assert.equal(runModule("CurveCreator", {}).outCurve.getNumCurves(), 0);
});

Deno.test("post effects have a ramp behind them, and spare transparent geometry", () => {
  const ctx = createContext(), colors = { startColor: [1, 0, 0], endColor: [0, 0, 1] };
  const children = [
    ctx.addModule("SoPostEffectBackground", "Sky", colors),
    ctx.addModule("SoPostEffectTransparentGeometry", "Glass", {
      children: ctx.addModule("SoCube"),
    }),
    ctx.addModule("SoCone"),
  ];
  const { background, items } = flatten(ctx.addModule("SoGroup", "All", { children }).object());
  assert.deepEqual(background, { colors: Object.values(colors), horizontal: false });
  assert.deepEqual(items.map(({ unoccluded }) => unoccluded), [true, undefined]);
});

Deno.test("a mouse grabber starts within its limits, and View3D takes its saved projection", () => {
  const ctx = createContext();
  const grabber = ctx.addModule("SoMouseGrabber", "Grab", { xmin: 2, xmax: 4, ymin: -3, ymax: -1 });
  assert.deepEqual([grabber.field("x").value, grabber.field("y").value], [2, -1]);
  const type = ctx.addModule("View3D").field("camType");
  type.setStringValue("FALSE");
  assert.equal(type.value, "CAMERA_ORTHOGRAPHIC");
});
