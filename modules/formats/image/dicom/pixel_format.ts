import type { VoxelType } from "../../../geometry/image/voxel_types.ts";
import { describe } from "../../../math/checks.ts";
import { FormatError } from "../../io/mod.ts";
import { checkedCount } from "../voxel_bytes.ts";
import { type DicomFile, PIXEL_KEYWORDS } from "./data_set.ts";
import type { Keyword } from "./tags.ts";

/** How the pixels of one file are stored. */
export interface PixelFormat {
  readonly keyword: Keyword;
  readonly columns: number;
  readonly rows: number;
  readonly frames: number;
  readonly samples: number;
  readonly bitsAllocated: number;
  readonly bitsStored: number;
  readonly type: VoxelType;
  readonly photometric: string;
  /** The channels of the decoded pixels. */
  readonly channels: number;
}

/** CT, MR, PET and their enhanced forms, where a slice that is cut short must not go unnoticed. */
const IMAGE_CLASSES = /^1\.2\.840\.10008\.5\.1\.4\.1\.1\.(2|4|128|130)(\.1)?$/;

const SAMPLES = new Map([
  ["MONOCHROME1", 1],
  ["MONOCHROME2", 1],
  ["PALETTE COLOR", 1],
  ["RGB", 3],
  ["YBR_FULL", 3],
  ["YBR_FULL_422", 3],
  ["YBR_ICT", 3],
  ["YBR_RCT", 3],
]);

/** The format of the pixels, or `undefined` for a report, a plan or another object without any. */
export function pixelFormatOf({ attributes, storageClass }: DicomFile): PixelFormat | undefined {
  const keyword = PIXEL_KEYWORDS.find((keyword) => attributes.element(keyword));
  if (!keyword) {
    if (attributes.element("BitsAllocated") || IMAGE_CLASSES.test(storageClass)) {
      throw new FormatError("The image has no pixel data: the file may be cut short");
    }
    return undefined;
  }
  const required = (keyword: Keyword): number => {
    const value = attributes.short(keyword);
    if (!value) throw new FormatError(`The DICOM attribute ${keyword} is missing or 0`);
    return value;
  };
  const samples = attributes.short("SamplesPerPixel") ?? 1;
  const photometric = attributes.text("PhotometricInterpretation") ||
    (samples === 1 ? "MONOCHROME2" : "RGB");
  if (SAMPLES.get(photometric) !== samples) {
    throw new FormatError(
      `Pixels of ${samples} samples in the colour model ${describe(photometric)} are not read`,
    );
  }
  const [columns, rows] = [required("Columns"), required("Rows")];
  const bitsAllocated = required("BitsAllocated");
  const bitsStored = Math.min(attributes.short("BitsStored") || bitsAllocated, bitsAllocated);
  const type = storedType(keyword, bitsAllocated, attributes.short("PixelRepresentation") === 1);
  const frames = attributes.number("NumberOfFrames") || 1;
  checkedCount([columns, rows, frames, samples], type);
  const channels = photometric === "PALETTE COLOR" ? 3 : samples;
  const sizes = { columns, rows, frames, samples, channels };
  return { keyword, ...sizes, bitsAllocated, bitsStored, type, photometric };
}

function storedType(keyword: Keyword, bits: number, signed: boolean): VoxelType {
  if (keyword === "FloatPixelData" && bits === 32) return "float";
  if (keyword === "DoubleFloatPixelData" && bits === 64) return "double";
  if (keyword === "PixelData" && bits === 1) return "unsigned int8";
  if (keyword === "PixelData" && (bits === 8 || bits === 16 || bits === 32)) {
    return signed ? `int${bits}` : `unsigned int${bits}`;
  }
  throw new FormatError(`${keyword} with ${bits} bits allocated is not read`);
}
