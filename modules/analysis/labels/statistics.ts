import { type Grid, gridOf, requireSameGrid } from "../../geometry/image/grid.ts";
import { labelName } from "../../geometry/image/labels.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import { volumeAt } from "../../geometry/image/sample.ts";
import { allocateVoxels, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { Table } from "../../geometry/table/table.ts";
import { medianOf } from "../../imaging/measures/median.ts";
import { Moments } from "../../imaging/measures/moments.ts";
import { linearDeterminant, transformPoint } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { reportProgress } from "../../network/progress.ts";
import { countVoxels, forEachRun, framesOf, pairedTimes, type Runs } from "./runs.ts";

const UNITS = {
  ...{ volume: "mm³", centerX: "mm", centerY: "mm", centerZ: "mm" },
  ...{ extentX: "mm", extentY: "mm", extentZ: "mm" },
};
const INTENSITY_COLUMNS = ["mean", "std", "min", "median", "max"];
/** So many values are summed up at a time, which keeps rounding errors small. */
const BLOCK = 4096;

/** A row for each label and time point. `notFinite` counts the intensities that were left out. */
export function labelStatistics(
  labels: PagedImage,
  intensities: PagedImage | null,
): { table: Table; notFinite: number } {
  const [, , , channels, times, steps] = intensities?.imageExtent() ?? [1, 1, 1, 1, 1, 1];
  if (intensities) requireSameGrid(labels, intensities);
  if (channels * steps > 1) {
    throw new InvalidObjectError(
      "input1 has several channels or u steps. Choose one with SubImage",
    );
  }
  const frames = framesOf(labels, "input0"), grid = gridOf(labels);
  const pairs = pairedTimes(frames.length, times);
  const known = new Set([...labels.labels.keys(), ...frames.flatMap((frame) => [...frame.keys()])]);
  known.delete(0);
  let notFinite = 0;
  const rows = pairs.flatMap(([frame, time], timePoint) =>
    [...known].sort((a, b) => a - b).map((label, i) => {
      reportProgress(timePoint * known.size + i, pairs.length * known.size);
      const runs = frames[frame].get(label) ?? new Uint32Array();
      const row = { timePoint, label, name: labelName(labels, label), ...shapeOf(runs, grid) };
      if (!intensities) return row;
      const values = finiteValuesIn(runs, grid.size, volumeAt(intensities, 0, time));
      notFinite += row.voxels - values.length;
      return { ...row, ...summaryOf(values) };
    })
  );
  const columns = [
    ...pairs.length > 1 ? ["timePoint"] : [],
    ...["label", "name", "voxels", ...Object.keys(UNITS)],
    ...intensities ? INTENSITY_COLUMNS : [],
  ];
  return { table: Table.from(rows, { columns, units: UNITS }), notFinite };
}

function shapeOf(
  runs: Runs,
  { size, matrix }: Grid,
): Record<"voxels" | keyof typeof UNITS, number> {
  const sum = new Float64Array(3), least = new Float64Array(3).fill(Infinity);
  const greatest = new Float64Array(3).fill(-Infinity), voxels = countVoxels(runs);
  forEachRun(runs, size, (x, y, z, length) => {
    sum[0] += (x + length / 2) * length;
    sum[1] += (y + 0.5) * length;
    sum[2] += (z + 0.5) * length;
    for (let axis = 0; axis < 3; axis++) {
      const row = matrix[axis], start = row[0] * x + row[1] * y + row[2] * z;
      const end = start + row[0] * (length - 1);
      least[axis] = Math.min(least[axis], start, end);
      greatest[axis] = Math.max(greatest[axis], start, end);
    }
  });
  const [centerX, centerY, centerZ] = transformPoint(matrix, sum.map((part) => part / voxels));
  const [extentX, extentY, extentZ] = matrix.slice(0, 3).map(([x, y, z], axis) =>
    voxels > 0 ? greatest[axis] - least[axis] + Math.abs(x) + Math.abs(y) + Math.abs(z) : NaN
  );
  const volume = voxels * Math.abs(linearDeterminant(matrix));
  return { voxels, volume, centerX, centerY, centerZ, extentX, extentY, extentZ };
}

function finiteValuesIn(runs: Runs, size: Vec3, voxels: VoxelArray): VoxelArray {
  const values = allocateVoxels(voxelTypeOf(voxels), countVoxels(runs));
  let count = 0;
  forEachRun(runs, size, (x, y, z, length) => {
    const start = x + size[0] * (y + size[1] * z);
    values.set(voxels.subarray(start, start + length), count);
    count += length;
  });
  let finite = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) values[finite++] = values[i];
  }
  return values.subarray(0, finite);
}

function summaryOf(values: VoxelArray): Record<string, number> {
  const moments = new Moments(), block = new Float64Array(Math.min(BLOCK, values.length));
  for (let at = 0; at < values.length; at += BLOCK) {
    block.set(values.subarray(at, at + BLOCK));
    moments.add(block, Math.min(BLOCK, values.length - at));
  }
  const { mean, variance, min, max } = moments;
  return { mean, std: Math.sqrt(variance), min, median: medianOf(values), max };
}
