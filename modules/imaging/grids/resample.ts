import { gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { indexAt } from "../../geometry/image/sample.ts";
import { voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { multiply, scaling, translation } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { runChunks } from "../../parallel/chunks.ts";
import { typeCode } from "../blocks.ts";
import defer * as binaries from "./binaries.ts";
import { alignedLike, mapVolumes, voxelsAt } from "./volumes.ts";

const JOB_BYTES = 64, TAP_BYTES = 16;
/** The most voxels along an axis of the result, and of the source in one of its voxels. */
const MAX_SIZE = 2 ** 20;

const sinc = (x: number): number => x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);

const KERNELS = {
  linear: { radius: 1, weight: (x: number): number => 1 - Math.abs(x) },
  lanczos: { radius: 3, weight: (x: number): number => sinc(x) * sinc(x / 3) },
};

export type ResampleFilter = keyof typeof KERNELS | "nearest";

/** A grid along the axes of an image, in that image's voxel coordinates. */
export interface ParallelGrid {
  readonly size: Vec3;
  /** The edges of a voxel. */
  readonly step: Vec3;
  readonly corner: Vec3;
}

/** Filters each axis in turn. The border repeats, and values stay within the image's range. */
export function resample(
  image: PagedImage,
  grid: ParallelGrid,
  filter: ResampleFilter,
): PagedImage {
  const { size, step, corner } = grid, sourceSize = gridSize(image);
  if ([...size, ...step].some((n) => !(n <= MAX_SIZE))) {
    throw new InvalidParameterError(
      `A result of ${size.join(" × ")} voxels, each of ${
        step.join(" × ")
      } old ones, is past the limit of ${MAX_SIZE}`,
    );
  }
  const [width, height] = sourceSize, [columns, rows, slices] = size, area = columns * rows;
  const matrix = multiply(image.voxelToWorldMatrix(), translation(corner), scaling(step));
  const plane = JOB_BYTES, line = plane + 16 * Math.ceil(width * height / 2);
  const output = line + 16 * Math.ceil(width / 2);
  let tables: Uint8Array[] | undefined;
  return mapVolumes(image, { size, matrix }, voxelTypeOf(image.data), (source, target, share) => {
    tables ??= sourceSize.map((length, axis) => tapTable(length, grid, axis, filter));
    runChunks({
      binary: binaries.KERNELS,
      chunks: slices,
      laneBytes: output + 8 + area * target.BYTES_PER_ELEMENT,
      common: [source, ...tables],
      share,
      fill(slice, { buffer, address, common }) {
        new Float64Array(buffer, address, 2).set(image.valueRange());
        new Uint32Array(buffer, address + 16, 12).set([
          ...[width, height, columns, rows, ...common, address + plane, address + line],
          ...[alignedLike(address + output, target, slice * area), slice],
        ]);
        return [["filterSlice", typeCode(target), address]];
      },
      drain(slice, { buffer, address }): void {
        const at = alignedLike(address + output, target, slice * area);
        target.set(voxelsAt(buffer, at, area, target), slice * area);
      },
    });
  });
}

/** In the layout that assembly/filter.ts describes. */
function tapTable(
  length: number,
  grid: ParallelGrid,
  axis: number,
  filter: ResampleFilter,
): Uint8Array {
  const step = grid.step[axis];
  const taps = Array.from(
    { length: grid.size[axis] },
    (_, i) => tapsAround(grid.corner[axis] + (i + 0.5) * step, step, length, filter),
  );
  let at = TAP_BYTES * Math.ceil((taps.length + 1) / 4);
  const table = new DataView(
    new ArrayBuffer(taps.reduce((n, own) => n + TAP_BYTES * own.size, at)),
  );
  table.setUint32(0, at, true);
  taps.forEach((own, i) => {
    for (const [index, weight] of own) {
      table.setFloat64(at, weight, true);
      table.setUint32(at + 8, index, true);
      at += TAP_BYTES;
    }
    table.setUint32(4 * (i + 1), at, true);
  });
  return new Uint8Array(table.buffer);
}

/** The weight of each source index. A kernel widens with larger voxels, against aliasing. */
function tapsAround(
  centre: number,
  step: number,
  length: number,
  filter: ResampleFilter,
): Map<number, number> {
  if (filter === "nearest") return new Map([[indexAt(centre, length), 1]]);
  const { radius, weight } = KERNELS[filter], width = Math.max(1, step);
  const taps = new Map<number, number>();
  let sum = 0;
  for (let i = Math.ceil(centre - 0.5 - radius * width); i + 0.5 < centre + radius * width; i++) {
    const own = weight((i + 0.5 - centre) / width), index = Math.max(0, Math.min(length - 1, i));
    // A weight of mere rounding would let a NaN voxel spread.
    if (Math.abs(own) < 1e-9) continue;
    taps.set(index, (taps.get(index) ?? 0) + own);
    sum += own;
  }
  for (const [index, own] of taps) taps.set(index, own / sum);
  return taps;
}
