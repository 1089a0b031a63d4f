import assert from "node:assert/strict";
import { basename } from "node:path";
import { parseDicom } from "../../../modules/formats/image/dicom/data_set.ts";
import { readImage } from "../../../modules/formats/image/load_image.ts";
import { saveImage } from "../../../modules/formats/image/save_image.ts";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { VOXEL_CLASSES, voxelCount } from "../../../modules/geometry/image/voxel_types.ts";
import { multiply, rotationMatrix, scaling, translation } from "../../../modules/math/matrix.ts";
import { headMRI } from "../../../notebooks/data.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { dicom } from "./dicom_fixture.ts";
import { assertRefused, centre, fuzzImage, range, read } from "./support.ts";

/** Files that come with pydicom. It decodes the first kind itself; GDCM decodes the second. */
const UNCOMPRESSED = [
  ...["MR_small_bigendian", "MR_small_RLE", "SC_rgb_rle_16bit_2frame", "image_dfl", "rtdose"],
  ...["SC_rgb_small_odd_big_endian", "SC_ybr_full_422_uncompressed", "examples_palette"],
  ...["liver_1frame", "ExplVR_BigEnd"],
];
const COMPRESSED = [
  ...["MR_small_jpeg_ls_lossless", "JPEGLSNearLossless_08", "SC_rgb_jls_lossy_line"],
  ...["MR_small_jp2klossless", "SC_rgb_gdcm_KY", "SC_rgb_jpeg_gdcm", "SC_rgb_dcmtk_+eb+cr"],
  ...["SC_rgb_small_odd_jpeg"],
];

interface Answer {
  path: string;
  voxels: string;
  centres: number[][] | null;
}

function assertSame(image: PagedImage, { path, voxels, centres }: Answer, tolerance = 1e-9) {
  const expected = new Float64Array(Deno.readFileSync(voxels).buffer);
  assert.equal(image.data.length, expected.length, path);
  const at = expected.findIndex((value, i) => !(Math.abs(value - image.data[i]) <= tolerance));
  assert(at < 0, `${path}: voxel ${at} is ${image.data[at]}, not ${expected[at]}`);
  const matrix = multiply(image.voxelToWorldMatrix(), translation([0.5, 0.5, 0.5]));
  if (centres) assertClose(matrix.slice(0, 3), centres, 1e-4, path);
}

/** Images of every type and kind of axis, turned and mirrored, with the tools that can read them. */
function ourImages() {
  const make = (
    Voxels: typeof VOXEL_CLASSES.float,
    extent: number[],
    seed: number,
    c?: string[],
  ) => {
    const data = new Voxels(voxelCount(extent)).map((_, i) => i * 1.25 - 9);
    const turn = rotationMatrix([1, seed, -2, 0.8 * seed]);
    const voxelToWorld = multiply(
      translation([10, -20, 30]),
      turn,
      scaling([0.5, 2, seed % 2 ? 3 : -3]),
    );
    return PagedImage.from({ data, extent, voxelToWorld, dimensionInfo: { c } });
  };
  const both = [["nii.gz", "nibabel"], ["nii", "qform"], ["nii", "itk"], ["nrrd", "itk"], [
    "mha",
    "itk",
  ]];
  const { float, "unsigned int8": bytes } = VOXEL_CLASSES;
  return [
    ...Object.values(VOXEL_CLASSES).map((Voxels, i) => ({
      image: make(Voxels, [4, 3, 2], i),
      both,
    })),
    { image: make(float, [4, 3, 2, 1, 5], 1), both },
    { image: make(float, [4, 3, 2, 2], 2), both },
    { image: make(bytes, [4, 3, 2, 3], 3, ["RED", "GREEN", "BLUE"]), both },
    { image: make(float, [4, 3, 2, 2, 3, 2], 4), both: both.slice(0, 2) },
    { image: make(bytes, [2 ** 15, 1, 2], 5), both: both.slice(0, 2) },
  ].flatMap(({ image, both }) => both.map(([extension, tool]) => ({ image, extension, tool })));
}

Deno.test("images against nibabel, SimpleITK and pydicom", async (t) => {
  const folder = await Deno.makeTempDir();
  try {
    const ours = ourImages().map((entry, i) => ({
      ...entry,
      path: `${folder}/${i}.${entry.extension}`,
    }));
    for (const { image, path } of ours) saveImage(image, path);
    const code = await Deno.readTextFile(new URL("./other_tools.py", import.meta.url));
    const answers = await runPython(code, {
      folder,
      ours: ours.map(({ path, tool }) => [path, tool]),
      uncompressed: UNCOMPRESSED,
      compressed: COMPRESSED,
      head: await headMRI(),
    });
    const theirs: Answer[] = answers.theirs;
    const bytesOf = (name: string) =>
      Deno.readFileSync(theirs.find(({ path }) => basename(path) === `${name}.dcm`)!.path);

    await t.step("they read what we write", () => {
      ours.forEach(({ image }, i) => assertSame(image, answers.ours[i]));
    });

    await t.step("we read what they write and ship", () => {
      for (const answer of theirs) {
        // Lossy JPEG decoders may round differently.
        assertSame(
          readImage(answer.path).image,
          answer,
          /dcmtk|odd_jpeg/.test(answer.path) ? 2 : 1e-9,
        );
      }
    });

    await t.step(
      "the head MRI has every slice where its file puts it, but for its uneven gaps",
      () => {
        const { image, notes } = readImage(answers.head.path);
        assertSame(image, { ...answers.head, centres: null });
        assertClose(range(20).map((k) => centre(image, 0, 0, k)), answers.head.positions, 0.075);
        assertClose(
          centre(image, 255, 255),
          answers.head.centres.map(([x, y, , at]: number[]) => 255 * (x + y) + at),
          1e-3,
        );
        assert.deepEqual(notes, []);
      },
    );

    const codecs = ["JPEG_u1", "JPEG2000_u1", "JPEGLSNearLossless_08", "SC_rgb_small_odd_jpeg"];
    for (const name of codecs) {
      await t.step(`${name}: frames may be split, but not cut, resized or damaged`, () => {
        const whole = read(bytesOf(name));
        const { attributes, bytes, transferSyntax: syntax } = parseDicom(bytesOf(name));
        const [{ position, length }] = attributes.element("PixelData")!.fragments!;
        const frame = bytes.slice(position, position + length);
        const [columns, rows, , samples] = whole.imageExtent();
        const photometric = attributes.text("PhotometricInterpretation");
        const tags = { syntax, columns, rows, samples, photometric, bits: 8, signed: 0 };
        const halves = [frame.slice(0, 40), frame.slice(40)];
        const film = read(
          dicom({ ...tags, frames: 2, frameTime: 1, fragments: [...halves, frame] }),
        );
        assert.deepEqual([...film.data], [...whole.data, ...whole.data]);
        assertRefused(() => read(dicom({ ...tags, fragments: [frame.slice(0, -8)] })), /cut short/);
        assertRefused(
          () => read(dicom({ ...tags, rows: 30000, fragments: [frame] })),
          /the file says/,
        );
        fuzzImage(dicom({ ...tags, fragments: [frame] }).slice(132), 80);
      });
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
