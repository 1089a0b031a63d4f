/** TIFF and PNG as a volume: the pages of one file, or a folder with a slice in each file. @module */
import { PagedImage, type VoxelArray } from "../../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES } from "../../../geometry/image/voxel_types.ts";
import { scale } from "../../../math/vector.ts";
import {
  fileSystemError,
  FormatError,
  inFile,
  readFileBytes,
  reportProgress,
  type Space,
} from "../../io/mod.ts";
import { completeAxes, scaleGrid, TO_LPS, voxelToWorldOf } from "../grid.ts";
import { COLOR_CHANNELS, type LoadedImage, withOccurringLabels } from "../loaded_image.ts";
import { checkedCount } from "../voxel_bytes.ts";
import type { Picture, PictureFile } from "./picture.ts";
import { isPng, openPng } from "./png.ts";
import { openTiff } from "./tiff.ts";
import { isTiff } from "./tiff_directories.ts";

export interface PictureOptions {
  readonly space?: Space;
  readonly spacing?: ArrayLike<number>;
}

export function isPicture(bytes: Uint8Array): boolean {
  return isPng(bytes) || isTiff(bytes);
}

export function readPictureFile(bytes: Uint8Array, options: PictureOptions): LoadedImage {
  const file = open(bytes), { pictures } = file;
  const { layout = { c: 1, z: pictures.length, t: 1, order: "czt" } } = file;
  pictures.forEach((picture, i) => checkAlike(picture, pictures[0], `Page ${i + 1}`));
  return stacked({ ...file, layout }, (i) => pictures[i].read(), options);
}

/** The TIFF and PNG files directly in a folder, in natural order: 2 comes before 10. */
export function picturesIn(folder: string): string[] {
  try {
    const names = Array.from(Deno.readDirSync(folder), ({ name }) => name);
    return names.filter((name) => /^[^.].*\.(png|tiff?)$/i.test(name)).sort()
      .sort(new Intl.Collator("en", { numeric: true }).compare);
  } catch (error) {
    throw fileSystemError(error, folder, "There is no such folder");
  }
}

export function readPictureFolder(
  folder: string,
  all: readonly string[],
  options: PictureOptions,
): LoadedImage {
  const notes: string[] = [], names = numberedRun(all, notes);
  const inSlice = <Result>(i: number, use: (file: PictureFile) => Result): Result => {
    const path = `${folder.replace(/[/\\]+$/, "")}/${names[i]}`;
    return inFile(path, () => use(open(readFileBytes(path))));
  };
  const first = inSlice(0, (file) => file);
  const read = (i: number): VoxelArray =>
    inSlice(i, ({ pictures }) => {
      if (pictures.length > 1) {
        throw new FormatError("This is a stack of its own, not a slice. Give the file");
      }
      checkAlike(pictures[0], first.pictures[0], "This slice");
      return pictures[0].read();
    });
  const loaded = stacked(
    { ...first, layout: { c: 1, z: names.length, t: 1, order: "czt" } },
    read,
    options,
  );
  return { ...loaded, notes: [...notes, ...loaded.notes] };
}

/** The names that differ only in their numbers. A preview may lie among them, but no other stack. */
function numberedRun(all: readonly string[], notes: string[]): readonly string[] {
  const [run, second] = [
    ...Map.groupBy(all, (name) => name.toLowerCase().replace(/\d+/g, "#")).values(),
  ]
    .sort((a, b) => b.length - a.length);
  if (second && (second.length > 1 || run.length === 1)) {
    throw new FormatError(
      `It holds pictures of several names, such as ${run[0]} and ${
        second[0]
      }. Give each stack a folder`,
    );
  }
  if (second) {
    notes.push(
      `Pictures of other names, such as ${second[0]}, left out: ${all.length - run.length}.`,
    );
  }
  const numbers = run.map((name) => name.match(/\d+/g)?.map(Number) ?? []);
  const changing = numbers[0].flatMap((first, k) =>
    numbers.some((each) => each[k] !== first) ? [k] : []
  );
  if (changing.length > 1) {
    notes.push(
      "Several numbers change in the names; check that all files are slices of one stack.",
    );
  }
  const steps = changing.length === 1
    ? numbers.slice(1).map((each, i) => each[changing[0]] - numbers[i][changing[0]])
    : [];
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity),
    gap = steps.findIndex((step) => step !== least);
  if (gap < 0) return run;
  throw new FormatError(
    `Slices are missing between ${run[gap]} and ${
      run[gap + 1]
    }. Add them, or number the files evenly`,
  );
}

function open(bytes: Uint8Array): PictureFile {
  if (!isPicture(bytes)) throw new FormatError("This is no TIFF or PNG file");
  return isPng(bytes) ? openPng(bytes) : openTiff(bytes);
}

function checkAlike(picture: Picture, first: Picture, what: string): void {
  const [own, wanted] = [picture, first].map(({ width, height, channels, type }) =>
    `${width} × ${height} × ${channels} of ${type}`
  );
  if (own !== wanted) throw new FormatError(`${what} has ${own}, but the first has ${wanted}`);
}

function stacked(
  { pictures: [first], layout, spacing: stated = [], palette }:
    & PictureFile
    & Required<Pick<PictureFile, "layout">>,
  read: (index: number) => VoxelArray,
  options: PictureOptions,
): LoadedImage {
  const { width, height, channels, type } = first,
    pixels = width * height,
    count = layout.c * layout.z * layout.t;
  const extent = [width, height, layout.z, layout.c * channels, layout.t],
    total = checkedCount(extent, type);
  let data: VoxelArray | undefined;
  for (let i = 0; i < count; i++) {
    reportProgress(i, count);
    // Decoding comes first: a file that lies about its size fails before the volume is made.
    const values = read(i), at = { c: 0, z: 0, t: 0 };
    data ??= new VOXEL_CLASSES[type](total);
    let rest = i;
    for (const axis of layout.order as Iterable<keyof typeof at>) {
      at[axis] = rest % layout[axis];
      rest = Math.floor(rest / layout[axis]);
    }
    for (let k = 0; k < channels; k++) {
      const plane = at.z + layout.z * (at.c * channels + k + extent[3] * at.t);
      data.set(values.subarray(k * pixels, (k + 1) * pixels), plane * pixels);
    }
  }
  const known = [0, 1, 2].map((i) => options.spacing?.[i] ?? stated[i] ?? NaN).map((size) =>
    size > 0 && size < Infinity ? size : undefined
  );
  const open = [..."xyz"].filter((_, i) => !known[i] && extent[i] > 1);
  const axes = completeAxes([]).map((axis, i) => scale(axis, known[i] ?? 1));
  const image = PagedImage.from({
    data: data!,
    extent,
    voxelToWorld: voxelToWorldOf(
      scaleGrid({ origin: [0, 0, 0], axes }, TO_LPS[options.space ?? "LPS"]),
    ),
    dimensionInfo: first.isColor && layout.c === 1 ? { c: COLOR_CHANNELS.slice(0, channels) } : {},
  });
  return {
    image: palette ? withOccurringLabels(image, palette) : image,
    notes: open.length > 0
      ? [`It states no spacing along ${open.join(", ")}; 1 mm is assumed. Set "spacing".`]
      : [],
  };
}
