import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { loadImage } from "../../../modules/formats/image/load_image.ts";
import type { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { rotationMatrix, transformDirection } from "../../../modules/math/matrix.ts";
import { add, scale } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";
import { inTempFolder } from "../support.ts";
import { dicom, series, sliceAt, type Tags } from "./dicom_fixture.ts";
import { assertRefused, centre, range, read, readFiles } from "./support.ts";

const readSeries = (slices: Tags[], options = {}) =>
  readFiles(series(slices), { entry: ".", ...options });
const firstOfEachSlice = (image: PagedImage) => [...image.data].filter((_, i) => i % 6 === 0);

Deno.test("DICOM slices of any orientation are sorted along their normal", () => {
  const random = seededRandom(5);
  for (let run = 0; run < 20; run++) {
    const turn = rotationMatrix([random() - 0.5, random() - 0.5, random() - 0.5, 6 * random()]);
    const [row, column, normal] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
      .map((axis) => transformDirection(turn, axis));
    const position = (k: number) => add([-100, 50, 700], scale(normal, 2.5 * k));
    const { image, notes } = readSeries(
      [2, 0, 3, 1].map((k) =>
        sliceAt(0, k, {
          position: position(k),
          orientation: [...row, ...column],
          instanceNumber: -k,
        })
      ),
    );
    assert.deepEqual([firstOfEachSlice(image), notes], [[0, 1, 2, 3], []]);
    assertClose(centre(image, 2, 1, 3), add(position(3), add(scale(row, 1), scale(column, 2))));
  }
});

Deno.test("a gantry tilt gives a sheared grid with every slice in its place", () => {
  const positions = range(4).map((k) => [10, 20 + k, 30 + 2 * k]);
  const { image, notes } = readSeries(positions.map((position) => ({ position })));
  assertClose(range(4).map((k) => centre(image, 0, 0, k)), positions);
  assert.match(notes.join(), /tilted by 26.57°/);
});

Deno.test("slices that form no straight stack are refused", () => {
  const slices = [sliceAt(0, 0), { position: [13, 20, 1] }, sliceAt(2, 0)];
  assertRefused(() => readSeries(slices), /7_1: .* 3 mm to the side/);
});

Deno.test("positions rounded to a tenth still make an even series", () => {
  const { image } = readSeries(range(9).map((k) => sliceAt(Math.round(6.25 * k) / 10, k)));
  assertClose(image.voxelSize(), [0.5, 2, 0.625]);
});

Deno.test("a missing slice is refused, or interpolated on request", () => {
  const slices = [0, 2, 4, 8, 10].map((z) => sliceAt(z, z * z));
  assertRefused(() => readSeries(slices), /from 2 to 4 mm .* slice 3.*resampleUnevenSlices/);
  const { image, notes } = readSeries(slices, { resampleUnevenSlices: true });
  assert.deepEqual(firstOfEachSlice(image), [0, 4, 16, 40, 64, 100]);
  assertClose(centre(image, 0, 0, 5), [10, 20, 10]);
  assert.match(notes.join(), /Resampled to 6 slices 2 mm apart/);
});

Deno.test("uneven slices are resampled at the finer gap, for each time point", () => {
  const slices = [0, 1].flatMap((t) =>
    [0, 1, 2, 7, 12].map((z) => sliceAt(z, 3 * z + 100 * t, { triggerTime: t }))
  );
  const { image } = readSeries(slices, { resampleUnevenSlices: true });
  assertClose(firstOfEachSlice(image), [0, 100].flatMap((t) => range(13).map((z) => 3 * z + t)));
});

Deno.test("images at one position become time points, in the order of time", () => {
  const slices = [900, 20, 100].flatMap((time, i) =>
    [1, 0].map((z) => sliceAt(z, time + z, { triggerTime: time, instanceNumber: i }))
  );
  const { image } = readSeries(slices);
  assert.deepEqual(image.imageExtent(), [3, 2, 2, 1, 3, 1]);
  assert.deepEqual(firstOfEachSlice(image), [20, 21, 100, 101, 900, 901]);
  assertRefused(() => readSeries(slices.slice(1)), /3 at \(10, 20, 0\), but 2 at \(10, 20, 1\)/);
});

Deno.test("time points of one numbered series may each have their own UID", () => {
  const slices = [2, 1].map((t) =>
    sliceAt(0, t, { seriesUID: `1.${t}`, frameOfReference: "9", timeIndex: t })
  );
  assert.deepEqual(firstOfEachSlice(readSeries(slices).image), [1, 2]);
  assertRefused(
    () => readSeries(slices.map((tags) => ({ ...tags, timeIndex: undefined }))),
    /2 DICOM series/,
  );
});

Deno.test("several series are listed without patient data, and one can be chosen", () => {
  const files = {
    ...series([0, 1].map((z) => sliceAt(z, 1, { seriesNumber: 12, description: "Liver" })), "a/"),
    ...series(range(3).map((z) => sliceAt(z, 2, { seriesNumber: 3, seriesUID: "4.5" })), "b/c/"),
  };
  const open = (series?: string | number) => readFiles(files, { entry: ".", series }).image;
  assertRefused(open, /2 DICOM series.*\n {2}3: CT, 3 × 3 × 2.*\n {2}12: CT "Liver", 2 ×/);
  assert.throws(open, (error: Error) => !error.message.includes("Secret"));
  assert.deepEqual([12, "12", "Liver", 3, "4.5"].map((id) => open(id).data[0]), [1, 1, 1, 2, 2]);
  assertRefused(() => open(7), /no series 7/);
});

Deno.test("a series of two stacks is split, and a lone localizer is left out", () => {
  const axial = range(3).map((z) => sliceAt(z, 1));
  const sagittal = range(2).map((x) =>
    sliceAt(0, 2, { position: [x, 0, 0], orientation: [0, 1, 0, 0, 0, -1] })
  );
  assertRefused(() => readSeries([...axial, ...sagittal]), /1a: CT, 3 ×.*\n.*1b: CT, 2 ×/);
  assert.equal(readSeries([...axial, ...sagittal], { series: "1b" }).image.data[0], 2);
  const { image, notes } = readSeries([sagittal[0], ...axial]);
  assert.deepEqual(firstOfEachSlice(image), [1, 1, 1]);
  assert.match(notes.join(), /left out: 1/);
});

Deno.test("a folder may hold other files, reports, copies and gzipped slices", () => {
  const first = dicom(sliceAt(0, 1, { instanceUID: "1.1" }));
  const { image, notes } = readFiles({
    "1.dcm": first,
    "1 (copy).dcm": first,
    "2.dcm.gz": gzipSync(dicom(sliceAt(1, 2, { instanceUID: "1.2" }))),
    "._1.dcm": "a resource fork",
    "notes.txt": "hello",
    "empty": "",
    "DICOMDIR": dicom({
      storageClass: "1.2.840.10008.1.3.10",
      pixels: undefined,
      bits: undefined,
      rows: undefined,
    }),
  }, { entry: "./" });
  assert.deepEqual([firstOfEachSlice(image), notes.length], [[1, 2], 1]);
  assertRefused(() => readFiles({ "notes.txt": "hello" }, { entry: "." }), /no DICOM image/);
});

Deno.test("a broken slice fails the series, wherever it is cut", () => {
  const last = dicom(sliceAt(2, 0));
  for (let length = 0; length < last.length; length++) {
    const files = { ...series([sliceAt(0, 0), sliceAt(1, 0)]), "last.dcm": last.slice(0, length) };
    assertRefused(() => readFiles(files, { entry: "." }), /last\.dcm/);
  }
});

Deno.test("each slice has its own rescaling and may have its own type", () => {
  const { image } = readSeries([
    sliceAt(0, -4, { slope: 0.5, intercept: 1 }),
    sliceAt(1, 40000, { signed: 0, slope: 2 }),
  ]);
  assert.deepEqual(firstOfEachSlice(image), [-1, 80000]);
});

Deno.test("slices without positions are stacked by number, with a warning", () => {
  const slices = [10, 2, 1].map((n) =>
    sliceAt(0, n, { position: undefined, spacing: undefined, instanceNumber: n, thickness: 4 })
  );
  const { image, notes } = readSeries(slices);
  assert.deepEqual([firstOfEachSlice(image), image.voxelSize()], [[1, 2, 10], [1, 1, 4]]);
  assert.match(notes.join(), /no position.*no pixel spacing/);
  assertRefused(() => readSeries([{}, { position: undefined }]), /no ImagePositionPatient/);
  inTempFolder((folder) => {
    Deno.writeFileSync(`${folder}/a`, dicom(slices[0]));
    assert.match(captureLog(() => loadImage(folder)).join(), /no position/);
  });
});

Deno.test("an enhanced multi-frame file is arranged by its functional groups", () => {
  const frames = [[6, 2], [3, 1], [6, 1], [3, 2]];
  const file = (perFrame: Tags[]) =>
    dicom({
      position: undefined,
      orientation: undefined,
      spacing: undefined,
      frames: 4,
      shared: {
        planeOrientation: { orientation: [1, 0, 0, 0, 0, -1] },
        measures: { spacing: [4, 5] },
      },
      perFrame,
      pixels: Int16Array.from(frames.flatMap(([y]) => new Array(6).fill(y))),
    });
  const groups = frames.map(([y, timeIndex]) => ({
    frameContent: { timeIndex },
    planePosition: { position: [1, y, 2] },
    transformation: { slope: 1, intercept: 100 * timeIndex },
  }));
  const image = read(file(groups));
  assert.deepEqual(image.imageExtent(), [3, 2, 2, 1, 2, 1]);
  assert.deepEqual(firstOfEachSlice(image), [103, 106, 203, 206]);
  assertClose(centre(image, 2, 1, 1), [11, 6, -2]);
  assertRefused(() => read(file(groups.slice(1))), /Frame 4 is missing/);
});

Deno.test("classic multi-frame files are stacks, dose grids or films", () => {
  const frames = { frames: 2, pixels: Int16Array.from(range(12)) };
  const downward = read(dicom({ ...frames, sliceSpacing: -3 }));
  assert.deepEqual([firstOfEachSlice(downward), centre(downward)], [[6, 0], [10, 20, 27]]);
  const dose = read(dicom({ ...frames, doseOffsets: [30, 35], doseScaling: 0.25 }));
  assert.deepEqual([firstOfEachSlice(dose), centre(dose, 0, 0, 1)], [[0, 1.5], [10, 20, 35]]);
  assert.deepEqual(read(dicom({ ...frames, frameTime: 40 })).imageExtent(), [3, 2, 1, 1, 2, 1]);
});

Deno.test("a mosaic is refused, not read as one large slice", () => {
  assertRefused(() => read(dicom({ imageType: ["ORIGINAL", "PRIMARY", "MOSAIC"] })), /mosaic/);
});

Deno.test("one file of a series is read alone, with a warning, and a DICOMDIR as its folder", () => {
  const slices = { a: dicom(sliceAt(0, 1)), b: dicom(sliceAt(2, 2)) };
  const { image, notes } = readFiles(slices);
  assert.deepEqual([image.imageExtent()[2], image.data[0]], [1, 1]);
  assert.match(notes.join(), /one slice of a series/);
  assert.deepEqual(readFiles({ ...slices, b: dicom({ seriesUID: "1.2.34" }) }).notes, []);
  const DICOMDIR = dicom({
    storageClass: "1.2.840.10008.1.3.10",
    pixels: undefined,
    bits: undefined,
  });
  assert.equal(readFiles({ DICOMDIR, ...slices }).image.imageExtent()[2], 2);
});

Deno.test("an image that is not read does not block another series", () => {
  const files = {
    ...series([sliceAt(0, 1), sliceAt(2, 2)]),
    film: dicom({ seriesUID: "1.2.4", seriesNumber: 2, photometric: "YBR_PARTIAL_420" }),
  };
  assert.equal(readFiles(files, { entry: ".", series: 1 }).image.imageExtent()[2], 2);
  for (const series of [2, undefined]) {
    assertRefused(() => readFiles(files, { entry: ".", series }), /film: .*YBR_PARTIAL_420/);
  }
});
