/** Marching squares on the slices of an image. @module */
import { loopsAround, signedArea } from "../../geometry/contours/nesting.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import { volumeAt } from "../../geometry/image/sample.ts";
import { asVoxelLimit } from "../../geometry/image/voxel_types.ts";
import { transformPoints } from "../../math/matrix.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { reportProgress } from "../../network/progress.ts";

/** In voxels. Keeps a line off the centres, so that no two lines meet. */
const MARGIN = 1e-3;
const MAX_POINTS = 50_000_000;

export type Keeping = "All" | "Largest" | "Outmost" | "Inner";

export interface IsoOptions {
  /** The least value inside. */
  level: number;
  interpolate: boolean;
  keeping: Keeping;
  /** Contours with fewer points are dropped. */
  leastPoints: number;
  slices: readonly number[];
  timePoints: readonly number[];
}

/** Closed lines in world space. Along the image's x and y, the inside is on their left. */
export function isoContours(
  image: PagedImage,
  options: IsoOptions,
): { points: Float64Array; timePoint: number }[] {
  const [width, height] = image.imageExtent(), matrix = image.voxelToWorldMatrix();
  const level = asVoxelLimit(options.level, image.data), { slices, timePoints } = options;
  const trace = sliceTracer(width, height, level, options.interpolate);
  let pointCount = 0, done = 0;
  return timePoints.flatMap((timePoint) =>
    slices.flatMap((z) => {
      reportProgress(done++, slices.length * timePoints.length);
      const start = width * height * z, volume = volumeAt(image, 0, timePoint);
      const loops = trace(volume.subarray(start, start + width * height));
      return kept(loops, options).map((loop) => {
        if ((pointCount += loop.length / 2) > MAX_POINTS) {
          throw new InvalidParameterError(
            `The contours would have more than ${MAX_POINTS} points: smooth the image first`,
          );
        }
        const voxels = new Float64Array(loop.length / 2 * 3)
          .map((_, i) => i % 3 === 2 ? z + 0.5 : loop[i - Math.floor(i / 3)]);
        return { points: transformPoints(matrix, voxels), timePoint };
      });
    })
  );
}

function kept(all: Float64Array[], { keeping, leastPoints }: IsoOptions): Float64Array[] {
  const loops = all.filter((loop) => loop.length / 2 >= leastPoints);
  if (keeping === "All" || loops.length === 0) return loops;
  if (keeping === "Largest") {
    const isLarger = (a: Float64Array, b: Float64Array): boolean =>
      (a.length - b.length || signedArea(a) - signedArea(b)) > 0;
    return [loops.reduce((best, loop) => isLarger(loop, best) ? loop : best)];
  }
  const around = loopsAround(loops);
  return loops.filter((_, i) => (around[i].length === 0) === (keeping === "Outmost"));
}

/**
 * Returns a function from a slice to its loops, as x, y in voxel coordinates. The samples get a rim
 * that is outside. Edge 2n runs from sample n along x, and edge 2n + 1 along y.
 */
function sliceTracer(
  width: number,
  height: number,
  level: number,
  interpolate: boolean,
): (slice: VoxelArray) => Float64Array[] {
  const row = width + 2, values = new Float64Array(row * (height + 2)).fill(NaN);
  const onward = new Int32Array(2 * values.length);
  // Counter-clockwise around a cell: its corners, and the edge that follows each.
  const corners = [0, 1, row + 1, row], edges = [0, 3, 2 * row, 1];

  const link = (cell: number, starts: number[]): void => {
    const inside = (corner: number): boolean => values[cell + corners[corner % 4]] >= level;
    // At a saddle the mean of the corners says whether the inside is joined across the cell.
    const joined = corners.reduce((sum, corner) => sum + values[cell + corner], 0) / 4 >= level;
    for (let side = 0; side < 4; side++) {
      if (!inside(side) || inside(side + 1)) continue;
      let exit = side;
      do exit = (exit + (joined ? 1 : 3)) % 4; while (inside(exit) || !inside(exit + 1));
      starts.push(2 * cell + edges[side]);
      onward[2 * cell + edges[side]] = 2 * cell + edges[exit];
    }
  };
  const pushPoint = (edge: number, loop: number[]): void => {
    const sample = edge >> 1, alongY = edge & 1, from = values[sample];
    const to = values[sample + (alongY ? row : 1)];
    const exact = interpolate && Number.isFinite(from + to) ? (level - from) / (to - from) : 0.5;
    const share = Math.min(1 - MARGIN, Math.max(MARGIN, exact));
    loop.push(
      sample % row - 0.5 + (alongY ? 0 : share),
      Math.floor(sample / row) - 0.5 + (alongY ? share : 0),
    );
  };

  return (slice) => {
    for (let y = 0; y < height; y++) {
      values.set(slice.subarray(width * y, width * (y + 1)), row * (y + 1) + 1);
    }
    const starts: number[] = [], loops: Float64Array[] = [];
    for (let cell = 0; cell + row + 1 < values.length; cell++) {
      const first = values[cell] >= level;
      const even = values[cell + 1] >= level === first && values[cell + row] >= level === first &&
        values[cell + row + 1] >= level === first;
      if (!even) link(cell, starts);
    }
    for (const start of starts) {
      const loop: number[] = [];
      for (let edge = start, next; (next = onward[edge]) > 0; edge = next) {
        pushPoint(edge, loop);
        onward[edge] = 0;
      }
      if (loop.length > 0) loops.push(Float64Array.from(loop));
    }
    return loops;
  };
}
