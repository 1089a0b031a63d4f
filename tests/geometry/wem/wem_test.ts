import assert from "node:assert/strict";
import { WEM } from "../../../mod.ts";
import { edgeBetween } from "../../../modules/geometry/wem/edge_table.ts";
import { cube, icosahedron, sphere } from "../../../modules/geometry/wem/generate/models.ts";
import { listAt } from "../../../modules/geometry/wem/index_lists.ts";
import { assertClose } from "../../support/assert.ts";
import { facesOf, nodesOf, patchOf, sheet } from "./support.ts";

const TRIANGLE = { positions: [[0, 0, 0], [1, 0, 0], [0, 1, 0]], faces: [[0, 1, 2]] };

Deno.test("WEM.from takes nested and flat arrays alike, and copies them", () => {
  const positions = new Float64Array(TRIANGLE.positions.flat());
  const flat = WEM.from({ positions, faces: [0, 1, 2] });
  positions[0] = 9;
  assert.deepEqual(flat.toTriangles(), WEM.from(TRIANGLE).toTriangles());
  assert(flat.isValid());
  assert(!WEM.from({ positions: [], faces: [] }).isValid());
  assert.equal(WEM.from([]).getBoundingBox(), null);
});

Deno.test("WEM.from names what is wrong with its input", () => {
  const refuses = (change: object, message: RegExp) =>
    assert.throws(() => WEM.from({ ...TRIANGLE, ...change }), message);
  refuses({ faces: [[0, 1, 3]] }, /Face 0 names node 3, but there are 3/);
  refuses({ faces: [0, 1, 1.5] }, /names node 1.5/);
  refuses({ faces: [[0, 1]] }, /at least 3 nodes/);
  refuses({ faces: [0, 1, 2, 0] }, /4 indices/);
  refuses({ positions: [[0, 0, 0], [NaN, 0, 0], [0, 1, 0]] }, /positions\[1\]/);
  refuses({ colors: [[255, 0, 0], [0, 0, 0], [0, 0, 0]] }, /from 0 to 1, got 255/);
  refuses({ normals: [0, 0, 1] }, /normals has 1 entries for 3 nodes/);
  refuses({ valueLists: { LUT: [1, null, 3] } }, /"LUT" must be a list of numbers, got null at 1/);
  refuses({ valueLists: { LUT: 3 } }, /must be a list of numbers/);
  refuses({ id: 1.5 }, /whole number/);
  refuses({ label: 4 }, /label must be text/);
  refuses({ face: [] }, /Did you mean "faces"/);
});

Deno.test("colours become RGBA", () => {
  const { colors } = WEM.from({ ...TRIANGLE, colors: [1, 0, 0, 0, 1, 0, 0, 0, 0.5] }).patches[0];
  assert.deepEqual([...colors!], [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 0.5, 1]);
});

Deno.test("patches get unique ids, and toTriangles joins them", () => {
  const wem = WEM.from([TRIANGLE, { ...TRIANGLE, id: 0, label: "b" }, { ...TRIANGLE, id: 0 }]);
  assert.deepEqual(wem.getWEMPatches().map((patch) => patch.getId()), [1, 0, 2]);
  assert.equal(wem.getWEMPatchById(0)?.getLabel(), "b");
  assert.equal(wem.getWEMPatchById(7), null);
  assert.throws(() => wem.getWEMPatchAt(3), /no patch 3: valid are 0 to 2/);
  assert.deepEqual([...wem.toTriangles().indices], [0, 1, 2, 3, 4, 5, 6, 7, 8]);
});

Deno.test("an edit of a value list stays within its mesh", () => {
  const first = WEM.from({ ...TRIANGLE, valueLists: { LUT: [4, NaN, 6] } });
  const list = first.patches[0].getPrimitiveValueList("LUT")!;
  list.setValue(0, 5);
  const second = new WEM(first.patches);
  list.setValue(0, -1);
  first.patches[0].createOrGetPrimitiveValueList("Length", "edge").setValues([1, 2, 3]);
  assert.deepEqual([list.getMinValue(), list.getMaxValue()], [-1, 6]);
  assert.deepEqual(second.patches[0].getPrimitiveValueList("LUT")!.getValues(), [5, NaN, 6]);
  assert.equal(second.patches[0].getPrimitiveValueList("Length"), null);
  assert.throws(() => list.setValues([1]), /needs 3 numbers, got 1/);
  assert.throws(
    () => first.patches[0].createOrGetPrimitiveValueList("x", "faces" as "face"),
    /Did you mean "face"/,
  );
});

Deno.test("the wings of each edge are its neighbours in its faces", () => {
  for (
    const [patch, edgeCount] of [[cube(), 12], [sphere(icosahedron(), 1), 120], [
      sheet(4),
      33,
    ]] as const
  ) {
    const { edges } = patch;
    assert.equal(patch.getNumEdges(), edgeCount);
    facesOf(patch).forEach((nodes, face) => {
      const own = [...listAt(edges.faceEdges, face)];
      own.forEach((edge, i) => {
        const ends = [nodes[i], nodes[(i + 1) % nodes.length]];
        const expected = [face, ...ends, own.at(i - 1), own[(i + 1) % own.length]];
        const columns = edges.leftFace[edge] === face
          ? [edges.leftFace, edges.tail, edges.head, edges.leftPred, edges.leftSucc]
          : [edges.rightFace, edges.head, edges.tail, edges.rightPred, edges.rightSucc];
        assert.deepEqual(columns.map((column) => column[edge]), expected);
        assert.equal(edgeBetween(edges, ends[0], ends[1]), edge);
        assert(listAt(edges.nodeFaces, nodes[i]).includes(face));
      });
    });
  }
  assert.equal(edgeBetween(cube().edges, 0, 7), -1);
});

Deno.test("a node normal sums unit face normals, at any size and place", () => {
  for (const [size, offset] of [[1, 0], [1e-30, 0], [1, 1e12]]) {
    const points = [[0, 0, 0], [100, 0, 0], [0, 1, 0], [0, 0, 1], [2, 0, 0]];
    const patch = patchOf(
      points.map((point) => point.map((value) => value * size + offset)),
      [[0, 1, 2], [0, 2, 3], [0, 4, 1]],
    );
    assertClose(patch.faceNormals, [0, 0, 1, 1, 0, 0, 0, 0, 0]);
    assertClose(patch.getNodeNormalAt(0), [Math.SQRT1_2, 0, Math.SQRT1_2]);
    assertClose(patch.getNodeNormalAt(4), [0, 0, 0]);
  }
});

Deno.test("new positions drop stale normals and keep the edges", () => {
  const box = cube(), { edges, normals } = box;
  const turned = box.with({
    positions: new Float64Array(nodesOf(box).flatMap(([x, y, z]) => [-x, -y, z])),
  });
  assert.equal(turned.edges, edges);
  assertClose(turned.getNodeNormalAt(0), [-normals[0], -normals[1], normals[2]]);
});

Deno.test("a value list that exists for another kind of primitive is not handed out", () => {
  const patch = WEM.from({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [0, 1, 2] }).patches[0];
  const areas = patch.createOrGetPrimitiveValueList("area", "face");
  assert.equal(patch.createOrGetPrimitiveValueList("area"), areas);
  assert.throws(() => patch.createOrGetPrimitiveValueList("area", "node"), /is for faces/);
});
