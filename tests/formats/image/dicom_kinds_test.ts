import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { assertClose } from "../../support/assert.ts";
import { dicom, series, sliceAt, storage, type Tags } from "./dicom_fixture.ts";
import { assertRefused, centre, concat, read, readFiles } from "./support.ts";

const pixels = Int16Array.from({ length: 18 }, (_, i) => 100 * Math.floor(i / 6 + 1));
const three = (kind: string, tags: Tags = {}) =>
  readFiles({
    a: dicom({ storageClass: storage(kind), frames: 3, pixels, position: undefined, ...tags }),
  });

Deno.test("frames are slices, pictures along t or refused, by their storage class", () => {
  const extent = (kind: string, tags?: Tags) => three(kind, tags).image.imageExtent().slice(2, 5);
  for (const kind of ["2", "4", "128", "13.1.3"]) assert.deepEqual(extent(kind), [3, 1, 1], kind);
  for (const kind of ["3.1", "12.1", "12.2.1", "13.1.4", "77.1.4.1", "481.1", "7.2", "20"]) {
    assert.deepEqual(extent(kind), [1, 1, 3], kind);
  }
  assert.deepEqual(extent("20", { imageType: ["A", "B", "TOMO"], thickness: 4 }), [1, 1, 3]);
  assert.deepEqual(extent("20", { imageType: ["A", "B", "RECON TOMO"] }), [3, 1, 1]);
  assert.deepEqual(extent("7.3", { sliceSpacing: 2 }), [3, 1, 1]);
  assert.match(three("2").notes.join(), /no distance between its slices/);
  assertRefused(() => three("77.1.6", { organization: "TILED_FULL" }), /tiles of a slide/);
  assertRefused(() => three("6.2", { thickness: 1 }), /an ultrasound volume, whose 3 frames/);
  assertRefused(() => three("77.1.5.4"), /ophthalmic tomogram/);
  assertRefused(() => three("999"), /unknown class 1\.2\.840/);
  const perFrame = [0, 1, 2].map((z) => ({ planePosition: [{ position: [0, 0, z] }] }));
  assert.deepEqual(extent("77.1.5.4", { perFrame }), [3, 1, 1]);
  const spare = { storageClass: storage("481.3"), pixels: undefined, bits: undefined };
  assertRefused(() => read(dicom(spare)), /structure set. Read it with loadContours/);
});

Deno.test("radiographs of one series are not stacked in space", () => {
  const view = (n: number) => ({
    storageClass: storage("1.1"),
    position: undefined,
    instanceNumber: n,
  });
  const { image, notes } = readFiles(series([view(1), view(2)]), { entry: "" });
  assert.deepEqual(image.imageExtent(), [3, 2, 1, 1, 2, 1]);
  assert.match(notes.join(), /no slices, and go along t/);
});

Deno.test("a negative slice spacing runs against the normal, also without a position", () => {
  const { image } = three("20", { sliceCount: 3, sliceSpacing: -4 });
  assert.deepEqual([...image.sample([[0, 0, 0], [0, 0, -4], [0, 0, -8]])], [100, 200, 300]);
  const gated = three("20", { sliceCount: 1, sliceSpacing: 4 }).image;
  assert.deepEqual(gated.imageExtent(), [3, 2, 1, 1, 3, 1]);
});

Deno.test("a real-world mapping is applied to a parametric map, and else is named", () => {
  const shared = [{ mappings: [{ mappedSlope: 0.01, mappedIntercept: 5 }] }];
  assertClose(three("30", { shared }).image.valueRange(), [6, 8]);
  const { image, notes } = three("4.1", { shared });
  assert.deepEqual(image.valueRange(), [100, 300]);
  assert.match(notes.join(), /real-world value mapping is not applied/);
  assert.doesNotMatch(three("4.1", { shared, slope: 0.01, intercept: 5 }).notes.join(), /mapping/);
});

Deno.test("the spacing of ultrasound regions, scanned pictures and portal images counts", () => {
  const size = (tags: Tags) => read(dicom({ spacing: undefined, ...tags })).voxelSize().slice(0, 2);
  const tissue = { unitsX: 3, unitsY: 3, deltaX: 0.02, deltaY: 0.03 };
  assertClose(size({ regions: [{ ...tissue, unitsX: 4, deltaX: 9 }, tissue] }), [0.2, 0.3]);
  assertClose(size({ nominalSpacing: [0.2, 0.3] }), [0.3, 0.2]);
  assertClose(size({ portalSpacing: [0.4, 0.5] }), [0.5, 0.4]);
  const mixed = dicom({ spacing: undefined, regions: [tissue, { ...tissue, deltaX: 0.05 }] });
  assert.match(readFiles({ mixed }).notes.join(), /no pixel spacing that holds throughout/);
});

Deno.test("a damaged index or report beside sound slices gets a warning", () => {
  const slices = series([0, 1, 2].map((z) => sliceAt(z, z)));
  for (
    const [name, storageClass] of [["DICOMDIR", "1.2.840.10008.1.3.10"], ["r", storage("88.11")]]
  ) {
    const files = { ...slices, [name]: dicom({ storageClass }).slice(0, -3) };
    const { image, notes } = readFiles(files, { entry: name === "r" ? "" : name });
    assertClose(centre(image, 0, 0, 2), [10, 20, 2]);
    assert.match(notes.join(), /is damaged; it holds no slice/);
  }
});

Deno.test("a preamble that looks like Analyze does not hide gzipped DICOM", () => {
  const file = concat(Int32Array.of(348), dicom().subarray(4), new Uint8Array(200));
  assert.deepEqual([...read(gzipSync(file)).data], [1, 2, 3, 4, 5, 6]);
});
