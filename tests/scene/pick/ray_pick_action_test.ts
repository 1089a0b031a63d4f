import assert from "node:assert/strict";
import {
  SbViewportRegion,
  So3DMarkerRenderer,
  SoCube,
  SoDrawStyle,
  type SoFaceDetail,
  type SoLineDetail,
  SoLineSet,
  type SoMarkerDetail,
  type SoNode,
  SoPath,
  SoPerspectiveCamera,
  type SoPointDetail,
  SoPointSet,
  SoRayPickAction,
  SoScale,
  SoSphere,
  SoTranslation,
  SoVertexProperty,
  SoWEMRenderer,
  WEM,
  XMarkerList,
} from "fieldbook";
import { distance, vectorAt } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { at, make, pixel, separator, topCamera } from "../support.ts";

function pick(target: SoNode | SoPath | SoPath[], position: number[], radius = 5) {
  const action = new SoRayPickAction(new SbViewportRegion(200, 200));
  action.setPoint(position);
  action.setRadius(radius);
  action.setPickAll(true);
  action.apply(target);
  return action.getPickedPointList();
}

Deno.test("a mesh's detail gives patch, face, nodes and weights; hits come sorted", () => {
  const inWEM = WEM.from([1, 3].map((z) => ({
    positions: [[-4, 0, z], [0, 0, z], [0, 4, z], [4, 0, z], [4, 4, z]],
    faces: [[0, 1, 2], [1, 3, 4, 2]],
  })));
  const hits = pick(
    separator(topCamera(), at([0, 0, 10], make(SoWEMRenderer, { inWEM }))),
    pixel(1, 3),
  );
  assertClose(hits.map((hit) => hit.getPoint()), [[1, 3, 13], [1, 3, 11]]);
  assertClose([hits.getLength(), hits.get(0).getDistance(), ...hits[0].getObjectPoint()], [
    2,
    37,
    1,
    3,
    3,
  ]);
  const detail = hits[0].getDetail() as SoFaceDetail;
  assert.deepEqual([detail.getPatchIndex(), detail.getFaceIndex()], [1, 1]);
  const corners = detail.getNodeIndices().map((node) => inWEM.patches[1].getNodePositionAt(node));
  assertClose(
    [0, 1].map((axis) =>
      corners.reduce((sum, p, i) => sum + p[axis] * detail.getBaryCoord()[i], 0)
    ),
    [1, 3],
  );
});

Deno.test("an ellipsoid is hit exactly, and its normal is the gradient", () => {
  const root = separator(topCamera(), make(SoScale, { scaleFactor: [5, 1, 10] }), new SoSphere());
  const [front, back] = pick(root, pixel(3, 0));
  assertClose([front.getPoint(), back.getPoint()], [[3, 0, 8], [3, 0, -8]]);
  assertClose(front.getNormal(), [3, 0, 2].map((v) => v / Math.sqrt(13)));
});

Deno.test("a cube's faces have Inventor's numbers, whatever the draw style", () => {
  const root = separator(make(SoDrawStyle, { style: "INVISIBLE" }), new SoCube()),
    action = new SoRayPickAction();
  const sides = [[0, 0, 1], [0, 0, -1], [-1, 0, 0], [1, 0, 0], [0, 1, 0], [0, -1, 0]];
  sides.forEach((side, face) => {
    action.setRay(side.map((v) => 5 * v), side.map((v) => -2 * v));
    action.apply(root);
    const hit = action.getPickedPoint()!;
    assertClose([hit.getPoint(), hit.getNormal()], [side, side]);
    assert.deepEqual([(hit.getDetail() as SoFaceDetail).getFaceIndex(), action.getPickedPoint(1)], [
      face,
      null,
    ]);
  });
  action.setRay([0, 0, 5], [0, 0, -1], 4.5, 7);
  action.apply(root);
  assertClose(action.getPickedPoint()!.getPoint(), [0, 0, -1]);
  assert.throws(() => action.setRay([0, 0, 5], [0, 0, -1], 0, NaN), /near and far .* 0 and NaN/);
  assert.throws(() => new SoRayPickAction().apply(root), /setPoint or setRay/);
  assert.throws(() => action.apply({} as SoNode), /a node, a path or a list/);
});

Deno.test("sprites are picked as spheres, as brute force finds them", () => {
  const random = seededRandom(9);
  const list = XMarkerList.from(Array.from({ length: 600 }, () => 16 * random() - 8));
  const root = separator(
    topCamera(),
    make(So3DMarkerRenderer, { inMarkers: list, markerSize: 0.6 }),
  );
  let hits = 0;
  for (let run = 0; run < 60; run++) {
    const [x, y] = [16 * random() - 8, 16 * random() - 8];
    const tops = list.getMarkers().map((m) =>
      m.z + Math.sqrt(0.36 - (m.x - x) ** 2 - (m.y - y) ** 2) || -Infinity
    );
    const top = Math.max(...tops), [hit] = pick(root, pixel(x, y));
    assert.equal(hit !== undefined, top > -Infinity);
    if (!hit) continue;
    hits++;
    const index = (hit.getDetail() as SoMarkerDetail).getMarkerIndex();
    assertClose([index, ...hit.getPoint()], [tops.indexOf(top), x, y, top]);
    assertClose(distance(hit.getPoint(), vectorAt(list.positions, index)), 0.6);
  }
  assert(hits > 20);
});

Deno.test("a marker's detail counts in the whole list, past hidden and broken markers", () => {
  const positions = Float64Array.of(0, 0, 0, NaN, 0, 0, 0, 0, 0),
    ctu = Float64Array.of(0, 0, 0, 0, 1, 0, 0, 1, 0);
  const inMarkers = new XMarkerList({ positions, ctu, names: ["", "", "last"] });
  const [hit] = pick(
    separator(topCamera(), make(So3DMarkerRenderer, { inMarkers, timepointToRender: 1 })),
    pixel(0, 0),
  );
  const detail = hit.getDetail() as SoMarkerDetail;
  assert.deepEqual([detail.getMarkerIndex(), detail.getMarker().name], [2, "last"]);
});

Deno.test("points and lines are hit within the pick radius, under both cameras", () => {
  const perspective = make(SoPerspectiveCamera, { position: [0, 0, 10], heightAngle: Math.PI / 2 });
  const vertices = make(SoVertexProperty, {
    vertex: [[9, 9, 0], [9, 8, 0], [0, -4, 0], [0, 0, 0], [0, 4, 0]],
  });
  for (const camera of [topCamera(), perspective]) {
    const points = separator(camera, vertices, new SoPointSet());
    const lines = separator(camera, vertices, make(SoLineSet, { numVertices: [2, 3] }));
    assert.deepEqual([pick(points, [106, 100]).length, pick(lines, [106, 120]).length], [0, 0]);
    const [point] = pick(points, [106, 100], 7), [line] = pick(lines, [104, 120]);
    assert.equal((point.getDetail() as SoPointDetail).getCoordinateIndex(), 3);
    assertClose([point.getPoint(), line.getPoint()], [[0, 0, 0], [0, 2, 0]], 0.01);
    const detail = line.getDetail() as SoLineDetail;
    assert.deepEqual([detail.getLineIndex(), detail.getPartIndex()], [1, 2]);
  }
});

Deno.test("picking a path sees the state to its left, but only the shapes on it", () => {
  const cube = new SoCube();
  const root = separator(
    topCamera(),
    cube,
    make(SoTranslation, { translation: [0, 0, 10] }),
    cube,
    at([0, 0, 5]),
  );
  const [third, fourth] = [3, 4].map((index) => {
    const path = new SoPath(root);
    path.append(index);
    return path;
  });
  const heights = (target: SoPath | SoPath[]) =>
    pick(target, pixel(0, 0.5)).map((hit) => hit.getPoint()[2]);
  assertClose(heights(third), [11, 9]);
  assertClose(heights([fourth, third, third]), [16, 14, 11, 9]);
});

Deno.test("a scene without a camera is picked through the fitted one, in any part of a window", () => {
  const viewport = new SbViewportRegion(400, 400), action = new SoRayPickAction(viewport);
  viewport.setViewportPixels(200, 100, 200, 100);
  const root = at([1e6, 0, 0], new SoSphere());
  for (
    const aim of [() => action.setPoint([300, 150]), () => action.setNormalizedPoint([0.5, 0.5])]
  ) {
    aim();
    action.apply(root);
    const normal = action.getPickedPoint()!.getNormal();
    assert(normal[1] < -0.7 && normal[0] > 0 && normal[2] > 0);
  }
  assert.throws(() => new SbViewportRegion(0, 5), /above 0/);
});
