import assert from "node:assert/strict";
import { facesOf, fuzzGeometry, listsOf, meshFrom } from "./support.ts";

const NODES = ["0 0 0", "2 0 0", "2 2 0", "0 2 0"];
const off = (keyword: string, extra = "", faces = "4 0 1 2 3\n3 2 1 0") =>
  `${keyword}4 2 0\n${NODES.map((node) => `${node} ${extra}\n`).join("")}${faces}`;

Deno.test("OFF is read with any keyword or none", () => {
  const files = [
    off("OFF\n"),
    off("OFF"),
    off("# note\nOFF "),
    off(""),
    off("nOFF\n3\n"),
    off("4OFF\n", "1"),
    off("STOFF\n", "0 1"),
  ];
  for (const file of files) {
    const [patch] = meshFrom("a.off", file).patches;
    assert.deepEqual([patch.getNodePositionAt(2), facesOf(patch)], [[2, 2, 0], [[0, 1, 2, 3], [
      2,
      1,
      0,
    ]]]);
  }
  assert.deepEqual(meshFrom("a", off("4OFF\n", "4")).patches[0].getNodePositionAt(2), [
    0.5,
    0.5,
    0,
  ]);
});

Deno.test("OFF keeps normals, and colours of nodes and of faces in either range", () => {
  for (const color of ["255 0 51 255", "1.0 0.0 0.2"]) {
    const [patch] =
      meshFrom("a", off("STCNOFF\n", `0 1 0 ${color} 0 0`, `3 0 1 2\n3 0 2 3 ${color}`)).patches;
    assert.deepEqual([...patch.colors!.subarray(12), ...patch.getNodeNormalAt(3)], [
      1,
      0,
      0.2,
      1,
      0,
      1,
      0,
    ]);
    assert.deepEqual(listsOf(patch)["face blue"], [255, 51]);
  }
});

Deno.test("a broken OFF file is refused with its line", () => {
  const refused = (file: string, message: RegExp) =>
    assert.throws(() => meshFrom("a.off", file), message);
  refused(off("OFF\n", "", "3 0 1 2\n3 0 1 4"), /line 8: Face 1 names node 4/);
  refused(off("OFF\n", "", "4 0 1 2\n3 0 1 2"), /line 7: The line ends where a vertex number/);
  refused(off("OFF\n", "", "3 0 1 2\n"), /The file ends/);
  refused(off("OFF\n").replace("4 2", "4e9 2"), /line 2: The file is too short for its 4000000000/);
  refused(off("OFF\n").replace("4 2", "4 1"), /line 8: There is more data/);
  refused("OFF BINARY\n", /Binary OFF is not read/);
});

Deno.test("mutated OFF files are read soundly or refused", () => {
  fuzzGeometry(off("CNOFF\n", "0 0 1 1 0 0 1", "4 0 1 2 3 0.5 0.5 0.5\n3 2 1 0"), ".off");
});
