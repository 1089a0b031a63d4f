import { PagedImage, type VoxelArray } from "../../geometry/image/paged_image.ts";
import { voxelCount, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { FormatError, inFile, readFileBytes, type Space } from "../io/mod.ts";
import { existingSibling } from "./data_files.ts";
import { gridOf, voxelToWorldOf } from "./grid.ts";
import { COLOR_CHANNELS, isColor, type LoadedImage } from "./loaded_image.ts";
import { millimetresPerUnit, niftiGrid, niftiGridFields } from "./nifti_grid.ts";
import {
  DATATYPES,
  decodeNiftiHeader,
  encodeNiftiHeader,
  fieldOffset,
  HEADER_BYTES,
  type NiftiHeader,
  niftiKind,
} from "./nifti_header.ts";
import { type Rescale, rescale } from "./rescale.ts";
import { timeAxisOf, timeInfo } from "./time_axis.ts";
import {
  appendVoxels,
  bytesPerVoxel,
  checkedCount,
  decodeVoxels,
  permuteAxes,
  type VoxelLayout,
} from "./voxel_bytes.ts";

const INTENT_DISPLACEMENT = 1006;
const INTENT_VECTOR = 1007;
/** NIfTI's axes run x, y, z, t, c, u; the parts of a colour or complex voxel come before them. */
const PARTS = 0, X = 1, Y = 2, Z = 3, T = 4, C = 5, U = 6;
/** Seconds in each unit code of time. */
const SECONDS: Record<number, number> = { 8: 1, 16: 1e-3, 24: 1e-6 };

/** The code, such as that of MNI space, with which a loaded image is saved again. */
const spaceCodes = new WeakMap<PagedImage, number>();

/** How large a file that begins with `head` says it is, if it is NIfTI. */
export function declaredNiftiSize(head: Uint8Array): number | undefined {
  const kind = niftiKind(head);
  if (!kind || head.length < HEADER_BYTES[kind.version]) return undefined;
  return endOfVoxels(decodeNiftiHeader(head));
}

/** Reads NIfTI-1, NIfTI-2 or Analyze 7.5, from a single file or from the header of a pair. */
export function readNifti(bytes: Uint8Array, path: string, undeclared: Space): LoadedImage {
  const header = withoutAnalyzeFields(decodeNiftiHeader(bytes));
  const notes: string[] = [];
  const voxelToWorld = voxelToWorldOf(niftiGrid(header, undeclared, notes));
  const { sizes } = layoutOf(header);
  const parts = sizes[PARTS];
  const stored = permuteAxes(storedVoxels(header, bytes, path), sizes, [X, Y, Z, PARTS, C, T, U]);
  const extent = [sizes[X], sizes[Y], sizes[Z], parts * sizes[C], sizes[T], sizes[U]];
  const names = parts === 2 ? ["REAL", "IMAGINARY"] : COLOR_CHANNELS.slice(0, parts);
  const data = parts > 2 ? stored : rescale(stored, rescaleLines(header, extent));
  const unit = SECONDS[header.xyzt_units[0] & 56] ?? NaN;
  const dimensionInfo = {
    ...parts > 1 && sizes[C] === 1 && { c: names },
    ...timeInfo(sizes[T], { start: header.toffset[0] * unit, step: header.pixdim[4] * unit }),
  };
  const image = PagedImage.from({ data, extent, voxelToWorld, dimensionInfo });
  const spaceCode = [...header.sform_code, ...header.qform_code].find((code) => code > 0);
  if (spaceCode) spaceCodes.set(image, spaceCode);
  return { image, notes };
}

/** NIfTI-1, or NIfTI-2 for an image too long for it. */
export function encodeNifti(image: PagedImage): Uint8Array {
  const extent = image.imageExtent();
  const [x, y, z, c, t, u] = extent;
  const type = voxelTypeOf(image.data);
  const parts = isColor(image) && type === "unsigned int8" ? c : 1;
  const sizes = [x, y, z, t, c / parts, u, 1];
  const [datatype] = [...DATATYPES].find(([, voxel]) =>
    voxel.type === type && voxel.parts === parts
  )!;
  const time = timeAxisOf(image);
  const header = encodeNiftiHeader({
    ...niftiGridFields(gridOf(image), spaceCodes.get(image), time?.step),
    toffset: [time?.start ?? 0],
    dim: [Math.max(3, sizes.findLastIndex((size) => size > 1) + 1), ...sizes],
    datatype: [datatype],
    bitpix: [8 * parts * bytesPerVoxel(type)],
    intent_code: [c > parts ? INTENT_VECTOR : 0],
    scl_slope: [1],
  }, Math.max(...sizes) < 2 ** 15 ? 1 : 2);
  const order = parts > 1 ? [3, 0, 1, 2, 4, 5] : [0, 1, 2, 4, 3, 5];
  return appendVoxels(header, permuteAxes(image.data, extent, order));
}

function magicOf(header: NiftiHeader): string {
  return String.fromCharCode(...header.magic);
}

/** Analyze keeps other things where NIfTI has its forms and units. */
function withoutAnalyzeFields(header: NiftiHeader): NiftiHeader {
  if (new RegExp(`^n[+i]${header.version}`).test(magicOf(header))) return header;
  return { ...header, qform_code: [0], sform_code: [0], xyzt_units: [0], intent_code: [0] };
}

function holdsVoxels(header: NiftiHeader): boolean {
  return magicOf(header).startsWith("n+");
}

function layoutOf(header: NiftiHeader): VoxelLayout & { sizes: number[] } {
  const { dim, datatype, bigEndian } = header;
  const voxel = DATATYPES.get(datatype[0]);
  if (!voxel) {
    throw new FormatError(`Voxels of datatype ${datatype} are not read`, {
      offset: fieldOffset(header, "datatype"),
    });
  }
  if (dim[0] < 1 || dim[0] > 7) {
    throw new FormatError(`An image has 1 to 7 dimensions, got ${dim[0]}`, {
      offset: fieldOffset(header, "dim"),
    });
  }
  // Old writers leave 0 in a time axis that they do not use.
  const used = dim.slice(1, dim[0] + 1).map((size, axis) => axis > 2 && size === 0 ? 1 : size);
  const count = checkedCount(voxel.parts > 1 ? [...used, voxel.parts] : used, voxel.type);
  const [x, y = 1, z = 1, t = 1, c = 1, ...rest] = used;
  const sizes = [voxel.parts, x, y, z, t, c, voxelCount(rest)];
  return { type: voxel.type, count, bigEndian, sizes };
}

function startOfVoxels(header: NiftiHeader): number {
  const [offset] = header.vox_offset;
  if (!Number.isSafeInteger(offset) || offset < 0) {
    throw new FormatError(`vox_offset must be a whole number from 0, got ${offset}`, {
      offset: fieldOffset(header, "vox_offset"),
    });
  }
  return holdsVoxels(header) ? Math.max(offset, HEADER_BYTES[header.version] + 4) : offset;
}

function endOfVoxels(header: NiftiHeader): number {
  const { count, type } = layoutOf(header);
  return startOfVoxels(header) + count * bytesPerVoxel(type);
}

function storedVoxels(header: NiftiHeader, bytes: Uint8Array, path: string): VoxelArray {
  const [offset, layout] = [startOfVoxels(header), layoutOf(header)];
  if (holdsVoxels(header)) return decodeVoxels(bytes, offset, layout);
  const file = existingSibling(path, "img");
  if (!file) throw new FormatError("This header needs its voxels in an .img file of the same name");
  const voxels = readFileBytes(file, {
    gunzip: /\.gz$/i.test(file),
    declaredSize: () => endOfVoxels(header),
  });
  return inFile(file, () => decodeVoxels(voxels, offset, layout));
}

function rescaleLines(header: NiftiHeader, extent: number[]): Rescale[] {
  const [slope, intercept] = [header.scl_slope[0], header.scl_inter[0]];
  const line = slope !== 0 && Number.isFinite(slope)
    ? { slope, intercept: Number.isFinite(intercept) ? intercept : 0 }
    : { slope: 1, intercept: 0 };
  if (header.intent_code[0] !== INTENT_DISPLACEMENT || extent[3] !== 3) return [line];
  // Displacements are vectors in RAS, and turn to LPS millimetres with the grid.
  const unit = millimetresPerUnit(header);
  const [negated, kept] = [-unit, unit].map((factor) => (
    { slope: factor * line.slope, intercept: factor * line.intercept + 0 }
  ));
  return Array.from({ length: voxelCount(extent.slice(3)) }, (_, i) => i % 3 < 2 ? negated : kept);
}
