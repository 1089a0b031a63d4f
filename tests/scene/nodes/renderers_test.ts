import assert from "node:assert/strict";
import {
  createContext,
  CurveData,
  Diagram2D,
  So3DMarkerRenderer,
  SoGroup,
  SoLUTEditor,
  SoMarkerListPointSet,
  SoPointSpriteRenderer,
  SoWEMRenderer,
  SoWEMRendererEdges,
  SoWEMRendererNodes,
  SoWEMRendererNormals,
  WEM,
  XMarkerList,
} from "fieldbook";
import { triangleLists } from "../../../modules/geometry/wem/index_lists.ts";
import { faceAreaVectors } from "../../../modules/geometry/wem/normals.ts";
import { vectorAt } from "../../../modules/math/vector.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { assertClose } from "../../support/assert.ts";
import { itemsOf, make, Mouse, pixel, plate, separator, set, topCamera } from "../support.ts";

const markers = () =>
  XMarkerList.from([
    { pos: [0, 0, 0], vec: [0, 0, 4] },
    { pos: [5, 0, 0, 0, 1], vec: [3, 4, 0], type: 2, name: "late" },
    { pos: [0, 5, 0] },
  ]);

Deno.test("SoWEMRenderer colours by a value list through its input, the state, or viridis", () => {
  const inWEM = plate();
  inWEM.patches[0].createOrGetPrimitiveValueList("LUT").setValues([0, 1.4, 2.6, 4]);
  const renderer = make(SoWEMRenderer, { inWEM, colorMode: "WEM_COLOR_LUT_VALUES_INTEGER" });
  const [{ scalars }] = flatten(renderer).items;
  assert.deepEqual([[...scalars!.values], scalars!.map!.max], [[0, 1, 3, 4], 4]);

  const editor = make(SoLUTEditor, {
    colorPoints: "[ 10 1 0 0, 2 0 0 1 ]",
    alphaPoints: "[ 2 0, 10 1 ]",
  });
  const mapOf = () => flatten(separator(editor, renderer)).colorBars[0].map;
  assert.deepEqual([mapOf().min, mapOf().max, ...mapOf().rgba.slice(0, 4)], [2, 10, 0, 0, 255, 0]);
  assertClose(editor.getLUT().colorAt(4), [0.25, 0, 0.75, 0.25]);
  const relative = make(SoLUTEditor, {
    colorPoints: [0, 0, 0, 0, 1, 0, 1, 0],
    relativeLut: true,
    alphaFactor: 0.2,
  });
  set(renderer, { inLUT: relative.getLUT() });
  assert.deepEqual([mapOf().min, mapOf().max, ...mapOf().rgba.slice(-4)], [0, 4, 0, 255, 0, 51]);

  set(renderer, { selectedPrimitiveValueList: "LUD" });
  assert.match(flatten(renderer).notes[0], /Did you mean "LUT"/);
});

Deno.test("SoWEMRenderer: node colours, material, sides and single patches", () => {
  const positions = [[0, 0, 0], [1, 0, 0], [0, 1, 0]], faces = [[0, 1, 2]];
  const inWEM = WEM.from([{ positions, faces }, { positions, faces }]);
  inWEM.replacePatches([
    inWEM.patches[0],
    inWEM.patches[1].with({ colors: new Float64Array(12).fill(0.2) }),
  ]);
  const renderer = make(SoWEMRenderer, {
    inWEM,
    colorMode: "WEM_COLOR_NODE_COLORS",
    wemPatchToRender: 1,
    faceAlphaValue: 0.3,
    useFaceSpecularColor: false,
    faceRenderingMode: "WEM_FACE_RENDERING_MODE_SINGLE_SIDE",
  });
  const [mesh, ...others] = itemsOf(renderer, "mesh");
  assert.deepEqual([others, mesh.colors![0], mesh.cullBackFaces], [[], 51, true]);
  assert.deepEqual([mesh.material.opacity, mesh.material.specular], [0.3, [0, 0, 0]]);
  set(renderer, { wemPatchToRender: 2 });
  assert.match(flatten(renderer).notes[0], /no patch 2/);
});

Deno.test("a crease angle below a cube's 90 degrees keeps its sides flat", () => {
  const model = createContext().addModule("WEMInitialize");
  model.field("initModel").value = "Cube";
  const renderer = make(SoWEMRenderer, {
    inWEM: model.field("outWEM").object(),
    enableCreaseAngle: true,
  });
  const largest = () => Math.max(...itemsOf(renderer, "mesh")[0].normals!);
  assertClose(largest(), 1);
  set(renderer, { creaseAngle: 95 });
  assertClose(largest(), Math.sqrt(1 / 3));
});

Deno.test("extensions draw edges, nodes and normals, even without the faces", () => {
  const edges = make(SoWEMRendererEdges, { lineWidth: 3, generalColor: [1, 0, 0] });
  const inExtensions = make(
    SoGroup,
    {},
    edges,
    new SoWEMRendererNodes(),
    make(SoWEMRendererNormals, { normalScale: 2 }),
  );
  const renderer = make(SoWEMRenderer, { inWEM: plate(), inExtensions, drawFaces: false });
  const [outline, normals] = itemsOf(renderer, "lines");
  assert.deepEqual(flatten(renderer).items.map((item) => item.kind), ["lines", "points", "lines"]);
  assert.deepEqual([outline.indices.length, outline.width, outline.material.color], [8, 3, [
    1,
    0,
    0,
  ]]);
  assert.deepEqual(vectorAt(normals.positions, 1), [-5, -5, 2]);
  assert.match(flatten(edges).notes[0], /inExtensions/);
});

Deno.test("allowHits reports the face under a click", () => {
  const renderer = make(SoWEMRenderer, { inWEM: plate(2), allowHits: true });
  const mouse = new Mouse(separator(topCamera(), renderer));
  const hit = () =>
    ["hitValid", "hitFaceIndex", "hitPatchIndex"].map((name) => renderer.field(name).value);
  mouse.click(pixel(1, 3));
  assert.deepEqual(hit(), [true, 0, 0]);
  assertClose(renderer.field("hitPosition").value, [1, 3, 2]);
  mouse.click(pixel(9, 9));
  assert.deepEqual(hit(), [false, -1, -1]);
});

Deno.test("So3DMarkerRenderer: modes, colours and time points", () => {
  const renderer = make(So3DMarkerRenderer, { inMarkers: markers(), markerSize: 2 });
  const colorCount = () => new Set(new Uint32Array(flatten(renderer).items[0].colors!.buffer)).size;
  assert.deepEqual([itemsOf(renderer, "spheres")[0].radius, colorCount()], [2, 2]);
  set(renderer, { colorMode: "COLOR_BY_INDEX" });
  assert.equal(colorCount(), 3);
  set(renderer, { markerRenderMode: "Point", timepointToRender: 1, diffuseColor: [0, 1, 0] });
  const [late] = itemsOf(renderer, "points");
  assert.deepEqual([[...late.positions], late.names, late.size, late.colors], [
    [5, 0, 0],
    ["late"],
    2,
    undefined,
  ]);
  set(renderer, { inLUT: new SoLUTEditor().getLUT(), colorMode: "COLOR_BY_TYPE" });
  assert.deepEqual([...flatten(renderer).items[0].scalars!.values], [2]);
});

Deno.test("a cylinder with an arrow is closed, and has the volume of its prism and pyramid", () => {
  const renderer = make(So3DMarkerRenderer, {
    inMarkers: markers(),
    timepointToRender: 1,
    markerRenderMode: "NoMarker",
    vectorRenderMode: "CylinderWithArrow",
    geometryComplexity: "VERY_LOW",
    vectorScale: 2.4,
    arrowCylinderRadius: 0.25,
  });
  const [{ positions, indices }] = itemsOf(renderer, "mesh");
  const areas = faceAreaVectors(positions, triangleLists(indices));
  const volume = areas.reduce(
    (sum, area, i) => sum + area * positions[3 * indices[i - i % 3] + i % 3] / 3,
    0,
  );
  // Of the length 12, the head takes 3 and has radius 1. A square of radius r has the area 2 r².
  assertClose(volume, 2 * 0.25 ** 2 * 9 + 2 * 3 / 3);
});

Deno.test("SoMarkerListPointSet gives dots, or spheres as long as its vectors", () => {
  const points = make(SoMarkerListPointSet, {
    inMarkers: markers(),
    sphereRadiusVertexAttribute: true,
  });
  assert.equal(itemsOf(points, "points").length, 1);
  const sprites = make(
    SoPointSpriteRenderer,
    { radiusMode: "PER_SPHERE", radiusScaleFactor: 0.5 },
    points,
  );
  const [{ radii, radius }] = itemsOf(sprites, "spheres");
  assert.deepEqual([[...radii!], radius], [[4, 5, 0], 0.5]);
  set(sprites, { radiusScaleFactor: -2 });
  assert.equal(itemsOf(sprites, "spheres")[0].radius, 2);
});

Deno.test("Diagram2D makes a plot", () => {
  const diagram = make(Diagram2D, {
    inCurveList: new CurveData({ y: [1, 2], xLabel: "mm", yLabel: "old" }),
    autoRangeY: false,
    maxY: 9,
    drawAxisTitleY: true,
    axisTitleStringY: "new",
    diagramTitleString: "off",
    lineStyle: "Dashed",
    curveColor: [1, 0, 0],
  });
  const [{ title, xAxis, yAxis, axisColor, curves: [curve] }] = flatten(diagram).plots;
  assert.deepEqual([title, xAxis, yAxis], ["", { title: "mm" }, { title: "new", range: [0, 9] }]);
  assert.deepEqual([axisColor, curve.color, curve.lineStyle], [undefined, [1, 0, 0], "dashed"]);
  set(diagram, { inCurveList: plate() });
  assert.deepEqual(flatten(diagram).notes, ["Diagram2D: inCurveList needs a CurveList, got a WEM"]);
});
