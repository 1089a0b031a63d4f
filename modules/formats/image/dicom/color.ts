import type { VoxelArray } from "../../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES, voxelTypeOf } from "../../../geometry/image/voxel_types.ts";
import { FormatError } from "../../io/mod.ts";
import type { Attributes, DicomFile } from "./data_set.ts";
import type { PixelFormat } from "./pixel_format.ts";
import type { Keyword } from "./tags.ts";

/** Three planes of full size from pairs of pixels that are stored as Y, Y, Cb, Cr. */
export function expandChroma(pairs: VoxelArray): VoxelArray {
  const pixels = pairs.length / 2;
  const planes = new VOXEL_CLASSES[voxelTypeOf(pairs)](3 * pixels);
  for (let i = 0; i < pixels; i++) {
    const pair = 4 * (i >> 1);
    planes[i] = pairs[pair + (i & 1)];
    planes[pixels + i] = pairs[pair + 2];
    planes[2 * pixels + i] = pairs[pair + 3];
  }
  return planes;
}

/** The inverse of DICOM PS3.3, C.7.6.3.1.2, on three planes. */
export function ybrToRGB(planes: VoxelArray, bits: number): VoxelArray {
  const pixels = planes.length / 3, middle = 2 ** (bits - 1);
  const rgb = planes.slice();
  const fit = (value: number): number => Math.max(0, Math.min(2 * middle - 1, Math.round(value)));
  for (let i = 0; i < pixels; i++) {
    const y = planes[i], blue = planes[pixels + i] - middle, red = planes[2 * pixels + i] - middle;
    rgb[i] = fit(y + 1.402 * red);
    rgb[pixels + i] = fit(y - 0.344136 * blue - 0.714136 * red);
    rgb[2 * pixels + i] = fit(y + 1.772 * blue);
  }
  return rgb;
}

/** Looks the values up in the file's palette or modality table, if it has one. */
export function applyTables(values: VoxelArray, file: DicomFile, format: PixelFormat): VoxelArray {
  const { attributes } = file;
  const modality = attributes.item("ModalityLUTSequence");
  const tables = format.photometric === "PALETTE COLOR"
    ? (["Red", "Green", "Blue"] as const).map((color) =>
      readTable(attributes, `${color}PaletteDescriptor`, `${color}PaletteData`)
    )
    : modality && [readTable(modality, "LUTDescriptor", "LUTData")];
  if (!tables) return values;
  const result = new Uint16Array(values.length * tables.length);
  tables.forEach(({ entries, firstMapped }, channel) => {
    const first = format.type.startsWith("unsigned") ? firstMapped : firstMapped << 16 >> 16;
    for (let i = 0; i < values.length; i++) {
      const index = Math.max(0, Math.min(entries.length - 1, values[i] - first));
      result[channel * values.length + i] = entries[index];
    }
  });
  return result;
}

function readTable(
  attributes: Attributes,
  descriptor: Keyword,
  data: Keyword,
): { entries: number[]; firstMapped: number } {
  const [declared, firstMapped = 0] = attributes.integers(descriptor, 2);
  const count = declared || 2 ** 16;
  const words = attributes.integers(data, 2);
  // Entries of 8 bits come one or two to a word.
  const entries = words.length >= count ? words : words.flatMap((word) => [word & 255, word >> 8]);
  if (entries.length < count) {
    throw new FormatError(`${data} is missing, segmented or shorter than its ${count} entries`);
  }
  return { entries: entries.slice(0, count), firstMapped };
}
