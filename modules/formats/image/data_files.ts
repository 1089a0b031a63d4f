import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES } from "../../geometry/image/voxel_types.ts";
import { describe } from "../../math/checks.ts";
import { FormatError, inFile, pathBeside, readFileBytes, reportProgress } from "../io/mod.ts";
import { typeInMemory, type VoxelLayout } from "./voxel_bytes.ts";

const MAX_FILES = 1_000_000;

function exists(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

/** The file that differs from `path` only in its extension, gzipped or not. */
export function existingSibling(path: string, extension: string): string | undefined {
  const stem = path.replace(/\.[^./\\]+?(\.gz)?$/i, "");
  return [extension, `${extension}.gz`].flatMap((end) => [end, end.toUpperCase()])
    .map((end) => `${stem}.${end}`).find((file) => file !== path && exists(file));
}

/** The names that `slice%03d.raw 1 20 1` stands for, or `undefined` if it is no such pattern. */
export function numberedNames(text: string, line: number): string[] | undefined {
  const match = /^([^%]*)%(0?)(\d?\d?)d(\S*)\s+(-?\d+)\s+(-?\d+)(?:\s+(-?\d+))?/.exec(text);
  if (!match) return undefined;
  const [, before, zero, width, after, first, last, step = "1"] = match;
  const length = Math.floor((+last - +first) / +step) + 1;
  if (!(length >= 1 && length <= MAX_FILES)) {
    throw new FormatError(`${describe(text)} must name 1 to ${MAX_FILES} files`, { line });
  }
  const number = (i: number): string => String(+first + i * +step).padStart(+width, zero || " ");
  return Array.from({ length }, (_, i) => before + number(i) + after);
}

/** Joins the voxels of the files that a header names. Each holds an equal share. */
export function readDataFiles(
  source: { headerPath: string; names: readonly string[]; line: number },
  layout: VoxelLayout,
  decode: (bytes: Uint8Array, share: VoxelLayout) => VoxelArray,
): VoxelArray {
  const { headerPath, names, line } = source;
  const count = layout.count / names.length;
  if (!Number.isInteger(count)) {
    throw new FormatError(`${layout.count} voxels do not divide into ${names.length} data files`, {
      line,
    });
  }
  const read = (name: string): VoxelArray => {
    const file = pathBeside(headerPath, name);
    if (!exists(file)) throw new FormatError(`The data file ${file} is missing`, { line });
    return inFile(file, () => decode(readFileBytes(file, { gunzip: false }), { ...layout, count }));
  };
  const first = read(names[0]);
  if (names.length === 1) return first;
  const voxels = new VOXEL_CLASSES[typeInMemory(layout.type)](layout.count);
  names.forEach((name, i) => {
    reportProgress(i, names.length);
    voxels.set(i === 0 ? first : read(name), i * count);
  });
  return voxels;
}
