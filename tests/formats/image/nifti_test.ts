import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import {
  decodeNiftiHeader,
  encodeNiftiHeader,
  type NiftiFields,
} from "../../../modules/formats/image/nifti_header.ts";
import { encodeNifti } from "../../../modules/formats/image/nifti.ts";
import { assertClose } from "../../support/assert.ts";
import { assertRefused, centre, concat, fuzzImage, range, read, readFiles } from "./support.ts";

const SFORM = { sform_code: [1], srow: [0, 2, 0, 10, 3, 0, 0, 20, 0, 0, 4, 30] };
/** A quarter turn about z, with the third axis mirrored. */
const QFORM = {
  qform_code: [1],
  quatern: [0, 0, Math.SQRT1_2],
  qoffset: [1, 2, 3],
  pixdim: [-1, 2, 3, 4],
};

function nifti(fields: Partial<NiftiFields>, voxels: ArrayBufferView = Int16Array.from(range(12))) {
  return concat(encodeNiftiHeader({ dim: [3, 3, 2, 2], datatype: [4], ...fields }, 1), voxels);
}

Deno.test("NIfTI takes the sform before the qform, and turns RAS to LPS", () => {
  assertClose(centre(read(nifti(SFORM)), 2, 1, 1), [-12, -26, 34]);
  assertClose(centre(read(nifti(QFORM)), 2, 1, 1), [2, -6, -1], 1e-6);
  const both = readFiles({ a: nifti({ ...SFORM, ...QFORM }) }, { space: "LPS" });
  assertClose(centre(both.image, 2, 1, 1), [-12, -26, 34]);
  assert.match(both.notes.join(), /disagree/);
  const aligned = readFiles({ a: nifti({ ...SFORM, ...QFORM, sform_code: [4] }) });
  assert.match(aligned.notes.join(), /by 33.7 mm .* ITK and 3D Slicer may take the qform/);
});

Deno.test("NIfTI without a form is placed by its spacing, in the space that the option states", () => {
  const file = nifti({ pixdim: [0, 2, 3, 4] });
  const { image, notes } = readFiles({ a: file });
  assertClose(centre(image, 1, 1, 1), [2, 3, 4]);
  assert.match(notes.join(), /no orientation/);
  assertClose(centre(read(file, { space: "RAS" }), 1, 1, 1), [-2, -3, 4]);
});

Deno.test("NIfTI units become millimetres", () => {
  assertClose(centre(read(nifti({ ...SFORM, xyzt_units: [1 + 8] }))), [-1e4, -2e4, 3e4]);
  assertClose(read(nifti({ ...SFORM, xyzt_units: [3] })).voxelSize(), [0.003, 0.002, 0.004]);
});

Deno.test("NIfTI scaling applies unless its slope is 0 or NaN", () => {
  const last = (slope: number) => read(nifti({ scl_slope: [slope], scl_inter: [7] })).data[11];
  assert.deepEqual([0.5, -2, 0, NaN].map(last), [12.5, -15, 11, 11]);
});

Deno.test("a displacement field turns to LPS with its grid", () => {
  const field = { ...SFORM, dim: [5, 2, 1, 1, 2, 3] };
  const data = (intent: number) => [...read(nifti({ ...field, intent_code: [intent] })).data];
  assert.deepEqual(data(1007), [0, 1, 4, 5, 8, 9, 2, 3, 6, 7, 10, 11]);
  assert.deepEqual(data(1006), [0, -1, -4, -5, 8, 9, -2, -3, -6, -7, 10, 11]);
});

Deno.test("complex voxels become two channels, and 64-bit integers exact doubles", () => {
  const complex = read(nifti({ dim: [1, 2], datatype: [32] }, Float32Array.of(1, 2, 3, 4)));
  assert.deepEqual([[...complex.data], complex.dimensionInfo.c], [[1, 3, 2, 4], [
    "REAL",
    "IMAGINARY",
  ]]);
  const longs = (value: bigint) =>
    read(nifti({ dim: [1, 1], datatype: [1024] }, BigInt64Array.of(value)));
  assert.equal(longs(-(2n ** 40n) - 1n).data[0], -(2 ** 40) - 1);
  assertRefused(() => longs(2n ** 53n + 1n), /cannot hold exactly/);
});

Deno.test("a pair is opened by either name, and needs both files", () => {
  const header = nifti(SFORM, new Uint8Array());
  header.set(concat("ni1"), 344);
  header.fill(0, 108, 112);
  const files = { "a.b.HDR": header, "a.b.img.gz": gzipSync(concat(Int16Array.from(range(12)))) };
  for (const entry of Object.keys(files)) {
    assert.equal(readFiles(files, { entry }).image.data[11], 11);
  }
  assertRefused(() => readFiles({ "a.hdr": header }), /\.img file/);
  assertRefused(() => readFiles({ "a.hdr": header, "a.img": "ab" }), /a\.img, byte 2: .*cut short/);
});

Deno.test("broken NIfTI is refused before anything is allocated", () => {
  const refused = (fields: Partial<NiftiFields>, message: RegExp) =>
    assertRefused(() => read(nifti(fields)), message);
  refused({ dim: [3, 1000, 1000, 1000] }, /image, byte 376: The data is cut short/);
  refused({ dim: [3, 30000, 30000, 30000] }, /more than the limit/);
  refused({ dim: [3, 3, -2, 2] }, /whole numbers from 1, got 3 × -2 × 2/);
  refused({ dim: [8] }, /byte 40: .*1 to 7/);
  refused({ datatype: [1536] }, /byte 70: .*datatype 1536/);
  refused({ sform_code: [1] }, /no volume/);
  refused({ ...QFORM, qoffset: [NaN] }, /not finite/);
  assertRefused(() => read(nifti({}).slice(0, 100)), /header is cut short/);
  assertRefused(() => read(gzipSync(nifti({})).subarray(0, 40)), /cut short/);
});

Deno.test("what is no image gets a plain answer", () => {
  assertRefused(() => read(""), /empty/);
  assertRefused(() => read("solid cube"), /no NIfTI, Analyze, NRRD, MetaImage, .* or DICOM/);
  assertRefused(() => readFiles({}, { entry: "absent.nii" }), /absent\.nii: There is no such file/);
  assert.throws(() => read(nifti({}), { spaces: "RAS" } as object), /Did you mean "space"/);
});

Deno.test("damaged NIfTI is read or refused cleanly", () => {
  fuzzImage(nifti({ ...SFORM, scl_slope: [2] }));
  fuzzImage(gzipSync(nifti(QFORM)), 100);
  fuzzImage(concat(encodeNiftiHeader({ ...QFORM, dim: [2, 3, 2], datatype: [2] }, 2), range(6)));
});

Deno.test("a displacement field in metres has its vectors in millimetres, like its grid", () => {
  const fields = {
    ...SFORM,
    dim: [5, 1, 1, 1, 1, 3],
    datatype: [64],
    intent_code: [1006],
    xyzt_units: [1],
  };
  assertClose(read(nifti(fields, Float64Array.of(0.001, 0.002, 0.003))).data, [-1, -2, 3]);
});

Deno.test("NIfTI that is saved again keeps its time step and the code of its space", () => {
  const fields = {
    ...SFORM,
    sform_code: [4],
    dim: [4, 2, 2, 1, 3],
    pixdim: [1, 3, 2, 4, 2500],
    xyzt_units: [18],
  };
  const image = read(nifti(fields));
  assert.deepEqual(image.dimensionInfo.t, ["0 s", "2.5 s", "5 s"]);
  const { pixdim, xyzt_units, sform_code } = decodeNiftiHeader(encodeNifti(image));
  assert.deepEqual([pixdim[4], xyzt_units, sform_code], [2.5, [10], [4]]);
});
