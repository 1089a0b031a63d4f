import assert from "node:assert/strict";
import { readImage } from "../../../modules/formats/image/load_image.ts";
import { save } from "../../../modules/formats/save.ts";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { assertClose } from "../../support/assert.ts";
import { fuzz } from "../../support/fuzz.ts";
import { captureLog } from "../../support/log.ts";
import { runPython } from "../../support/python.ts";
import { inTempFolder, withPythonModule } from "../support.ts";
import { dicom, storage, type Tags } from "./dicom_fixture.ts";
import { assertRefused, fuzzImage, range, read, readFiles } from "./support.ts";

Deno.test("segmentations by highdicom have each segment's voxels in their places", () =>
  withPythonModule(new URL("segmentations.py", import.meta.url), "write", (folder, expected) => {
    const { centres, colors, masks } = expected;
    for (const name of Object.keys(masks)) {
      const { image, notes } = readImage(`${folder}/${name}`), layers = image.imageExtent()[4];
      assert.deepEqual(image.imageExtent(), [7, 5, 8, 1, /apart|labelmap/.test(name) ? 1 : 3, 1]);
      assertClose(image.voxelSize(), [2, 0.5, 2.5], 1e-6);
      assert.deepEqual([...image.labels].map(([value, { name }]) => `${value} ${name}`), [
        "1 part 1",
        "2 part 2",
        "3 part 3",
      ]);
      assertClose([...image.labels.values()].map(({ color }) => color), colors, 0.004);
      const sampled = range(layers).map((t) => image.sample(centres, { t, outside: 0 }));
      masks[name].forEach((mask: number[], k: number) =>
        assert.deepEqual(
          mask.map((_, i) => sampled.some((layer) => layer[i] === k + 1)),
          mask.map((share) => share >= 0.5),
          name,
        )
      );
      assert.match(notes.join(), name === "fractional" ? /only partly.*keepFractions/ : /^$/);
    }
    const { image } = readImage(`${folder}/fractional`, { keepFractions: true });
    assert.deepEqual(image.dimensionInfo.t, ["part 1", "part 2", "part 3"]);
    const options = { outside: 0, interpolation: "nearest" } as const;
    assertClose(
      range(3).map((t) => image.sample(centres, { t, ...options })),
      masks.fractional,
      1e-6,
    );
  }));

/** One segment, with a frame of 3 × 2 set pixels at each height. */
const framesAt = (heights: number[], measures: Tags, tags: Tags = {}) =>
  dicom({
    storageClass: storage("66.4"),
    modality: "SEG",
    position: undefined,
    bits: 1,
    signed: 0,
    frames: heights.length,
    segments: [{ segmentNumber: 300, segmentLabel: "Leber" }],
    shared: [{ measures: [measures] }],
    perFrame: heights.map((z) => ({ planePosition: [{ position: [0, 0, z] }] })),
    pixels: new Uint8Array(heights.length).fill(255),
    ...tags,
  });

Deno.test("frames that a segmentation leaves out are empty slices", () => {
  const slices = (heights: number[], measures: Tags) => {
    const { image, notes } = readFiles({ a: framesAt(heights, measures) }, {
      resampleUnevenSlices: true,
    });
    assert.equal(image.data.filter((value) => value === 300).length, 6 * heights.length);
    return [
      image.imageExtent()[2],
      image.voxelSize()[2],
      /Compare this with the scan/.test(notes.join()),
    ];
  };
  assert.deepEqual(slices([10, 0], { sliceSpacing: 2 }), [6, 2, false]);
  assert.deepEqual(slices([0, 2, 10], { thickness: 2 }), [6, 2, false]);
  assert.deepEqual(slices([0, 10], { thickness: 2 }), [6, 2, true]);
  assert.deepEqual(slices([0, 4, 8, 16], { thickness: 2 }), [5, 4, true]);
  assert.deepEqual(slices([0, 3, 6], { sliceSpacing: 5 }), [3, 3, true]);
  assert.deepEqual(slices(range(200).map((i) => 0.625 * i), { sliceSpacing: 0.62 }), [
    200,
    0.625,
    false,
  ]);
  assertRefused(() => read(framesAt([0, 2, 5, 6.3], { sliceSpacing: 2 })), /no even grid/);
  assertRefused(() => read(framesAt([0, 0], {})), /Several frames of one segment/);
  assertRefused(() => read(framesAt([0, 1e5], { sliceSpacing: 1 })), /limit of 20000/);
});

Deno.test("a segment's name is read in the declared character set", () => {
  for (
    const [characterSet, bytes, name] of [
      ["ISO_IR 100", [0x4d, 0xfc], "Mü"],
      ["ISO_IR 192", [0x4d, 0xc3, 0xbc], "Mü"],
      ["ISO_IR 144", [0xbf, 0xd5], "Пе"],
    ] as const
  ) {
    const segments = [{ segmentNumber: 1, segmentLabel: Uint8Array.from(bytes) }];
    assert.equal(read(framesAt([0], {}, { characterSet, segments })).labels.get(1)!.name, name);
  }
});

const slicerFile = (pairs: string[], data = "1 0 1 1") =>
  `NRRD0004\ntype: uchar\ndimension: 4\nspace: LPS\nsizes: 2 2 1 1
space directions: none (1,0,0) (0,1,0) (0,0,1)\nkinds: list domain domain domain\nencoding: ascii
${pairs.map((pair) => `Segment${pair}`).join("\n")}\n\n${data}`;
const REUSED = [
  "0_Name:=liver",
  "0_LabelValue:=1",
  "0_Layer:=0",
  "0_Color:=1 0.5 0",
  "1_Name:=tumour",
  "1_LabelValue:=1",
  "1_Layer:=1",
];

Deno.test("layers of a .seg.nrrd that reuse a value get one for each segment", () => {
  for (const pairs of [REUSED, REUSED.filter((pair) => !/_La/.test(pair))]) {
    const image = read(slicerFile(pairs));
    assert.deepEqual([image.imageExtent()[4], ...image.data], [2, 1, 1, 0, 2]);
    assert.deepEqual([...image.labels], [[1, { name: "liver", color: [1, 0.5, 0] }], [2, {
      name: "tumour",
    }]]);
  }
  assert.deepEqual([...read(slicerFile(REUSED, "1 0 255 1")).data], [1, 255, 0, 256]);
  assert.match(readFiles({ a: slicerFile(REUSED) }).notes.join(), /renumbered: tumour is 2/);
  assertRefused(
    () => read(slicerFile([...REUSED, "1_Layer:=2"])),
    /Segment1_Layer takes whole numbers from 0 to 1/,
  );
  assertRefused(() => read(slicerFile([...REUSED, "1_Layer:=0"])), /no layer and value of its own/);
});

Deno.test("a saved .seg.nrrd keeps names, colours and layers, and SimpleITK opens it", async () => {
  const labels = { 1: { name: "Läsion \\n:=\n2", color: "#ff8000" }, 4: "wall", 9: "empty" };
  const image = PagedImage.from({
    data: Uint8Array.of(1, 1, 0, 0, 4, 4),
    extent: [3, 1, 1, 1, 2],
    labels,
  });
  const file = Deno.makeTempFileSync({ suffix: ".seg.nrrd" });
  assert.deepEqual(captureLog(() => save(image, file)), []);
  const again = readImage(file);
  assert.deepEqual([again.image.data, again.image.labels, again.notes], [
    image.data,
    image.labels,
    [],
  ]);
  const theirs = await runPython(
    `import SimpleITK as itk
image = itk.ReadImage(data)
result = [itk.GetArrayFromImage(image).ravel(), *(image.GetMetaData("Segment1_" + key) for key in ["Name", "LabelValue", "Layer"])]`,
    file,
  ).finally(() => Deno.removeSync(file));
  assert.deepEqual(theirs, [[1, 0, 1, 4, 0, 4], "wall", "4", "1"]);
  inTempFolder((folder) => {
    assert.match(
      captureLog(() => save(image, `${folder}/a.nii`)).join(),
      /labels. Save as .seg.nrrd/,
    );
    save(PagedImage.from({ data: [0, 3], extent: [2] }), `${folder}/a.seg.nrrd`);
    assert.deepEqual([...readImage(`${folder}/a.seg.nrrd`).image.labels], [[3, {
      name: "Label 3",
    }]]);
    assertRefused(
      () => save(PagedImage.from({ data: [0.5], extent: [1] }), `${folder}/a.seg.nrrd`),
      /whole numbers/,
    );
  });
});

Deno.test("damaged segmentations are read or refused", () => {
  fuzzImage(slicerFile(REUSED));
  fuzz(framesAt([0, 2, 8], { sliceSpacing: 2 }), (bytes) => assert(read(bytes).data.length < 1e7));
});
