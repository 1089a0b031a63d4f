/** The list of tags at the start of MeVisLab's `.mlimage` files. @module */
import type { DimensionInfo } from "../../geometry/image/paged_image.ts";
import { VOXEL_TYPES } from "../../geometry/image/voxel_types.ts";
import { describe } from "../../math/checks.ts";
import { invert, isAffine, type Matrix4 } from "../../math/matrix.ts";
import { checkSize, decodeText, FormatError, parseCount, parseFinite } from "../io/mod.ts";
import { bytesPerVoxel, type StoredType } from "./voxel_bytes.ts";

const SIGNATURE = "MLImageFormatVersion.";
/** The signature, three numbers of three digits, two dots and a zero. */
const TAGS_START = SIGNATURE.length + 12;
const MAX_TAG_BYTES = 64 * 2 ** 20;
const TYPES: readonly StoredType[] = [...VOXEL_TYPES, "int64", "unsigned int64"];

export interface MLImageHeader {
  type: StoredType;
  extent: number[];
  pageExtent: number[];
  /** Whether pages are cut off at the image's edge. */
  partialPages: boolean;
  compressor: string;
  voxelToWorld: Matrix4;
  dimensionInfo: DimensionInfo;
  /** Where the table of pages starts. */
  end: number;
}

export function isMLImage(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) === SIGNATURE;
}

export function readMLImageHeader(bytes: Uint8Array): MLImageHeader {
  const { tags, end } = readTags(bytes);
  const text = (name: string): string => {
    const value = tags.get(name);
    if (value !== undefined) return value;
    throw new FormatError(`The tag ${name} is missing`);
  };
  const count = (name: string): number => parseCount(text(name), name);
  const optionalCount = (name: string): number => tags.has(name) ? count(name) : 0;
  const sizes = (prefix: string): number[] => Array.from("XYZCTU", (axis) => count(prefix + axis));
  const names = (axis: string): string[] =>
    optionalCount(`ML_NUM_${axis}_DIM_INFOS`) === count(`ML_IMAGE_EXT_${axis}`)
      ? textsWithPrefix(tags, `ML_${axis}_DIM_INFOS_`, count(`ML_IMAGE_EXT_${axis}`))
      : [];

  if (count("ML_ENDIANESS") !== 0) {
    throw new FormatError("Big-endian .mlimage files are not supported: save it again in MeVisLab");
  }
  const type = TYPES.find((type) => type === text("ML_IMAGE_DTYPE"));
  if (!type || bytesPerVoxel(type) !== count("ML_IMAGE_DTYPE_SIZE")) {
    throw new FormatError(
      `Voxels of type ${describe(text("ML_IMAGE_DTYPE"))} and ${count("ML_IMAGE_DTYPE_SIZE")} ` +
        "bytes are not supported: convert the image to a scalar type",
    );
  }
  const voxelToWorld = [0, 1, 2, 3].map((row) =>
    [0, 1, 2, 3].map((column) => `ML_WORLD_MATRIX_${row}${column}`)
      .map((name) => parseFinite(text(name), name))
  ) as Matrix4;
  if (!isAffine(voxelToWorld, 1e-6) || !invert(voxelToWorld)?.flat().every(Number.isFinite)) {
    throw new FormatError("The world matrix is singular, or its last row is not 0 0 0 1");
  }
  const infos = Object.entries({ c: names("C"), t: names("T"), u: names("U") });
  return {
    type,
    extent: sizes("ML_IMAGE_EXT_"),
    pageExtent: sizes("ML_PAGE_EXT_"),
    partialPages: optionalCount("ML_USES_PARTIAL_PAGES") > 0,
    compressor: tags.get("ML_COMPRESSOR_NAME") ?? "",
    voxelToWorld,
    dimensionInfo: Object.fromEntries(infos.filter(([, texts]) => texts.length > 0)),
    end,
  };
}

function readTags(bytes: Uint8Array): { tags: Map<string, string>; end: number } {
  const [version, name, size = ""] = String.fromCharCode(...bytes.subarray(0, 128)).split("\0");
  if (!/^MLImageFormatVersion\.000\.\d{3}\.\d{3}$/.test(version)) {
    throw new FormatError(`The version ${describe(version)} is not supported`, { offset: 0 });
  }
  if (name !== "ML_TAG_LIST_SIZE_IN_BYTES") {
    throw new FormatError("The tags do not start with their size", { offset: TAGS_START });
  }
  const end = TAGS_START + parseCount(size, name);
  checkSize(end - TAGS_START, "The list of tags", { limit: MAX_TAG_BYTES });
  if (end > bytes.length) throw new FormatError("The tags are cut short", { offset: bytes.length });
  const tags = new Map<string, string>();
  for (let at = TAGS_START; at < end;) {
    const middle = bytes.indexOf(0, at), last = bytes.indexOf(0, middle + 1);
    if (middle < 0 || last < 0 || last >= end) {
      throw new FormatError("A tag runs past the end of the list", { offset: at });
    }
    tags.set(decodeText(bytes.subarray(at, middle)), decodeText(bytes.subarray(middle + 1, last)));
    at = last + 1;
  }
  return { tags, end };
}

/** The values of tags that are numbered from 0, or none unless all are there. */
function textsWithPrefix(tags: Map<string, string>, prefix: string, count: number): string[] {
  const texts: string[] = [];
  while (texts.length < count && tags.has(prefix + texts.length)) {
    texts.push(tags.get(prefix + texts.length)!);
  }
  return texts.length === count ? texts : [];
}
