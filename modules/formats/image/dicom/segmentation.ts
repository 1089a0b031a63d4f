/** DICOM SEG as a label map (PS3.3, A.51 and C.8.20). @module */
import type { Label } from "../../../geometry/image/labels.ts";
import { PagedImage, type VoxelArray } from "../../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES, type VoxelType } from "../../../geometry/image/voxel_types.ts";
import { describe } from "../../../math/checks.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { fromLab } from "../../io/color_spaces.ts";
import { FormatError, reportProgress } from "../../io/mod.ts";
import { voxelToWorldOf } from "../grid.ts";
import { checkedCount, joinVoxels } from "../voxel_bytes.ts";
import { applyTables } from "./color.ts";
import type { DicomFile } from "./data_set.ts";
import { type Frame, functionalGroups } from "./frames.ts";
import { nameIn } from "./names.ts";
import type { PixelFormat } from "./pixel_format.ts";
import { frameReader } from "./pixels.ts";
import { segmentGrid } from "./segment_grid.ts";

/** The frames of one segment, or all of a label map, with the offset of each in the volume. */
type Planes = readonly { readonly index: number; readonly offset: number }[];

interface Source {
  readonly read: (frame: number) => VoxelArray;
  readonly size: readonly number[];
  /** The stored value of a voxel that lies wholly in its segment. */
  readonly full: number;
  readonly isBits: boolean;
}

/** Stored values, and where in a layer they start. */
interface Mask {
  readonly values: VoxelArray;
  readonly offset: number;
}

export function readSegmentation(
  file: DicomFile,
  frames: readonly Frame[],
  { keepFractions, notes }: { keepFractions?: boolean; notes: string[] },
): PagedImage {
  const { attributes } = file, { format } = frames[0];
  const type = attributes.text("SegmentationType") || "BINARY";
  if (
    !["BINARY", "FRACTIONAL", "LABELMAP"].includes(type) || format.samples > 1 ||
    !/^unsigned int(8|16)/.test(format.type)
  ) {
    throw new FormatError(`A segmentation of type ${describe(type)} in ${format.type} is not read`);
  }
  // The palette of a label map holds the colours of its segments, not of its pixels.
  const read = frameReader(file, { ...format, photometric: "MONOCHROME2" });
  const { grid, slices, sliceOf } = segmentGrid(frames, attributes, notes);
  const size = [format.columns, format.rows, slices], voxelToWorld = voxelToWorldOf(grid);
  const labels = labelsOf(file, format);
  read(frames[0].index); // A file that lies about its size fails before the volume is made.
  const planesOf = (own: readonly Frame[]): Planes => {
    if (new Set(own.map((frame) => sliceOf.get(frame))).size < own.length) {
      throw new FormatError(
        "Several frames of one segment lie at one position, as in a segmentation of a film",
      );
    }
    return own.map((frame) => ({
      index: frame.index,
      offset: sliceOf.get(frame)! * size[0] * size[1],
    }));
  };
  if (type === "LABELMAP") {
    const data = new VOXEL_CLASSES[format.type](checkedCount(size, format.type));
    for (const { index, offset } of planesOf(frames)) data.set(read(index), offset);
    return PagedImage.from({ data, extent: size, voxelToWorld, labels });
  }
  const segments = [...Map.groupBy(frames, (frame) => segmentOf(file, frame, labels))]
    .sort(([a], [b]) => a - b).map(([number, own]) => ({ number, planes: planesOf(own) }));
  const full = type === "FRACTIONAL" ? attributes.short("MaximumFractionalValue") || 255 : 1;
  const source = { read, size, full, isBits: format.bitsAllocated === 1 };
  if (keepFractions && type === "FRACTIONAL") {
    return PagedImage.from({
      data: fractionsOf(segments.map(({ planes }) => planes), source),
      extent: [...size, 1, segments.length],
      voxelToWorld,
      dimensionInfo: { t: segments.map(({ number }) => labels.get(number)?.name ?? `${number}`) },
    });
  }
  const layers = paintLayers(segments, source, notes);
  const extent = [...size, 1, layers.length];
  return PagedImage.from({ data: joinVoxels(layers), extent, voxelToWorld, labels });
}

function labelsOf(file: DicomFile, format: PixelFormat): Map<number, Label> {
  const { attributes } = file;
  // The number 0 is the background of a label map.
  const segments = attributes.items("SegmentSequence").filter((item) =>
    item.short("SegmentNumber")
  );
  const numbers = Uint16Array.from(segments, (item) => item.short("SegmentNumber")!);
  const palette = format.photometric === "PALETTE COLOR" && applyTables(numbers, file, format);
  const full = attributes.integers("RedPaletteDescriptor", 2)[2] === 8 ? 255 : 65535;
  return new Map(segments.map((item, i) => {
    const [l, a, b] = item.integers("RecommendedDisplayCIELabValue", 2);
    const color = palette
      ? [0, 1, 2].map((c) => Math.min(1, palette[c * numbers.length + i] / full)) as Vec3
      : b === undefined
      ? undefined
      : fromLab([l / 655.35, a / 257 - 128, b / 257 - 128]);
    return [numbers[i], { name: nameIn(item, "SegmentLabel", attributes), color }];
  }));
}

function segmentOf({ attributes }: DicomFile, frame: Frame, labels: Map<number, Label>): number {
  const number = functionalGroups(attributes, frame.index)(
    "SegmentIdentificationSequence",
    "ReferencedSegmentNumber",
  ).short("ReferencedSegmentNumber") ?? (labels.size === 1 ? [...labels.keys()][0] : 0);
  if (number > 0) return number;
  throw new FormatError(`Frame ${frame.index + 1} names no segment, counted from 1`);
}

/** Each segment goes into the first layer where it meets no other. */
function paintLayers(
  segments: readonly { number: number; planes: Planes }[],
  { read, size, full, isBits }: Source,
  notes: string[],
): VoxelArray[] {
  const type: VoxelType = segments.at(-1)!.number > 255 ? "unsigned int16" : "unsigned int8";
  const layers: VoxelArray[] = [];
  let partial = 0;
  segments.forEach(({ number, planes }, done) => {
    reportProgress(done, segments.length);
    const masks = planes.map(({ index, offset }) => trimmed(read(index), offset, isBits));
    let layer = layers.find((each) => !masks.some((mask) => meets(each, mask, full)));
    if (!layer) {
      checkedCount([...size, layers.length + 1], type);
      layers.push(layer = new VOXEL_CLASSES[type](checkedCount(size, type)));
    }
    for (const { values, offset } of masks) {
      for (let i = 0; i < values.length; i++) {
        if (values[i] === 0) continue;
        if (2 * values[i] >= full) layer[offset + i] = number;
        if (values[i] < full) partial++;
      }
    }
  });
  if (partial > 0) {
    notes.push(
      `${partial} voxels lie only partly in a segment, and count from one half. ` +
        'Set "keepFractions" for the fractions.',
    );
  }
  return layers;
}

/** A frame of bits without its empty start and end, which are most of it. */
function trimmed(values: VoxelArray, offset: number, isBits: boolean): Mask {
  if (!isBits) return { values, offset };
  const first = Math.max(0, values.indexOf(1));
  return { values: values.slice(first, values.lastIndexOf(1) + 1), offset: offset + first };
}

function meets(
  layer: VoxelArray,
  { values, offset }: Mask,
  full: number,
): boolean {
  for (let i = 0; i < values.length; i++) {
    if (2 * values[i] >= full && layer[offset + i] !== 0) return true;
  }
  return false;
}

function fractionsOf(segments: readonly Planes[], { read, size, full }: Source): Float32Array {
  const data = new Float32Array(checkedCount([...size, segments.length], "float"));
  segments.forEach((planes, layer) => {
    for (const { index, offset } of planes) {
      const values = read(index), start = layer * data.length / segments.length + offset;
      for (let i = 0; i < values.length; i++) data[start + i] = values[i] / full;
    }
  });
  return data;
}
