import assert from "node:assert/strict";
import { cube, icosahedron, sphere } from "../../../modules/geometry/wem/generate/models.ts";
import { isoSurface } from "../../../modules/analysis/iso/iso_surface.ts";
import type { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { add, dot } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import {
  areaOf,
  areaVector,
  assertClosedManifold,
  facesOf,
  imageOf,
  moduleWith,
  nodesOf,
  openSides,
  patchOf,
  polygonsOf,
  radiiOf,
  run,
  sheet,
  volumeOf,
  wemOf,
} from "./support.ts";

const reduce = (patch: WEMPatch, values = {}) =>
  run("WEMReducePolygons", { inWEM: wemOf(patch), ...values });
const ball = sphere(icosahedron(), 3);

Deno.test("a ball loses the share asked for and stays a ball", () => {
  for (const [vertexPlacementMode, tolerance] of [["Middle", 0.05], ["Optimal", 0.01]] as const) {
    const { get, patch } = moduleWith("WEMReducePolygons", {
      inWEM: wemOf(ball),
      vertexPlacementMode,
    });
    assert.deepEqual([patch().getNumFaces(), get("numEdgeCollapses"), get("reduction")], [
      384,
      448,
      70,
    ]);
    assert.equal(assertClosedManifold(patch()), 2);
    assertClose(volumeOf(patch()) / volumeOf(ball), 1, tolerance);
    assert(polygonsOf(patch()).every((points) => dot(areaVector(points), points[0]) > 0));
  }
  assert.deepEqual(reduce(ball, { targetReduction: 0 }).positions, ball.positions);
});

Deno.test("far from the origin the result is as good", () => {
  const center = [1e8, -1e8, 1e8],
    far = patchOf(nodesOf(ball).map((node) => add(node, center)), facesOf(ball));
  assert(
    radiiOf(reduce(far, { vertexPlacementMode: "Optimal" }), center).every((r) =>
      Math.abs(r - 1) < 0.02
    ),
  );
});

Deno.test("flat parts go first, so a box with bevels keeps its volume", () => {
  const box = isoSurface(imageOf([12, 10, 8], () => 1), {});
  const reduced = reduce(box, { targetReduction: 90, vertexPlacementMode: "Optimal" });
  assertClose(reduced.getNumFaces(), 0.1 * box.getNumFaces(), 1);
  assertClose([volumeOf(reduced), areaOf(reduced)], [volumeOf(box), areaOf(box)], 1e-3);
});

Deno.test("parts and handles survive the greatest reduction", () => {
  const random = seededRandom(7);
  for (let trial = 0; trial < 10; trial++) {
    const sponge = isoSurface(imageOf([5, 5, 5], random), { min: 0.5 });
    const reduced = reduce(sponge, { targetReduction: 100, smooth: trial % 2 === 0 });
    assert(reduced.getNumFaces() < sponge.getNumFaces() / 2);
    assert.equal(assertClosedManifold(reduced), assertClosedManifold(sponge));
    assert(reduced.edges.nodeEdges.starts.every((end, i, all) => i === 0 || end - all[i - 1] >= 3));
  }
});

Deno.test("a border keeps every node, and reduction tells what was reached", () => {
  const flat = sheet(9),
    { get, patch } = moduleWith("WEMReducePolygons", { inWEM: wemOf(flat), targetReduction: 100 });
  const border = (of: WEMPatch) =>
    openSides(facesOf(of)).map((side) => of.getNodePositionAt(parseInt(side)).join()).sort();
  assert.deepEqual(border(patch()), border(flat));
  assertClose(areaOf(patch()), 64);
  assert.equal(get("reduction"), Math.round(100 - 100 * patch().getNumFaces() / 128));
  assert(get("reduction") > 65);
});

Deno.test("values stay with their nodes, and polygons are split first", () => {
  const listed = ball.with();
  listed.createOrGetPrimitiveValueList("LUT").setValues(nodesOf(ball).map(([x]) => x));
  const reduced = reduce(listed);
  assertClose(reduced.getPrimitiveValueList("LUT")!.values, nodesOf(reduced).map(([x]) => x), 0.25);
  assert.equal(
    reduce(cube(), { targetReduction: 0, triangulationMode: "Center node" }).getNumFaces(),
    24,
  );
});

Deno.test("each weight, and smooth, changes the choice of edges", () => {
  const random = seededRandom(8), sponge = isoSurface(imageOf([6, 6, 6], random), { min: 0.4 });
  const plain = reduce(sponge).positions;
  assert.deepEqual(reduce(sponge).positions, plain);
  for (
    const name of [
      "smooth",
      "areaWeightedQuadrics",
      "valenceWeightedQuadrics",
      "edgeWeightedQuadrics",
    ]
  ) {
    assert.notDeepEqual(reduce(sponge, { [name]: false }).positions, plain, name);
  }
});
