import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { assertClose } from "../../support/assert.ts";
import { assertRefused, centre, concat, fuzzImage, range, read, readFiles } from "./support.ts";

const VALUES = range(12);
const RAW = concat(Int16Array.from(VALUES));

function header(fields: Record<string, string | number | null> = {}) {
  const all = {
    "type": "short",
    "dimension": 3,
    "sizes": "3 2 2",
    "space": "RAS",
    "space directions": "(0,2,0) (3,0,0) (0, 0, 4.5)",
    "space origin": "(10,20,30)",
    "endian": "little",
    "encoding": "raw",
    ...fields,
  };
  const lines = Object.entries(all).filter(([, value]) => value !== null);
  return `NRRD0005\n# note: x\nown:=a: b\n${lines.map((line) => `${line.join(": ")}\n`).join("")}`;
}

const nrrd = (fields = {}, data: Uint8Array | string = RAW) => concat(header(fields), "\n", data);
const UNPLACED = { "space": null, "space directions": null, "space origin": null };

Deno.test("NRRD spaces and units become LPS millimetres", () => {
  const at = (fields: object, options = {}) => centre(read(nrrd(fields), options), 2, 1, 1);
  assertClose(at({}, { space: "LPS" }), [-13, -24, 34.5]);
  assertClose(at({ space: "left-posterior-superior" }, { space: "RAS" }), [13, 24, 34.5]);
  assertClose(at({ space: "Left-Anterior-Superior" }), [13, -24, 34.5]);
  assertClose(at({ space: "scanner-xyz" }), [13, 24, 34.5]);
  assertClose(at({ "space": null, "space dimension": 3 }, { space: "RAS" }), [-13, -24, 34.5]);
  assertClose(at({ "space units": '"cm" "microns" "m"' }), [-130, -0.024, 34500]);
});

Deno.test("NRRD without a space is placed by its spacings or the ends of its axes", () => {
  const at = (fields: object) => centre(read(nrrd({ ...UNPLACED, ...fields })), 2, 1, 1);
  assertClose(at({ spacings: "2 -3 nan" }), [4, -3, 1]);
  const ends = { "axis mins": "0 0 10", "axis maxs": "6 6 20", "centers": "cell node ???" };
  assertClose(at(ends), [5, 6, 17.5]);
});

Deno.test("every NRRD encoding and skip gives the same voxels", () => {
  const files = [
    nrrd({ encoding: "gz" }, gzipSync(RAW)),
    nrrd({ encoding: "hex" }, RAW.toHex().replace(/.{9}/g, "$&\n")),
    nrrd({ encoding: "ASCII", endian: null }, `${VALUES.join(" \n")}\n`),
    nrrd({ endian: "big" }, Buffer.from(RAW).swap16()),
    nrrd({ "line skip": 2, "byte skip": 3 }, concat("a\nb\nxyz", RAW)),
    nrrd({ byteskip: -1 }, concat("anything", RAW)),
    nrrd({ "encoding": "gzip", "byte skip": 3 }, gzipSync(concat("xyz", RAW))),
    nrrd({ "encoding": "gzip", "byte skip": -1 }, gzipSync(concat("xyz", RAW))),
    gzipSync(nrrd()),
  ];
  for (const file of files) assert.deepEqual([...read(file).data], VALUES);
});

Deno.test("NRRD axes that are not in space become channels or time, wherever they stand", () => {
  const open = (kinds: string, directions: string) =>
    read(nrrd({ "dimension": 4, "sizes": "3 2 1 2", kinds, "space directions": directions }));
  const color = open("RGB-color space space space", "none (1,0,0) (0,1,0) (0,0,1)");
  assert.deepEqual(color.imageExtent(), [2, 1, 2, 3, 1, 1]);
  assert.deepEqual([...color.data], [0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11]);
  assert.deepEqual(color.dimensionInfo.c, ["RED", "GREEN", "BLUE"]);
  const list = open("domain list domain domain", "(1,0,0) none (0,1,0) (0,0,1)");
  assert.deepEqual(list.imageExtent(), [3, 1, 2, 1, 2, 1]);
  assert.deepEqual([...list.data], [0, 1, 2, 6, 7, 8, 3, 4, 5, 9, 10, 11]);
  const timed = read(nrrd({
    "space": "RAST",
    "space directions": "(0,0,0,9) (2,0,0,0) (0,3,0,0)",
    "space origin": "(1,1,1,5)",
  }));
  assert.deepEqual([timed.imageExtent(), centre(timed, 1, 1)], [[2, 2, 1, 1, 3, 1], [-3, -4, 1]]);
});

Deno.test("a detached NRRD header names one file, a list or a pattern", () => {
  const halves = { "sub/s 08.raw": RAW.slice(0, 12), "sub/s 10.raw": RAW.slice(12), "all": RAW };
  for (const name of ["all", "sub/s %02d.raw 8 10 2", "LIST\nsub\\s 08.raw\nsub/s 10.raw"]) {
    const { image } = readFiles({ "a.nhdr": header({ "data file": name }), ...halves });
    assert.deepEqual([...image.data], VALUES);
  }
  assertRefused(
    () => read(header({ "data file": "gone" })),
    /line 12: The data file .*gone is missing/,
  );
});

Deno.test("a NRRD header reads the same however an editor saved it", () => {
  const clean = header({ "data file": "größe.raw" });
  const saved = [
    clean.replaceAll("\n", "\r\n"),
    clean.replaceAll("\n", "\r"),
    clean.replaceAll("\n", "  \n\n").replace("type: short", "  Type :SHORT"),
    `\ufeff${clean.trimEnd()}`,
    Buffer.from(`\ufeff${clean}`, "utf16le"),
    Buffer.from(clean, "latin1"),
  ];
  for (const text of saved) {
    const { image } = readFiles({ "a.nhdr": text, "größe.raw": RAW });
    assert.deepEqual([[...image.data], centre(image, 2, 1, 1)], [VALUES, [-13, -24, 34.5]]);
  }
  assert.deepEqual([...read(concat(`${header()}\n`.replaceAll("\n", "\r\n"), RAW)).data], VALUES);
});

Deno.test("more raw data than the NRRD header calls for gets a warning", () => {
  assert.match(readFiles({ a: nrrd({ sizes: "3 2 1" }) }).notes.join(), /12 bytes follow/);
});

Deno.test("a broken NRRD file is refused with its line or offset", () => {
  const refused = (fields: object, message: RegExp, data?: Uint8Array | string) =>
    assertRefused(() => read(nrrd(fields, data)), message);
  refused({ sizes: "3 2" }, /line 6: sizes must have 3 values, got 2/);
  refused({ sizes: "900 900 900" }, /byte \d+: The data is cut short/);
  refused({ sizes: "90000 90000 90000" }, /more than the limit/);
  refused({ sizes: "900 900 900", encoding: "text" }, /cut short/);
  refused({ encoding: "gzip" }, /inflates to more than/, gzipSync(new Uint8Array(1e6)));
  refused({ encoding: "text" }, /Voxel 1 must be .* int16, got "1.5"/, `0 1.5 ${VALUES.join(" ")}`);
  refused({ encoding: "text" }, /more than the 12 numbers/, VALUES.join(",5 "));
  refused({ encoding: "bzip2" }, /line 11: encoding "bzip2" is not read/);
  refused({ endian: null }, /lacks the field "endian"/);
  refused({ "space origin": "(10,5,20,30)" }, /line 9: .*3 numbers in brackets/);
  refused({ "space origin": "(nan,0,0)" }, /finite/);
  refused({ "space orign": "(0,0,0)" }, /line 12: .*Did you mean "space origin"/);
  refused({ Type: "float" }, /contradicts its value in line 4/);
});

Deno.test("damaged NRRD is read or refused cleanly", () => {
  fuzzImage(nrrd({ kinds: "domain domain domain" }));
  fuzzImage(nrrd({ ...UNPLACED, encoding: "text", spacings: "1 2 3" }, VALUES.join(" ")));
  fuzzImage(nrrd({ "encoding": "gzip", "line skip": 0 }, gzipSync(RAW)));
});

Deno.test("vectors in a measurement frame turn to LPS with the grid", () => {
  const field = (type: string, frame: string | null) => [
    ...read(nrrd({
      "type": type,
      "dimension": 4,
      "sizes": "3 2 1 1",
      "kinds": "vector domain domain domain",
      "space directions": "none (1,0,0) (0,1,0) (0,0,1)",
      "measurement frame": frame,
      "encoding": "text",
    }, "1 2 3 4 5 6")).data,
  ];
  const identity = "(1,0,0) (0,1,0) (0,0,1)", stored = [1, 4, 2, 5, 3, 6];
  assert.deepEqual(field("float", identity), [-1, -4, -2, -5, 3, 6]);
  assert.deepEqual(field("float", "(0,1,0) (0,0,1) (1,0,0)"), [-3, -6, -1, -4, 2, 5]);
  assert.deepEqual([field("float", null), field("uchar", identity)], [stored, stored]);
});
