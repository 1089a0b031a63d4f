import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { NodeWelder } from "../../../modules/formats/mesh/node_welder.ts";
import { seededRandom } from "../../support/random.ts";
import { bytesOf, facesOf, fuzzGeometry, meshFrom, packed } from "./support.ts";

const TRIANGLES = [[0, 0, 0, 1, 0, 0, 1, 2, 0], [-0, 0, 0, 1, 2, 0, 0, 2, 3]];

const binary = ({ title = "solid but binary", count = 2, triangles = TRIANGLES } = {}) =>
  bytesOf(
    title.padEnd(80),
    packed("Uint32", [count]),
    ...triangles.flatMap((corners) => [packed("Float32", [NaN, 0, 0, ...corners]), "\0\0"]),
  );

const facet = (c: number[]) =>
  `facet normal 0 0 -nan\nouter loop\n${
    [0, 3, 6].map((i) => `vertex ${c.slice(i, i + 3).join(" ")}\n`).join("")
  }endloop\nendfacet\n`;
const ASCII = `solid my part\n${TRIANGLES.map(facet).join("")}endsolid my part\n`;

Deno.test("STL corners are joined, whatever the file is called", () => {
  const files = [
    binary(),
    binary({ count: 0 }),
    bytesOf(binary(), "\r\n"),
    gzipSync(binary()),
    ASCII,
    ASCII.toUpperCase().replaceAll("\n", "\r"),
    ASCII.replaceAll(" 2", " 2,0E+000") + "\0\0",
  ];
  for (const content of files) {
    const [patch] = meshFrom("wrong.ply", content).patches;
    assert.deepEqual([...patch.positions], [0, 0, 0, 1, 0, 0, 1, 2, 0, 0, 2, 3]);
    assert.deepEqual(facesOf(patch), [[0, 1, 2], [0, 2, 3]]);
  }
});

Deno.test("each solid of an STL file is a patch", () => {
  const wem = meshFrom("two.parts.stl", ASCII + ASCII.replaceAll("my part", "Größe"));
  assert.deepEqual(wem.patches.map((patch) => patch.getLabel()), ["my part", "Größe"]);
  assert.equal(wem.getName(), "two.parts");
});

Deno.test("RAS is turned into LPS if the title or else the option says so", () => {
  const node = (title: string, space?: "LPS" | "RAS") =>
    meshFrom("a.stl", binary({ title }), { space }).patches[0].getNodePositionAt(2);
  assert.deepEqual(node("3D Slicer output. SPACE=RAS"), [-1, -2, 0]);
  assert.deepEqual(node("", "RAS"), [-1, -2, 0]);
  assert.deepEqual(node("SPACE=LPS", "RAS"), [1, 2, 0]);
});

Deno.test("a broken STL file is refused with its place", () => {
  const refused = (content: string | Uint8Array, message: RegExp) =>
    assert.throws(() => meshFrom("a.stl", content), message);
  refused(binary({ count: 4e9 }), /a\.stl, byte 80: .* too short for its 4000000000 triangles/);
  refused(binary().subarray(0, 150), /too short for its 2 triangles/);
  refused(binary({ count: 1 }), /counts 1 triangles, but the file holds 2/);
  refused(binary({ triangles: [TRIANGLES[0], TRIANGLES[1].with(4, NaN)] }), /byte 158: Triangle 1/);
  refused(
    ASCII.replace("endsolid my part", ""),
    /line 17: The file ends where "facet" or "endsolid"/,
  );
  refused(ASCII.replace("1 0 0", "1 0"), /line 5: The line ends where a coordinate/);
  refused(ASCII.replace("1 0 0", "1 inf 0"), /line 5: Expected a coordinate, got Infinity/);
});

Deno.test("NodeWelder numbers positions as a Map does", () => {
  const random = seededRandom(1), welder = new NodeWelder(), known = new Map<string, number>();
  for (let i = 0; i < 20_000; i++) {
    const [x, y, z] = [1, 1e-300, 0.1].map((unit) => unit * Math.round(20 * random() - 10));
    assert.equal(welder.nodeAt(x, y, z), known.getOrInsert(`${x} ${y} ${z}`, known.size));
  }
  assert.equal(welder.finish().length, 3 * known.size);
});

Deno.test("mutated STL files are read soundly or refused", () => {
  fuzzGeometry(binary(), ".stl");
  fuzzGeometry(ASCII, ".stl");
});
