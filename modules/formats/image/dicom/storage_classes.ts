/** What the frames of each kind of DICOM object are (PS3.4, B.5). @module */
import { FormatError } from "../../io/mod.ts";
import type { DicomFile } from "./data_set.ts";

/** Slices lie behind each other in space. Pictures do not, and go along t. */
export type FrameKind = "slices" | "pictures" | "segments";

export const DIRECTORY_CLASS = "1.2.840.10008.1.3.10";

const STORAGE = "1.2.840.10008.5.1.4.1.1.";

/** Each pattern is matched against what follows `STORAGE` in the UID. */
const SEGMENTATION = /^66\.[47]$/;
/** CT, MR and PET in all their forms, 3D X-ray, parametric maps, dose grids, security CT. */
const SLICES = /^(2(\.[12])?|4(\.[134])?|128(\.1)?|130|13\.1\.[123]|30|481\.2|501\.1)$/;
/** Radiographs, ultrasound, angiography, projections, photographs, videos, portal images. */
const PICTURES =
  /^(1(\.[123](\.1)?)?|[36](\.1)?|12\..+|13\.1\.[45]|77\.[12]|77\.1\.([1-4](\.1)?|5\.[12567]|7)|481\.(1|23|24)|501\.2\.[12])$/;
const NUCLEAR_MEDICINE = /^(5|20)$/;
const SECONDARY_CAPTURE = /^7(\.[1-4])?$/;

const NAMES: readonly [RegExp, string][] = [
  [/^6\.2$/, "an ultrasound volume"],
  [/^6\.3$/, "a photoacoustic image"],
  [/^14\.[12]$/, "an intravascular OCT image"],
  [/^66\.8$/, "a height map segmentation"],
  [/^77\.1\.5\.[48]$/, "an ophthalmic tomogram"],
  [/^77\.1\.[689]$/, "a microscopy image"],
];

const WITHOUT_PIXELS: readonly [RegExp, string][] = [
  [/^481\.3$/, "a structure set. Read it with loadContours"],
  [/^481\.([4-9]|1\d|2[0125])$/, "a radiotherapy plan or record"],
  [/^4\.2$/, "an MR spectrum"],
  [/^9\..+/, "a waveform"],
  [/^11\..+/, "a presentation state"],
  [/^66$/, "raw data"],
  [/^66\.[13]$/, "a registration"],
  [/^66\.2$/, "a set of fiducials"],
  [/^(66\.5|68\.[12])$/, "a surface"],
  [/^66\.6$/, "a tractography result"],
  [/^88\..+/, "a report"],
  [/^104\..+/, "an encapsulated document"],
];

function isOf(pattern: RegExp, storageClass: string): boolean {
  return storageClass.startsWith(STORAGE) && pattern.test(storageClass.slice(STORAGE.length));
}

/** What an object is, if its class is known to hold no image. */
export function kindWithoutPixels(storageClass: string): string | undefined {
  if (storageClass === DIRECTORY_CLASS) return "an index";
  return WITHOUT_PIXELS.find(([pattern]) => isOf(pattern, storageClass))?.[1];
}

/** Decides what the frames are, and refuses those that could only be stacked on a guess. */
export function frameKindOf({ attributes, storageClass }: DicomFile, frames: number): FrameKind {
  const is = (pattern: RegExp): boolean => isOf(pattern, storageClass);
  const isTiled = attributes.text("DimensionOrganizationType").startsWith("TILED") ||
    attributes.element("TotalPixelMatrixColumns");
  if (isTiled && frames > 1) {
    throw new FormatError(
      `Its ${frames} frames are tiles of a slide, not slices. Export the region as TIFF first`,
    );
  }
  if (is(SEGMENTATION) || attributes.text("Modality") === "SEG" && !is(/^66\.8$/)) {
    return "segments";
  }
  const isPlaced = attributes.item("PerFrameFunctionalGroupsSequence")
    ?.item("PlanePositionSequence")?.element("ImagePositionPatient");
  if (isPlaced) return "slices";
  if (attributes.element("FrameTime") ?? attributes.element("FrameTimeVector")) return "pictures";
  if (is(SLICES) || (frames === 1 && attributes.element("ImagePositionPatient"))) return "slices";
  if (is(NUCLEAR_MEDICINE)) {
    const isVolume = /RECON/.test(attributes.text("ImageType")) ||
      attributes.element("NumberOfSlices");
    return isVolume ? "slices" : "pictures";
  }
  const isSpaced = attributes.element("SpacingBetweenSlices");
  if (is(PICTURES)) return isSpaced && is(/^[36](\.1)?$/) ? "slices" : "pictures";
  if (frames === 1) return "slices";
  if (is(SECONDARY_CAPTURE) || storageClass === "") {
    return isSpaced ?? attributes.element("SliceThickness") ? "slices" : "pictures";
  }
  const name = NAMES.find(([pattern]) => is(pattern))?.[1] ??
    `of the unknown class ${storageClass.slice(0, 64)}`;
  throw new FormatError(
    `This is ${name}, whose ${frames} frames have no positions in the patient. ` +
      "Convert it to NRRD or NIfTI with its maker's software",
  );
}

export function isParametricMap({ storageClass }: DicomFile): boolean {
  return storageClass === `${STORAGE}30`;
}
