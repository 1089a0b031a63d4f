import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { assertClose } from "../../support/assert.ts";
import { assertRefused, centre, concat, fuzzImage, range, read, readFiles } from "./support.ts";

const VALUES = range(12);
const RAW = concat(Int16Array.from(VALUES));
const PLACED = {
  TransformMatrix: "0 1 0 0 0 1 1 0 0",
  Offset: "10 20 30",
  ElementSpacing: "2 3 4.5",
};

function header(fields: object = {}, dataFile = "LOCAL") {
  const all = {
    ObjectType: "Image",
    NDims: 3,
    DimSize: "3 2 2",
    ElementType: "MET_SHORT",
    ...fields,
  };
  return [...Object.entries(all), ["ElementDataFile", `${dataFile}\n`]]
    .map((line) => line.join(" = ")).join("\n");
}

const mha = (fields = {}, data: Uint8Array | string = RAW) => concat(header(fields), data);

Deno.test("each row of a MetaImage matrix is the direction of one axis", () => {
  const at = (fields: object, options = {}) => centre(read(mha(fields), options), 2, 1, 1);
  assertClose(at(PLACED), [14.5, 24, 33]);
  assertClose(at(PLACED, { space: "RAS" }), [-14.5, -24, 33]);
  assertClose(at({ ...PLACED, ElementSize: "9 9 9", DistanceUnits: "cm" }), [145, 240, 330]);
  assertClose(at({ Position: "1 1 1", ElementSize: "1 2 3" }), [3, 3, 4]);
});

Deno.test("every way to store MetaImage voxels gives the same ones", () => {
  const files = [
    mha({ CompressedData: "True" }, deflateSync(RAW)),
    mha({ ElementByteOrderMSB: "true" }, Buffer.from(RAW).swap16()),
    mha({ BinaryData: "False" }, VALUES.join(" ")),
    mha({ HeaderSize: -1 }, concat("xyz", RAW)),
    concat(header().replaceAll("\n", "\r\n"), RAW),
  ];
  for (const file of files) assert.deepEqual([...read(file).data], VALUES);
  const parts = { "s1": concat("x", RAW.slice(0, 12)), "s2": concat("x", RAW.slice(12)) };
  for (const name of ["LIST 2D\ns1\ns2", "s%d 1 2 1"]) {
    const { image } = readFiles({ "a.mhd": header({ HeaderSize: 1 }, name), ...parts });
    assert.deepEqual([...image.data], VALUES);
  }
});

Deno.test("small voxels behind a short header are not taken for UTF-16", () => {
  const image = read(mha({ DimSize: "10 10 10" }, concat(new Int16Array(1000).fill(65))));
  assert.deepEqual(image.valueRange(), [65, 65]);
});

Deno.test("MetaImage channels are separated for each time point", () => {
  const image = read(mha({ NDims: 4, DimSize: "2 1 1 2", ElementNumberOfChannels: 3 }));
  assert.deepEqual(image.imageExtent(), [2, 1, 1, 3, 2, 1]);
  assert.deepEqual([...image.data], [0, 3, 1, 4, 2, 5, 6, 9, 7, 10, 8, 11]);
});

Deno.test("a MetaImage header reads the same however an editor saved it", () => {
  const clean = header(PLACED, "my scan.raw");
  const saved = [
    Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}`, "utf16le"),
    `\ufeff\n${clean.toLowerCase().replaceAll(" = ", "\t=").replaceAll("\n", " \n\n")}`,
    clean.split("\n").reverse().join("\n"),
  ];
  for (const text of saved) {
    const { image } = readFiles({ "a.mhd": text, "my scan.raw": RAW });
    assert.deepEqual([[...image.data], centre(image, 2, 1, 1)], [VALUES, [14.5, 24, 33]]);
  }
});

Deno.test("more raw data than the MetaImage header calls for gets a warning", () => {
  assert.match(readFiles({ a: mha({ ElementType: "MET_CHAR" }) }).notes.join(), /12 bytes follow/);
});

Deno.test("a broken MetaImage file is refused with its line or offset", () => {
  const refused = (fields: object, message: RegExp, data?: Uint8Array) =>
    assertRefused(() => read(mha(fields, data)), message);
  refused(
    { ElementSpacing: "0,5 1 1" },
    /line 5: ElementSpacing must be a finite number, got "0,5"/,
  );
  refused({ ElementSpacing: "1 0 1" }, /no volume/);
  refused({ DimSize: "900 900 900" }, /byte \d+: The data is cut short/);
  refused({ DimSize: "900 900 900", CompressedData: "True" }, /cut short/, deflateSync(RAW));
  refused({ CompressedData: "True" }, /inflates to more/, deflateSync(new Uint8Array(1e6)));
  refused({ ElementType: "MET_STRING" }, /line 4: ElementType "MET_STRING" is not read/);
  refused({ ObjectType: "Tube" }, /"Tube" is not read/);
});

Deno.test("damaged MetaImage is read or refused cleanly", () => {
  fuzzImage(mha(PLACED));
  fuzzImage(mha({ CompressedData: "True", ElementNumberOfChannels: 1 }, deflateSync(RAW)));
});

Deno.test("metadata that ITK copies into a header may repeat a name and break a line", () => {
  const file = (extra: string) =>
    concat(
      `NDims = 3\n${extra}\nDimSize = 3 2 2\nElementType = MET_SHORT\nElementDataFile = LOCAL\n`,
      RAW,
    );
  assert.deepEqual([...read(file("Name = a\nname = b\nnote = two\nlines")).data], VALUES);
  assertRefused(() => read(file("Offset 1 2 3")), /line 2: A header line must be/);
  assertRefused(() => read(file("DimSize = 2 3 2")), /line 3: DimSize contradicts/);
});

Deno.test("a value too many in a MetaImage's spacing gets a warning", () => {
  const header = "NDims = 2\nDimSize = 2 2\nElementType = MET_UCHAR\nElementSpacing = 0.5 2 9\n";
  const { image, notes } = readFiles({ a: `${header}ElementDataFile = LOCAL\nwxyz` });
  assert.deepEqual(image.voxelSize(), [0.5, 2, 1]);
  assert.match(notes.join(), /ElementSpacing has 3 values for 2 axes/);
});
