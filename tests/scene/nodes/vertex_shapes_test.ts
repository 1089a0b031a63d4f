import assert from "node:assert/strict";
import {
  SoIndexedFaceSet,
  SoLineSet,
  type SoNode,
  SoPointSet,
  SoPointSpriteRenderer,
  SoVertexAttribute1f,
  SoVertexProperty,
} from "fieldbook";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { itemsOf, make, separator, set } from "../support.ts";

/** Vertex i lies at x = i, and colour i has the red byte i. */
const vertices = (values = {}) =>
  make(SoVertexProperty, {
    vertex: [0, 1, 2, 3, 4].map((i) => [i, i * i, 0]),
    orderedRGBA: [0, 1, 2, 3, 4, 5].map((i) => i * 2 ** 24 + 255),
    ...values,
  });

/** The red byte at each drawn point, segment end or triangle corner. */
function reds(shape: SoNode, materialBinding: string) {
  const [item] = flatten(separator(vertices({ materialBinding }), shape)).items;
  const order = "indices" in item
    ? [...item.indices]
    : Array.from({ length: item.positions.length / 3 }, (_, i) => i);
  return order.map((vertex) => item.colors![4 * vertex]).join("");
}

Deno.test("SoPointSet draws a range of the coordinates", () => {
  const points = make(SoPointSet, { startIndex: 1, numPoints: 3 });
  assert.deepEqual([reds(points, "OVERALL"), reds(points, "PER_VERTEX")], ["000", "123"]);
  set(points, { numPoints: 9, vertexProperty: vertices() });
  assert.deepEqual(flatten(points).notes, ["SoPointSet: only 4 of 9 points exist."]);
  assert.deepEqual(flatten(new SoPointSet()).notes, [
    "SoPointSet needs an SoVertexProperty before it.",
  ]);
});

Deno.test("SoLineSet binds colours to all, polylines, segments or vertices", () => {
  const lines = make(SoLineSet, { numVertices: [3, -1] });
  const bound = ["OVERALL", "PER_FACE", "PER_PART", "PER_VERTEX"].map((binding) =>
    reds(lines, binding)
  );
  assert.deepEqual(bound, ["000000", "000011", "001122", "011234"]);
  set(lines, { numVertices: [2, 2e9] });
  assert.equal(reds(lines, "PER_VERTEX"), "012334");
});

Deno.test("SoIndexedFaceSet binds colours in order or through an index", () => {
  const faces = make(SoIndexedFaceSet, { coordIndex: [4, 3, 2, -1, 0, 1, 2] });
  const bound = ["OVERALL", "PER_FACE", "PER_PART_INDEXED", "PER_VERTEX", "PER_VERTEX_INDEXED"];
  assert.deepEqual(bound.map((binding) => reds(faces, binding)), [
    "000000",
    "000111",
    "000111",
    "012345",
    "432012",
  ]);
  set(faces, { materialIndex: [5, 4, 5, -1, 1, 1, 0] });
  assert.deepEqual([reds(faces, "PER_FACE_INDEXED"), reds(faces, "PER_VERTEX_INDEXED")], [
    "555444",
    "545110",
  ]);
});

Deno.test("SoIndexedFaceSet takes normals, splits polygons, and leaves out broken faces", () => {
  const faces = make(SoIndexedFaceSet, { coordIndex: [0, 1, 2, 3, -1, -1, 0, 1, 99, -1] });
  const root = separator(
    vertices({ normal: [[0, 0, 5], [0, 2, 0]], normalBinding: "PER_FACE" }),
    faces,
  );
  const [{ indices, normals }] = itemsOf(root, "mesh");
  assert.deepEqual([indices.length, ...normals!.slice(0, 3)], [6, 0, 0, 1]);
  assert.match(flatten(root).notes[0], /left out 1 triangle /);
});

Deno.test("SoPointSpriteRenderer gives fixed or per-sphere radii to the point sets below it", () => {
  const radii = make(SoVertexAttribute1f, { name: "size", values: [1, 2, -3, 4, 5] });
  const sprites = make(
    SoPointSpriteRenderer,
    { radius: 3, writeSphereDepth: false },
    radii,
    make(SoPointSet, { startIndex: 1 }),
  );
  const root = separator(vertices(), sprites, new SoPointSet());
  const spheres = () => itemsOf(root, "spheres")[0];
  assert.deepEqual([spheres().radius, spheres().writeDepth, itemsOf(root, "points").length], [
    3,
    false,
    1,
  ]);
  assert.equal(flatten(root).bounds!.max[0], 7);
  set(sprites, { radiusMode: "PER_SPHERE", radiusScaleFactor: 2 });
  assert.match(flatten(root).notes[0], /"sphereRadius" needs a radius for each/);
  set(sprites, { radiusVertexAttribute: "size" });
  assert.deepEqual([spheres().radius, ...spheres().radii!], [2, 2, 4, 5]);
  assert.match(flatten(root).notes[0], /left out 1 point /);
});
