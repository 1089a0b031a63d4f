import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { readMLImage } from "../../../modules/formats/image/mlimage.ts";
import { isMLImage } from "../../../modules/formats/image/mlimage_header.ts";
import { FormatError } from "../../../modules/formats/io/format_error.ts";
import { assertClose } from "../../support/assert.ts";
import { fuzz } from "../../support/fuzz.ts";
import { sharedPath, testWithShared } from "../../support/shared.ts";

const MATRIX = [[0, -2, 0, 10], [0.5, 0, 0, -20], [0, 0, 3, 30], [0, 0, 0, 1]];
/** Three channels of 5 × 3 voxels. The last is even, so its pages are not stored. */
const valueAt = (x: number, y: number, c: number) => c === 2 ? -300 : 1000 * c + 100 * y - x;
const VALUES = Array.from(
  { length: 45 },
  (_, i) => valueAt(i % 5, Math.floor(i / 5) % 3, Math.floor(i / 15)),
);

const longs = (...values: number[]) => new Uint8Array(BigInt64Array.from(values, BigInt).buffer);
const PACKERS: Record<string, (bytes: number[]) => Iterable<number>> = {
  LZ4: (bytes) => [...bytes.length < 15 ? [bytes.length << 4] : [240, bytes.length - 15], ...bytes],
  ZLIB: (bytes) => deflateSync(Uint8Array.from(bytes)),
};

function mlimage({ compressor = "", partial = true, flags = 1, changes = {} } = {}) {
  const tags = {
    ML_ENDIANESS: 0,
    ML_USES_PARTIAL_PAGES: Number(partial),
    ML_COMPRESSOR_NAME: compressor,
    ML_IMAGE_DTYPE: "int16",
    ML_IMAGE_DTYPE_SIZE: 2,
    ...Object.fromEntries([..."XYZCTU"].flatMap((axis, i) => [
      [`ML_IMAGE_EXT_${axis}`, [5, 3, 1, 3, 1, 1][i]],
      [`ML_PAGE_EXT_${axis}`, [4, 2, 1, 1, 1, 1][i]],
    ])),
    ...Object.fromEntries(MATRIX.flat().map((v, i) => [`ML_WORLD_MATRIX_${i >> 2}${i % 4}`, v])),
    ML_NUM_C_DIM_INFOS: 3,
    ...Object.fromEntries(["RED", "GREEN", "BLUE"].map((c, i) => [`ML_C_DIM_INFOS_${i}`, c])),
    ...changes,
  };
  const list = `${Object.entries(tags).flat().join("\0")}\0`;
  const size = String(51 + list.length).padEnd(24);
  const head = `MLImageFormatVersion.000.001.000\0ML_TAG_LIST_SIZE_IN_BYTES\0${size}\0${list}`;
  const table: number[] = [], pages: number[] = [];
  for (let page = 0; page < 12; page++) {
    const [x0, y0, c] = [4 * (page & 1), page & 2, page >> 2], values = [];
    for (let y = y0; y < Math.min(y0 + 2, partial ? 3 : 4); y++) {
      for (let x = x0; x < Math.min(x0 + 4, partial ? 5 : 8); x++) values.push(valueAt(x, y, c));
    }
    const raw = [...new Uint8Array(Int16Array.from(values).buffer)];
    const planes = flags & 1 ? [0, 1].flatMap((b) => raw.filter((_, i) => i % 2 === b)) : raw;
    // MeVisLab stores a page plainly where packing would not pay.
    const packs = compressor !== "" && page !== 1, start = head.length + 12 * 34 + pages.length;
    const body = packs ? [...longs(raw.length, flags), ...PACKERS[compressor](planes)] : raw;
    table.push(...c === 2 ? longs(-1, -1) : longs(start, start + body.length));
    table.push(...longs(Number(packs), 0), raw[0], raw[1]);
    if (c < 2) pages.push(...body);
  }
  return Uint8Array.from([...new TextEncoder().encode(head), ...table, ...pages]);
}

Deno.test("an .mlimage reads alike with any compressor, byte order of planes and kind of page", () => {
  for (const compressor of ["", "LZ4", "ZLIB"]) {
    for (const [partial, flags] of [[true, 1], [false, 0]] as const) {
      const bytes = mlimage({ compressor, partial, flags }), { image } = readMLImage(bytes);
      assert(isMLImage(bytes));
      assert.deepEqual(image.data, Int16Array.from(VALUES));
      assert.deepEqual(image.imageExtent(), [5, 3, 1, 3, 1, 1]);
      assert.deepEqual(image.voxelToWorldMatrix(), MATRIX);
      assert.deepEqual(image.dimensionInfo, { c: ["RED", "GREEN", "BLUE"] });
    }
  }
});

Deno.test("an .mlimage that cannot be read is refused with the cause", () => {
  const refused = (changes: object, message: RegExp, flags = 1) =>
    assert.throws(() => readMLImage(mlimage({ compressor: "LZ4", changes, flags })), message);
  refused({ ML_COMPRESSOR_NAME: "BZip2" }, /compressor "BZip2" is not supported/);
  refused({}, /difference coding/, 3);
  refused({ ML_ENDIANESS: 1 }, /Big-endian/);
  refused({ ML_IMAGE_DTYPE: "vecf3" }, /type "vecf3"/);
  refused({ ML_IMAGE_EXT_Z: 1e9 }, /more than the limit/);
  refused({ ML_IMAGE_EXT_Z: 1000 }, /table of 12000 pages is cut short/);
  refused({ ML_PAGE_EXT_X: 3 }, /holds 16 bytes instead of 12/);
  refused({ ML_PAGE_EXT_X: 0 }, /must not be 0/);
  refused({ ML_WORLD_MATRIX_22: 0 }, /singular/);
});

Deno.test("every truncated .mlimage is refused, and no damaged one gives an internal error", () => {
  for (const compressor of ["", "LZ4", "ZLIB"]) {
    const bytes = mlimage({ compressor });
    for (let end = bytes.length - 1; end >= 0; end -= end > bytes.length - 100 ? 1 : 17) {
      assert.throws(() => readMLImage(bytes.subarray(0, end)), FormatError);
    }
    fuzz(bytes, readMLImage);
  }
});

testWithShared("the .mlimage files that MeVisLab wrote hold its test pattern and a tree", () => {
  const read = (name: string) =>
    readMLImage(Deno.readFileSync(sharedPath(`samples/mevislab/mlimage/${name}.mlimage`))).image;
  const ramp = (top: number) =>
    Array.from({ length: 8192 }, (_, i) => Math.min(top, Math.floor(i * (top + 1) / 8191)));
  for (const name of ["None", "LZ4", "partial_pages"]) {
    assert.deepEqual([...read(`test_32x32x8_${name}`).data], ramp(65535));
  }
  assert.deepEqual([...read("test_32x32x8_uint8").data], ramp(255));
  const ids = read("test_32x32x8_constant_pages").data;
  assert.deepEqual([ids[15], ids[16], ids[512], ids[8191]], [0, 1, 2, 7]);
  assert.equal(read("test_32x32x8_constant_pages_int32").data[0], -200);
  assert.throws(() => read("test_32x32x8_MLCTComp2"), /"MLCTComp2" is not supported/);
  assert.throws(() => read("test_32x32x8_ZLIB"), /difference coding/);
  const tree = read("airways");
  assertClose(tree.voxelSize(), [0.703125, 0.703125, 0.625]);
  assert.equal(tree.data.filter((value) => value > 0).length, 101693);
});
