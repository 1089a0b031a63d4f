/** Writes contours into voxels. @module */
import type { ContourData } from "../../geometry/contours/contour_input.ts";
import { enclosesArea, layersOf } from "../../geometry/contours/measure.ts";
import type { Grid } from "../../geometry/image/grid.ts";
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { invert, transformPoints } from "../../math/matrix.ts";
import { percentile } from "../../math/statistics.ts";
import { subtract, type Vec3, vectorAt } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { forEachVoxelIn, slabsOf, SLACK, voxelThickness } from "./contour_slabs.ts";

/** Contours of which one can be another's hole, and the value that their voxels get. */
export interface Structure {
  contours: readonly ContourData[];
  value: number;
}

export interface PaintOptions {
  fillInside: boolean;
  /** Also paints every voxel that a line passes through. */
  lines: boolean;
  /** Paints the share of each voxel that is covered. */
  shares: boolean;
  /** Of each contour in millimetres; 0 for one voxel. */
  thickness: number;
}

export interface PaintReport {
  /** How many contours have no inside to fill. */
  unfilled: number;
  /** How many reach past the grid. */
  cutOff: number;
  /** The usual distance between parallel contours, if it leaves slices between them empty. */
  sparseSpacing?: number;
}

/** Paints one structure after another into `data`, which holds the grid once for each time point. */
export function paintContours(
  structures: readonly Structure[],
  grid: Grid,
  data: VoxelArray,
  { fillInside, lines, shares, thickness }: PaintOptions,
): PaintReport {
  const report: PaintReport = { unfilled: 0, cutOff: 0 };
  const toVoxels = invert(grid.matrix)!, volume = voxelCount(grid.size);
  structures.forEach(({ contours, value }, index) => {
    const flat = fillInside ? contours.filter(enclosesArea) : [];
    const slabs = slabsOf(layersOf(flat), grid, thickness);
    slabs.forEach((slab, done) => {
      reportProgress(index + done / slabs.length, structures.length);
      const first = volume * slab.layer.timePoint;
      forEachVoxelIn(slab, grid, shares, (voxel, share) => {
        data[first + voxel] = shares ? Math.min(1, data[first + voxel] + share) : value;
      });
    });
    for (const { points, closed, timePoint = 0 } of contours) {
      const voxels = transformPoints(toVoxels, points);
      if (voxels.some((x, i) => x < -SLACK || x > grid.size[i % 3] + SLACK)) report.cutOff++;
      if (lines) {
        traceLine(voxels, closed, grid.size, (at) => data[volume * timePoint + at] = value);
      }
    }
    if (fillInside && !lines) report.unfilled += contours.length - flat.length;
    const gaps = Float64Array.from(slabs, ({ gap }) => gap).filter(Number.isFinite);
    if (thickness > 0 || gaps.length < 2) return;
    const usual = percentile(gaps, 50);
    if (usual > 1.05 * voxelThickness(slabs[0].layer.frame.normal, grid)) {
      report.sparseSpacing = usual;
    }
  });
  return report;
}

/** Visits the voxels that a line in voxel coordinates passes through. */
function traceLine(
  points: Float64Array,
  closed: boolean,
  size: Vec3,
  visit: (voxel: number) => void,
): void {
  const count = points.length / 3;
  for (let i = 0; i < (closed || count === 1 ? count : count - 1); i++) {
    const from = vectorAt(points, i), step = subtract(vectorAt(points, (i + 1) % count), from);
    // Between two neighbouring crossings of voxel faces the line stays in one voxel.
    const stops = [0, 1];
    for (let axis = 0; axis < 3; axis++) {
      const [low, high] = [from[axis], from[axis] + step[axis]].sort((a, b) => a - b);
      for (let face = Math.max(0, Math.ceil(low)); face < high && face <= size[axis]; face++) {
        stops.push((face - from[axis]) / step[axis]);
      }
    }
    stops.sort((a, b) => a - b);
    for (let n = 1; n < stops.length; n++) {
      if (stops[n] - stops[n - 1] < 1e-12) continue;
      const middle = (stops[n - 1] + stops[n]) / 2;
      const at = from.map((start, axis) => Math.floor(start + middle * step[axis]));
      if (at.every((index, axis) => index >= 0 && index < size[axis])) {
        visit(at[0] + size[0] * (at[1] + size[1] * at[2]));
      }
    }
  }
}
