import assert from "node:assert/strict";
import { dataSet, DEFLATED, dicom, IMPLICIT, RLE, type Tags } from "./dicom_fixture.ts";
import { assertRefused, concat, fuzzImage, read } from "./support.ts";

const values = (tags: Tags) => [...read(dicom(tags)).data];
const SIX = [1, 2, 3, 4, 5, 6];

/** High bytes 1 1 1 1 1 1 as a run; low bytes 1 2 3 as a literal, a no-op, then a run of 9. */
const runLengthFrame = concat(
  Uint32Array.of(2, 64, 66, ...new Array(13).fill(0)),
  [251, 1],
  [2, 1, 2, 3, 128, 254, 9, 0],
);

Deno.test("DICOM reads alike in every uncompressed encoding, with or without its preamble", () => {
  for (const syntax of [undefined, IMPLICIT, DEFLATED]) assert.deepEqual(values({ syntax }), SIX);
  assert.deepEqual([...read(dicom().slice(132)).data], SIX);
  const bare = { imageType: "ORIGINAL", rows: 2, columns: 3, bits: 8, pixels: concat(SIX) };
  for (const implicit of [false, true]) {
    assert.deepEqual([...read(dataSet(bare, implicit)).data], SIX);
  }
  assert.deepEqual([...read(concat(dicom(), "rubbish")).data], SIX);
  assert.deepEqual(values({ extendedOffsets: new BigUint64Array(1) }), SIX);
});

Deno.test("pixels that begin like a sequence item are still pixels", () => {
  const pixels = Int16Array.of(-2, -8192, 3, 4, 5, 6);
  assert.deepEqual(values({ syntax: IMPLICIT, pixels }), [...pixels]);
});

Deno.test("unused high bits are dropped, and the sign is extended", () => {
  const pixels = Uint16Array.of(0x0fff, 0x0800, 0x07ff, 0xf001, 0, 0x8000);
  assert.deepEqual(values({ pixels, bitsStored: 12 }), [-1, -2048, 2047, 1, 0, 0]);
  assert.deepEqual(values({ pixels, bitsStored: 12, signed: 0 }), [4095, 2048, 2047, 1, 0, 0]);
});

Deno.test("rescaled values get the smallest type that holds them exactly", () => {
  const lines = [[1, -1024], [10000, 0], [-10000, 0], [0.1, 0]];
  const images = lines.map(([slope, intercept]) => read(dicom({ slope, intercept })));
  assert.deepEqual(images.map((image) => image.dataType()), [
    "int16",
    "unsigned int16",
    "int32",
    "double",
  ]);
  assert.deepEqual(images.map((image) => image.data[5]), [-1018, 60000, -60000, 6 * 0.1]);
  assert.equal(values({ slope: "0,5" })[0], 0.5);
});

Deno.test("single bits, floats and modality tables are read", () => {
  const bits = { bits: 1, signed: 0, frames: 2, pixels: Uint8Array.of(0b01000101, 0b1000) };
  assert.deepEqual(values(bits), [1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  const floats = Float32Array.of(0.5, -1, NaN, 2, 3, 4);
  assert.deepEqual(values({ bits: 32, floatPixels: floats }), [...floats]);
  const modalityTable = { tableDescriptor: [3, 2, 16], tableData: [100, 200, 300] };
  assert.deepEqual(values({ modalityTable }), [100, 100, 200, 300, 300, 300]);
});

Deno.test("colour becomes three named channels, however it is stored", () => {
  const color = { rows: 1, columns: 2, bits: 8, signed: 0, samples: 3, photometric: "RGB" };
  const pixels = Uint8Array.from(SIX);
  assert.deepEqual(values({ ...color, pixels }), [1, 4, 2, 5, 3, 6]);
  assert.deepEqual(values({ ...color, pixels, planar: 1 }), SIX);
  const image = read(
    dicom({ ...color, photometric: "YBR_FULL_422", pixels: concat([9, 200, 128, 128]) }),
  );
  assert.deepEqual([...image.data], [9, 200, 9, 200, 9, 200]);
  assert.deepEqual(image.dimensionInfo.c, ["RED", "GREEN", "BLUE"]);
});

Deno.test("run-length frames are unpacked", () => {
  assert.deepEqual(values({ syntax: RLE, fragments: [runLengthFrame] }), [
    257,
    258,
    259,
    265,
    265,
    265,
  ]);
  assertRefused(
    () => values({ syntax: RLE, fragments: [runLengthFrame.slice(0, 70)] }),
    /cut short/,
  );
});

/** Lossless JPEG of 3 × 3 pixels, encoded by libjpeg-turbo. */
const lossless = (base64: string, patch = (bytes: Uint8Array) => bytes) => {
  const frame = patch(Uint8Array.fromBase64(base64));
  const fragments = [concat(frame, frame.length % 2 ? [0] : [])];
  return values({ syntax: "1.2.840.10008.1.2.4.57", rows: 3, signed: 0, fragments });
};
const FLAT_END =
  "/9j/4AAQSkZJRgABAQAAAQABAAD/wwALEAADAAMBAREA/8QAFQABAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEAAQAASB//2Q==";

Deno.test("lossless JPEG is exact to the last pixel, and where predictions wrap around", () => {
  assert.deepEqual(lossless(FLAT_END), [32768, 0, 0, 0, 0, 0, 0, 0, 0]);
  const wrapping =
    "/9j/4AAQSkZJRgABAQAAAQABAAD/wwALEAADAAMBAREA/8QAGAAAAwEBAAAAAAAAAAAAAAAAAgwNDwr/2gAIAQEABwAA" +
    "uIGx4I7Hhyl5rS55G+M//9k=";
  assert.deepEqual(lossless(wrapping), [40000, 1, 65535, 3, 60001, 2, 65000, 7, 7]);
});

Deno.test("kinds of JPEG that the codecs would misread are refused", () => {
  assertRefused(() => lossless(FLAT_END, (bytes) => bytes.with(-5, 2)), /a point transform/);
  assertRefused(() => lossless(FLAT_END, (bytes) => bytes.with(21, 0xc1).with(24, 12)), /12 bits/);
});

Deno.test("a tiny JPEG frame that claims to be huge is refused before it is decoded", () => {
  const claim = (high: number) => {
    const frame = concat(Uint8Array.fromBase64(FLAT_END));
    frame.set([high, 0, high, 0], 25);
    const size = 256 * high;
    return () =>
      values({ syntax: "1.2.840.10008.1.2.4.70", rows: size, columns: size, fragments: [frame] });
  };
  assertRefused(claim(32), /cut short/);
  assertRefused(claim(128), /limit of 256 MiB/);
});

Deno.test("a DICOM file that claims more than it holds is refused", () => {
  const huge = { rows: 30000, columns: 30000 };
  assertRefused(() => values(huge), /byte \d+: The data is cut short/);
  assertRefused(() => values({ ...huge, frames: 9 }), /more than the limit of 4 GiB/);
  assertRefused(() => values({ frames: 900_000 }), /cut short/);
  assertRefused(() => values({ ...huge, syntax: RLE, fragments: [runLengthFrame] }), /cut short/);
  assertRefused(() => values({ frames: 2, syntax: RLE, fragments: [runLengthFrame] }), /1 of 2/);
});

Deno.test("unusable DICOM attributes are named", () => {
  assertRefused(() => values({ position: [1, "NaN", 3] }), /byte \d+: ImagePositionPatient .*NaN/);
  assertRefused(() => values({ position: [1, 2] }), /must be 3 numbers, got 2/);
  assertRefused(() => values({ orientation: [1, 0, 0, 1, 0, 0] }), /perpendicular unit vectors/);
  assertRefused(() => values({ bits: 12 }), /12 bits allocated/);
  assertRefused(() => values({ photometric: "CMYK", samples: 4 }), /"CMYK"/);
  const video = { syntax: "1.2.840.10008.1.2.4.102", fragments: [runLengthFrame] };
  assertRefused(() => values(video), /transfer syntax "1.2.840.10008.1.2.4.102"/);
});

Deno.test("sequences nested without end are refused", () => {
  const level = concat(
    [8, 0, 0x40, 0x11],
    "SQ",
    [0, 0],
    Int32Array.of(-1),
    [254, 255, 0, 224],
    Int32Array.of(-1),
  );
  const file = concat(
    dataSet({ imageType: "ORIGINAL" }),
    Buffer.alloc(level.length * 50_000, level),
  );
  assertRefused(() => read(file), /nested too deeply/);
});

Deno.test("damaged DICOM is read or refused cleanly", () => {
  const perFrame = [1, 2].map((z) => ({ planePosition: { position: [0, 0, z] } }));
  const enhanced = { frames: 2, perFrame, pixels: new Int16Array(12) };
  for (const tags of [enhanced, { ...enhanced, syntax: IMPLICIT }, { syntax: DEFLATED }]) {
    fuzzImage(dicom(tags).slice(132));
  }
  fuzzImage(dicom({ syntax: RLE, fragments: [runLengthFrame] }));
});
