import assert from "node:assert/strict";
import {
  bytesOf,
  cloudFrom,
  type Content,
  facesOf,
  fuzzGeometry,
  listsOf,
  meshFrom,
  packed,
  richMesh,
  savedBytes,
  withWarnings,
} from "./support.ts";

const header = (format: string) =>
  `ply\nformat ${format} 1.0\ncomment made by hand\nelement face 2\nproperty uchar red
property list uchar int vertex_indices\nproperty list ushort float texcoord\nelement vertex 4
property double z\nproperty short quality\nproperty double x\nproperty double y
property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n`;
const NODES = [[0.1, -1, 0, 0], [0, 2, 1, 0], [0, 3, 1, 1], [0, 4, 0, 1]];

const ascii = (faces: number[][]) =>
  header("ascii") + faces.map((face) => `10 ${face.length} ${face.join(" ")} 1 0.5\n`).join("") +
  NODES.map((node) => `${node.join(" ")} 255 0 51\n`).join("");

const binary = (faces: number[][], little = true, lineEnd = "\n") =>
  bytesOf(
    header(`binary_${little ? "little" : "big"}_endian`).replaceAll("\n", lineEnd),
    ...faces.flatMap((
      face,
    ) => [
      packed("Uint8", [10, face.length]),
      packed("Int32", face, little),
      packed("Uint16", [1], little),
      packed("Float32", [0.5]),
    ]),
    ...NODES.flatMap((
      [z, quality, ...xy],
    ) => [
      packed("Float64", [z], little),
      packed("Int16", [quality], little),
      packed("Float64", xy, little),
      packed("Uint8", [255, 0, 51]),
    ]),
  );

const TRIANGLES = [[0, 1, 2], [0, 2, 3]], MIXED = [[0, 1, 2], [0, 1, 2, 3]];

Deno.test("PLY reads alike in every encoding, with properties and elements in any order", () => {
  for (const faces of [TRIANGLES, MIXED, MIXED.toReversed()]) {
    // The data starts with the byte 10, which must not be taken for part of a line end.
    const lineEnds = ["\n", "\r\n", "\r"].map((end) => binary(faces, true, end));
    for (const content of [ascii(faces), binary(faces, false), ...lineEnds]) {
      const [patch] = meshFrom("a", content).patches;
      assert.deepEqual([...patch.positions], [0, 0, 0.1, 1, 0, 0, 1, 1, 0, 0, 1, 0]);
      assert.deepEqual(facesOf(patch), faces);
      assert.deepEqual([...patch.colors!.subarray(12)], [1, 0, 0.2, 1]);
      assert.deepEqual(listsOf(patch), { "node quality": [-1, 2, 3, 4], "face red": [10, 10] });
    }
  }
});

const simple = (properties: string[], rows: string[], rest = "end_header\n@") =>
  `ply\nformat ascii 1.0\nelement vertex ${rows.length}\n` +
  ["x", "y", "z", ...properties].map((name) => `property float ${name}\n`).join("") +
  rest.replace("@", rows.join("\n") + "\n");

Deno.test("PLY strips alternate their winding and restart at -1", () => {
  const rows = ["0 0 0", "1 0 0", "0 1 0", "1 1 0", "0 2 0"];
  const strips =
    "element tristrips 1\nproperty list int int vertex_indices\nend_header\n@9 0 1 2 3 -1 2 3 4 4";
  assert.deepEqual(facesOf(meshFrom("a.ply", simple([], rows, strips)).patches[0]), [[0, 1, 2], [
    2,
    1,
    3,
  ], [2, 3, 4]]);
});

Deno.test("stored normals are scaled to unit length, and computed where they are zero", () => {
  const rows = ["0 0 0 2 0 0", "1 0 0 0 0 0", "0 1 0 nan 0 0"];
  const face = "element face 1\nproperty list uchar int vertex_index\nend_header\n@3 0 1 2";
  assert.deepEqual([
    ...meshFrom("a.ply", simple(["nx", "ny", "nz"], rows, face)).patches[0].normals,
  ], [1, 0, 0, 0, 0, 1, 0, 0, 1]);
});

Deno.test("a PLY file without faces is a cloud", () => {
  const file = simple(["r", "g", "b", "scalar_Intensity"], ["1 2 3 1 0.2 0 7", "nan 0 0 0 0 0 8"]);
  const [cloud, warnings] = withWarnings(() => cloudFrom("a.ply", file, { space: "RAS" }));
  assert.deepEqual([...cloud.positions, ...cloud.colors!, ...cloud.intensity!], [
    -1,
    -2,
    3,
    255,
    51,
    0,
    255,
    7,
  ]);
  assert.match(warnings, /Left out 1 of 2 points/);
  assert.throws(() => meshFrom("a.ply", simple([], ["1 2 3"])), /no faces.*loadPointCloud/);
});

Deno.test("a list of patches that no longer fits the mesh is passed over", () => {
  const text = new TextDecoder().decode(savedBytes(richMesh(), "a.ply", { encoding: "ascii" }));
  for (
    const edited of [text.replace('"nodes":5', '"nodes":4'), text.replace("3 5 6 7", "3 0 6 7")]
  ) {
    const wem = meshFrom("a.ply", edited);
    assert.deepEqual([wem.getNumWEMPatches(), wem.getNumFaces()], [1, 6]);
  }
});

Deno.test("a broken PLY file is refused with its place", () => {
  const refused = (content: Content, message: RegExp) =>
    assert.throws(() => meshFrom("a.ply", content), message);
  const text = ascii(TRIANGLES), start = header("binary_little_endian").length;
  refused(ascii([[0, 1, 2], [0, 4, 3]]), /line 18: Face 1 names node 4, but there are 4/);
  refused(binary([[0, -1, 2], [0, 2, 3]]), new RegExp(`byte ${start + 6}: Face 0 names node -1`));
  refused(text.replace("vertex 4", "vertex 4000000000"), /too short for its 4000000000 "vertex"/);
  refused(text.replace("0 2 1 0", "0 2 nan 0"), /line 20: Node 1 has the coordinate NaN/);
  refused(text.replace("0 2 1 0", "0 2 1"), /line 21: Expected the end of the line/);
  refused(text + "0 0 0 0 0 0 0\n", /line 23: There is more data than the header counts/);
  refused(text.replace("double y", "double w"), /needs the properties x, y and z/);
  refused(text.replace(" short", " half"), /line 10: Unknown property type "half"/);
  refused(binary(MIXED).slice(0, -1), /byte \d+: The file is too short/);
});

Deno.test("mutated PLY files are read soundly or refused", () => {
  for (
    const sample of [
      ascii(MIXED),
      binary(TRIANGLES),
      binary(MIXED, false),
      savedBytes(richMesh(), "a.ply"),
    ]
  ) {
    fuzzGeometry(sample, ".ply");
  }
});

Deno.test("a PLY whose alpha is zero throughout is opaque", () => {
  const properties = ["x", "y", "z", "red", "green", "blue", "alpha"]
    .map((name, k) => `property ${k < 3 ? "float" : "uchar"} ${name}\n`).join("");
  const colors = (alpha: number) => [
    ...cloudFrom(
      "a.ply",
      `ply\nformat ascii 1.0\nelement vertex 2\n${properties}end_header\n` +
        `0 0 0 1 2 3 0\n1 1 1 4 5 6 ${alpha}\n`,
    ).colors!,
  ];
  assert.deepEqual(colors(0), [1, 2, 3, 255, 4, 5, 6, 255]);
  assert.deepEqual(colors(9), [1, 2, 3, 0, 4, 5, 6, 9]);
});
