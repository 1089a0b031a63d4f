import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { convertVoxels } from "../../geometry/image/voxel_types.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import {
  extensionOf,
  type FilePath,
  FormatError,
  lossNote,
  toPath,
  warnAbout,
  writeFileAtomically,
} from "../io/mod.ts";
import { gridOf } from "./grid.ts";
import { isColor } from "./loaded_image.ts";
import { encodeMetaImage } from "./meta_image.ts";
import { encodeNifti } from "./nifti.ts";
import { isSheared } from "./nifti_grid.ts";
import { encodeNrrd } from "./nrrd.ts";
import { segmentLines } from "./nrrd_segments.ts";
import { timeAxisOf } from "./time_axis.ts";

/** How an image is written. */
export interface SaveImageOptions {
  /** For `.nrrd` and `.mha`, compressed if left out. NIfTI is compressed by the name `.nii.gz`. */
  encoding?: "binary" | "compressed";
}

/** The bytes of a file, and what they hold beside the voxels and their grid. */
interface Encoded {
  readonly bytes: Uint8Array;
  readonly labels?: boolean;
  readonly colors?: boolean;
  readonly timeStep?: boolean;
}

const ENCODERS = new Map<string, (image: PagedImage, packed: boolean, file: string) => Encoded>([
  [
    ".nii",
    (image) => ({
      bytes: encodeNifti(image),
      colors: image.data instanceof Uint8Array,
      timeStep: true,
    }),
  ],
  [".nrrd", nrrdOf],
  [".mha", (image, packed) => ({ bytes: encodeMetaImage(image, packed) })],
]);

/** Writes NIfTI (`.nii`, `.nii.gz`), NRRD (`.nrrd`, `.seg.nrrd`) or MetaImage (`.mha`). */
export function saveImage(image: PagedImage, path: FilePath, options: SaveImageOptions = {}): void {
  checkOptions(options, ["encoding"], "save");
  const file = toPath(path), extension = extensionOf(file), encode = ENCODERS.get(extension);
  if (!encode) {
    throw new FormatError("An image is saved as .nii, .nii.gz, .nrrd, .seg.nrrd or .mha", { file });
  }
  const isGzipped = /\.gz$/i.test(file), isNifti = extension === ".nii";
  const valid = isNifti ? [isGzipped ? "compressed" : "binary"] : ["compressed", "binary"];
  const { encoding = valid[0] } = options;
  if (!valid.includes(encoding)) throw unknownName(`${extension} encoding`, encoding, valid);
  const encoded = encode(image, encoding === "compressed", file);
  writeFileAtomically(file, encoded.bytes);
  const notes = [
    lostOf(image, encoded),
    isNifti && isSheared(gridOf(image)) &&
    "ITK and 3D Slicer cannot open a NIfTI file whose grid is sheared. Save as .nrrd for them.",
    !isNifti && isGzipped &&
    `ITK and 3D Slicer cannot open ${extension}.gz. Save as ${extension}, which is compressed too.`,
  ].filter(Boolean);
  warnAbout(file, notes.join(" "));
}

function nrrdOf(image: PagedImage, packed: boolean, file: string): Encoded {
  const isAskedFor = /\.seg\.nrrd(\.gz)?$/i.test(file);
  // Layers change the order of the axes, which only a segmentation's name announces.
  const fits = isAskedFor || (image.labels.size > 0 && image.imageExtent()[4] === 1);
  const segments = fits ? segmentLines(image) : undefined;
  if (!isAskedFor) {
    return { bytes: encodeNrrd(image, packed, segments), labels: Boolean(segments), colors: true };
  }
  if (!segments) {
    throw new FormatError(
      "A segmentation has one channel of whole numbers. Threshold the image, or save it as .nrrd",
      { file },
    );
  }
  const data = image.dataType().includes("int") ? image.data : convertVoxels(image.data, "int32");
  return { bytes: encodeNrrd(image.with({ data }), packed, segments), labels: true };
}

function lostOf(image: PagedImage, kept: Encoded): string {
  const { c, t, u } = image.dimensionInfo, losesLabels = image.labels.size > 0 && !kept.labels;
  const isTimed = Boolean(timeAxisOf(image));
  return lossNote([
    losesLabels && "the names and colours of the labels",
    Boolean(c?.length) && !(kept.colors && isColor(image)) && "the names of the channels",
    Boolean(t?.length) && !(kept.timeStep && isTimed) &&
    (isTimed ? "the time step" : "the texts along t"),
    Boolean(u?.length) && "the texts along u",
  ], losesLabels ? ".seg.nrrd" : isTimed && !kept.timeStep ? ".nii.gz" : undefined);
}
