import assert from "node:assert/strict";
import {
  bytesOf,
  type Content,
  facesOf,
  fuzzGeometry,
  listsOf,
  meshFrom,
  packed,
} from "./support.ts";

const ints = (...values: number[]) => packed("Int32", values);
const text = (value: string) => bytesOf(ints(value.length + 1), `${value}\0`);
const list = (name: string, values: number[]) =>
  bytesOf(text(name), new Uint8Array(29), ints(values.length), packed("Float64", values));
const NODES = [[0, 0, 0], [0.1, 0, 0], [0, 1, 0]];

/** One triangle, with its edges in an order that no computed table has. */
const version4 = ({ lastLink = -1, kind = 1 } = {}) =>
  bytesOf(
    "WEM\x01\x04\0",
    ints(1, kind, 3, 3, 1),
    ...NODES.flatMap((
      node,
      i,
    ) => [
      packed("Float32", [...node, 1, 0, 0]),
      packed("Float64", [2, 0, 0.5, 1]),
      ints(2, (i + 1) % 3, i),
    ]),
    ints(2, 0, 0, -1, 2, 1, -1, -1, 0, 1, 0, -1, 0, 2, -1, -1, 1, 2, 0, -1, 1, 0, -1, lastLink),
    ints(0, 1, 2, 1, 2, 0),
    packed("Float32", [0, 1, 0]),
    ...[text("bone"), text("left"), new Uint8Array(242)],
    ...[ints(2), list("LUT", [1, 2, 3, 4, 5]), list("Face Area", [9])],
  );

const patch7 = bytesOf(
  ints(1, 3, 0, 1),
  ...NODES.map((node) => packed("Float64", [...node, 0, 0, 1, 1, 1, 1, 0.6])),
  ...[ints(0, 1, 2), text(""), text(""), ints(0)],
);
const VERSION_7 = bytesOf("WEM\x01\x07\0\x01\x01\0\0\x01", ints(2), patch7, patch7);

Deno.test(".wem version 4 keeps its stored edges, normals, colours, names and value lists", () => {
  const [patch] = meshFrom("a", version4()).patches, { edges } = patch;
  assert.deepEqual([[...edges.tail], [...edges.leftPred], [...edges.faceEdges.items]], [[2, 0, 1], [
    2,
    0,
    1,
  ], [1, 2, 0]]);
  assert.deepEqual([...edges.nodeEdges.items], [1, 0, 2, 1, 0, 2]);
  assert.deepEqual([patch.getNodeNormalAt(0), patch.getFaceNormalAt(0)], [[1, 0, 0], [0, 1, 0]]);
  assert.deepEqual([...patch.colors!.subarray(0, 4)], [1, 0, 0.5, 1]);
  assert.deepEqual([patch.getLabel(), patch.getDescription()], ["bone", "left"]);
  assert.deepEqual(listsOf(patch), { "node LUT": [1, 2, 3], "face Face Area": [9] });
});

Deno.test(".wem version 7 keeps float64 and patches", () => {
  const { patches } = meshFrom("a", VERSION_7);
  assert.deepEqual(patches.map(facesOf), [[[0, 1, 2]], [[0, 1, 2]]]);
  assert.deepEqual([patches[1].positions[3], patches[1].colors, patches[1].getNumEdges()], [
    0.1,
    null,
    3,
  ]);
});

Deno.test("a .wem file of unknown layout is refused, not guessed at", () => {
  const refused = (content: Content, message: RegExp) =>
    assert.throws(() => meshFrom("a.wem", content), message);
  refused(VERSION_7.with(4, 9), /byte 4: Only versions 4 and 7 .* this is 9/);
  refused(VERSION_7.with(8, 1), /byte 6: .* options whose layout is unknown/);
  refused(VERSION_7.with(22, 100), /too short for its 1677721603 nodes/);
  refused(bytesOf(VERSION_7, "more"), /Unknown data follows/);
  refused(version4({ kind: 2 }), /byte 10: Only patches of triangles/);
  refused(version4({ lastLink: 3 }), /names edge 3, but there are 3/);
});

Deno.test("mutated .wem files are read soundly or refused", () => {
  fuzzGeometry(version4(), ".wem");
  fuzzGeometry(VERSION_7, ".wem");
});
