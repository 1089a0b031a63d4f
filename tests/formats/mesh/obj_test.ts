import assert from "node:assert/strict";
import { facesOf, fuzzGeometry, listsOf, meshFrom, withWarnings } from "./support.ts";

const NODES = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const RICH = `# SPACE=RAS\nmtllib a b.mtl\no plate\nv 0 0 0 1\nv 1 0 0 255 0 51\nv 1 1 0 # corner
vt 0 0\nvn 1 0 0\nusemtl skin\ns off\nf 1/1/1 -2//-1 3//1 \\\n 4/1/1\nv 0 1 0\nl 1 \\\n2\n`;

Deno.test("OBJ keeps polygons, colours and normals through every spelling of a face", () => {
  const [{ patches: [patch] }, warnings] = withWarnings(() => meshFrom("a", RICH));
  assert.deepEqual(facesOf(patch), [[0, 1, 2, 3]]);
  assert.deepEqual(patch.getNodePositionAt(2), [-1, -1, 0]);
  assert.deepEqual(patch.getNodeNormalAt(3), [-1, 0, 0]);
  assert.deepEqual([...patch.colors!.subarray(0, 8)], [1, 1, 1, 1, 1, 0, 0.2, 1]);
  assert.equal(patch.getLabel(), "plate");
  assert.match(warnings, /Left out 1 line:/);
});

Deno.test("OBJ normals that differ around a node give way to computed ones", () => {
  const { patches: [patch] } = meshFrom(
    "a.obj",
    `${NODES}vn 1 0 0\nvn 0 1 0\nf 1//1 2//1 3//1\nf 1//2 3//2 4//2`,
  );
  assert.deepEqual(patch.getNodeNormalAt(0), [0, 0, 1]);
});

Deno.test("OBJ groups become patches, unless they share nodes", () => {
  const { patches } = meshFrom(
    "a.obj",
    `${NODES}${NODES}g a\nf 1 2 3\ng far\nf 7 6 5\ng b\nf 1 3 4\ng a\nf 4 3 2\ng unused`,
  );
  assert.deepEqual(patches.map((patch) => patch.getLabel()), ["a, b", "far"]);
  assert.deepEqual(patches.map(facesOf), [[[0, 1, 2], [0, 2, 3], [3, 2, 1]], [[2, 1, 0]]]);
  assert.deepEqual(patches.map((patch) => patch.getNumNodes()), [4, 4]);
  assert.deepEqual(listsOf(patches[0]), { "face group": [0, 2, 0] });
});

Deno.test("a broken OBJ file is refused with its line", () => {
  const faults = {
    "f 1 2 5\nf 1 2 3": /line 5: A face names vertex 5, but there are 4/,
    "f 0 1 2": /line 5: A face names vertex 0/,
    "f 1 2 -5": /line 5: A face names vertex -5/,
    "f 1 2": /line 5: A face needs at least 3 vertices/,
    "f 1 2 3.5": /line 5: Expected a vertex number/,
    "v 1 2\nv 3 4 5": /line 5: The line ends where a coordinate/,
    "v 1 2 nan": /line 5: Expected a coordinate, got NaN/,
    "surf 0 1 0 1 1 2 3 4": /Free-form/,
    "call other.obj": /line 5: Unknown statement "call"/,
    "f 1 2 3\n\0\0\0": /line 6: Unknown statement/,
  };
  for (const [text, message] of Object.entries(faults)) {
    assert.throws(() => meshFrom("a.obj", NODES + text), message);
  }
});

Deno.test("mutated OBJ files are read soundly or refused", () => {
  fuzzGeometry(`${RICH}o next\n${NODES}g a\nf 5 6 7\ng b\nf 5 7 8\n`, ".obj");
});
