import assert from "node:assert/strict";
import { PointCloud } from "../../../modules/geometry/cloud/point_cloud.ts";
import { packLists } from "../../../modules/geometry/wem/index_lists.ts";
import {
  bytesOf,
  cloudFrom,
  type Content,
  fuzzGeometry,
  packed,
  savedBytes,
  withWarnings,
} from "../mesh/support.ts";

const header = (data: string) =>
  `# .PCD v0.7\nVERSION 0.7\nFIELDS rgb x y z histogram label\nSIZE 4 4 4 8 1 2\nTYPE F F F F U U
COUNT 1 1 1 1 2 1\nWIDTH 1\nHEIGHT 2\nVIEWPOINT 5 5 5 1 0 0 0\nPOINTS 2\nDATA ${data}\n`;
const COLOR = 0x4a8080e0; // As a float, 4210800.
const ASCII = `${header("ascii")}4.2108e+06 1 2 0.1 9 9 7\n0 nan nan nan 9 9 8\n`;
const point = (x: number, label: number) =>
  bytesOf(
    packed("Uint32", [COLOR]),
    packed("Float32", [x, 2]),
    packed("Float64", [0.1]),
    "99",
    packed("Uint16", [label]),
  );
const BINARY = bytesOf(header("binary"), point(1, 7), point(NaN, 8), "\0\0\0");
/** LZF by hand: a byte below 32 counts literals less one, and `length - 2 << 5, distance - 1` repeats. */
const LZF = bytesOf(
  "\x03",
  packed("Uint32", [COLOR]),
  "\x40\x03",
  "\x17",
  packed("Float32", [1, NaN, 2, 2]),
  packed("Float64", [0.1]),
  packed("Uint8", [6 << 5, 7]),
  "\x079999",
  packed("Uint16", [7, 8]),
);
const compressed = (size = 48) =>
  bytesOf(header("binary_compressed"), packed("Uint32", [LZF.length, size]), LZF);

Deno.test("PCD reads alike in its three encodings, and says that it left out missing points", () => {
  for (const content of [ASCII, BINARY, compressed()]) {
    const [cloud, warnings] = withWarnings(() => cloudFrom("a", content));
    assert.deepEqual([[...cloud.positions], [...cloud.colors!], [...cloud.labels!]], [[1, 2, 0.1], [
      0x80,
      0x80,
      0xe0,
      255,
    ], [7]]);
    assert.match(warnings, /Left out 1 of 2 points/);
  }
});

Deno.test("clouds come back unchanged from PCD and PLY", () => {
  const data = {
    positions: Float64Array.of(665187.522077, 5648349.895035, 0.1, 1, 2, 3, 4, 5, 6),
    normals: Float64Array.of(1, 0, 0, 0, 0, 0, 0.6, 0.8, 0),
    colors: Uint8Array.of(1, 2, 3, 4, 255, 0, 0, 255, 9, 9, 9, 0),
    intensity: Float64Array.of(0.1, NaN, -Infinity),
    curvature: Float64Array.of(0.5, 0, 0),
    labels: Uint32Array.of(0, 1, 2 ** 32 - 1),
  };
  const withFaces = new PointCloud({ ...data, polygons: packLists([[2, 1, 0]]) });
  for (
    const [name, encoding] of [["a.pcd", "ascii"], ["a.pcd", "binary"], ["a.pcd", "compressed"], [
      "a.ply",
      "ascii",
    ], ["a.ply", "binary"]]
  ) {
    for (
      const cloud of [
        PointCloud.from([]),
        new PointCloud(data),
        ...name === "a.ply" ? [withFaces] : [],
      ]
    ) {
      assert.deepEqual(
        { ...cloudFrom(name, savedBytes(cloud, name, { encoding, space: "RAS" })) },
        { ...cloud },
      );
    }
  }
});

Deno.test("a broken PCD file is refused with its place", () => {
  const refused = (content: Content, message: RegExp) =>
    assert.throws(() => cloudFrom("a.pcd", content), message);
  refused(ASCII.replace("POINTS 2", "POINTS 3"), /POINTS is 3, but WIDTH times HEIGHT is 2/);
  refused(
    ASCII.replace(/(HEIGHT|POINTS) 2/g, "$1 2000000000"),
    /too short for its 2000000000 points/,
  );
  refused(ASCII.replace(" 9 9 7", " 9 9"), /line 12: The line ends before the field "label"/);
  refused(ASCII.replace("x y z", "x y w"), /must include x, y and z/);
  refused(ASCII.replace("SIZE 4 4", "SIZE 4"), /SIZE has 5 entries for 6 fields/);
  refused(BINARY.slice(0, -10), /byte \d+: The file is too short/);
  refused(compressed(4e9), /unpacks to 4000000000 bytes, but the header calls for 48/);
});

Deno.test("mutated PCD files are read soundly or refused", () => {
  for (const sample of [ASCII, BINARY, compressed()]) fuzzGeometry(sample, ".pcd", true);
});
