import { PagedImage, type VoxelArray } from "../../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES, type VoxelType, voxelTypeOf } from "../../../geometry/image/voxel_types.ts";
import { scale } from "../../../math/vector.ts";
import { FormatError, inFile, readFileBytes, reportProgress } from "../../io/mod.ts";
import { voxelToWorldOf } from "../grid.ts";
import { COLOR_CHANNELS, type LoadedImage } from "../loaded_image.ts";
import { type Rescale, rescale } from "../rescale.ts";
import { checkedCount } from "../voxel_bytes.ts";
import { announcedClass, type DicomFile, isDicom, parseDicom } from "./data_set.ts";
import { dicomCandidates, folderOf, hasNeighbourWith } from "./folder.ts";
import { type Frame, framesOf } from "./frames.ts";
import { pixelFormatOf } from "./pixel_format.ts";
import { frameReader } from "./pixels.ts";
import { readSegmentation } from "./segmentation.ts";
import { SeriesCollection } from "./series.ts";
import { rounded, type Stack, stackFrames } from "./stack.ts";
import { DIRECTORY_CLASS, kindWithoutPixels } from "./storage_classes.ts";
import { describeGaps, evenSliceCount, resampleSlices } from "./uneven.ts";

export interface DicomOptions {
  readonly series?: string | number;
  readonly resampleUnevenSlices?: boolean;
  readonly keepFractions?: boolean;
}

type Opener = (path: string) => DicomFile;

export function readDicomFile(bytes: Uint8Array, path: string, options: DicomOptions): LoadedImage {
  // A DICOMDIR stands for the disc that it lists.
  if (announcedClass(bytes) === DIRECTORY_CLASS) return readDicomFolder(folderOf(path), options);
  const file = parseDicom(bytes), kind = kindWithoutPixels(file.storageClass);
  if (kind && !pixelFormatOf(file)) {
    throw new FormatError(`There is no DICOM image in it: it is ${kind}`);
  }
  const collection = new SeriesCollection();
  collect(collection, file, path);
  const { image, notes } = assemble(collection, () => file, options);
  const isSlice = image.imageExtent()[2] === 1 && file.attributes.element("ImagePositionPatient");
  if (!isSlice || !hasNeighbourWith(path, file.attributes.text("SeriesInstanceUID"))) {
    return { image, notes };
  }
  return {
    image,
    notes: [...notes, "This is one slice of a series. Give its folder to read all."],
  };
}

/** Reads each chosen file twice, so that only the voxels and one file are in memory at a time. */
export function readDicomFolder(folder: string, options: DicomOptions): LoadedImage {
  const collection = new SeriesCollection();
  const paths = dicomCandidates(folder), notes: string[] = [];
  paths.forEach((path, i) => {
    reportProgress(i, 2 * paths.length);
    const bytes = readFileBytes(path);
    if (isDicom(bytes)) {
      const file = parseUnlessSpare(bytes, path, notes);
      if (file) collect(collection, file, path);
    } else if (/\.(dcm|ima)(\.gz)?$/i.test(path)) {
      throw new FormatError("This is no DICOM file, or it is cut short", { file: path });
    }
  });
  return assemble(collection, (path) => parseDicom(readFileBytes(path)), options, notes);
}

/** Damage to a file that cannot be a slice does not harm the image. */
function parseUnlessSpare(bytes: Uint8Array, path: string, notes: string[]): DicomFile | undefined {
  try {
    return inFile(path, () => parseDicom(bytes));
  } catch (error) {
    const isSpare = kindWithoutPixels(announcedClass(bytes)) || /[/\\]DICOMDIR$/i.test(path);
    if (!(error instanceof FormatError) || !isSpare) throw error;
    if (notes.length === 0) {
      notes.push(`${path} is damaged; it holds no slice, and is passed over.`);
    }
    return undefined;
  }
}

function collect(collection: SeriesCollection, file: DicomFile, path: string): void {
  try {
    collection.add(file.attributes, inFile(path, () => framesInFile(file, path)));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    collection.addFault(file.attributes, error);
  }
}

function framesInFile(file: DicomFile, path: string): Frame[] {
  const format = pixelFormatOf(file);
  if (!format) return [];
  const held = file.attributes.bytes(format.keyword).length;
  // Every frame takes a bit at the least. This bounds the work before the exact check.
  if (format.frames > held * (format.bitsAllocated === 1 ? 8 : 1)) {
    throw new FormatError(`The pixel data is cut short: ${held} bytes for ${format.frames} frames`);
  }
  return framesOf(file, format, path);
}

function assemble(
  collection: SeriesCollection,
  open: Opener,
  options: DicomOptions,
  notes: string[] = [],
): LoadedImage {
  const frames = collection.choose(options.series, notes), [{ path }] = frames;
  if (frames.some(({ kind }) => kind === "segments")) {
    const other = frames.find((frame) => frame.path !== path);
    if (other) {
      throw new FormatError(
        `The series holds several segmentations. Give one file, such as ${path} or ${other.path}`,
      );
    }
    const settings = { keepFractions: options.keepFractions, notes };
    return { image: inFile(path, () => readSegmentation(open(path), frames, settings)), notes };
  }
  const stack = stackFrames(frames, notes);
  const { slices, grid, unevenDepths: depths } = stack;
  if (depths && !options.resampleUnevenSlices) {
    throw new FormatError(
      `The series has uneven or missing slices: ${describeGaps(depths)}. ` +
        'Set "resampleUnevenSlices" to interpolate evenly spaced ones',
    );
  }
  const { columns, rows, channels } = slices[0][0].format;
  const count = depths ? evenSliceCount(depths) : slices.length;
  const step = depths ? scale(grid.axes[2], (slices.length - 1) / (count - 1)) : grid.axes[2];
  const voxelToWorld = voxelToWorldOf({ ...grid, axes: grid.axes.with(2, step) });
  let data = readVoxels(stack, open);
  if (depths) {
    data = resampleSlices(data, { depths, count, pixels: columns * rows });
    const gap = rounded(depths.at(-1)! / (count - 1));
    notes.push(`Resampled to ${count} slices ${gap} mm apart, as ${describeGaps(depths)}.`);
  }
  const image = PagedImage.from({
    data,
    extent: [columns, rows, count, channels, slices[0].length],
    voxelToWorld,
    dimensionInfo: channels > 1 ? { c: COLOR_CHANNELS.slice(0, channels) } : {},
  });
  return { image, notes };
}

function readVoxels({ slices }: Stack, open: Opener): VoxelArray {
  const { columns, rows, channels } = slices[0][0].format;
  const pixels = columns * rows;
  const extent = [columns, rows, slices.length, channels, slices[0].length];
  const places = slices.flatMap((slice, z) => slice.map((frame, t) => ({ frame, z, t })));
  const lines = new Array<Rescale>(places.length * channels);
  let volume: VoxelArray | undefined;
  let done = 0;
  for (const [path, group] of Map.groupBy(places, ({ frame }) => frame.path)) {
    const read = inFile(path, () => frameReader(open(path), group[0].frame.format));
    for (const { frame, z, t } of group) {
      reportProgress(places.length + done++, 2 * places.length);
      // Decoding comes first: a file that lies about its size fails before the volume is made.
      const values = inFile(path, () => read(frame.index));
      volume = volumeFor(voxelTypeOf(values), volume, extent);
      for (let c = 0; c < channels; c++) {
        const plane = z + slices.length * (c + channels * t);
        volume.set(values.subarray(c * pixels, (c + 1) * pixels), plane * pixels);
        lines[plane] = frame.rescale;
      }
    }
  }
  return rescale(volume!, lines);
}

/** The volume so far, widened if a slice of another type turns up. */
function volumeFor(type: VoxelType, volume: VoxelArray | undefined, extent: number[]): VoxelArray {
  if (volume && [type, "double"].includes(voxelTypeOf(volume))) return volume;
  const common = volume ? "double" : type;
  const widened = new VOXEL_CLASSES[common](checkedCount(extent, common));
  if (volume) widened.set(volume);
  return widened;
}
