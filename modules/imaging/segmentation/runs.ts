/** A volume as runs of like voxels along x. Most masks have a hundred voxels to a run. @module */
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { type BlockJob, rowBlocks, runBlocks } from "../blocks.ts";

const MOST_VOXELS = 2 ** 31 - 1;

export interface Runs {
  readonly size: Vec3;
  /** The first voxel of each run, the background's too, and then the number of voxels. */
  readonly starts: Int32Array;
  /** The first run of each row, and then the number of runs. */
  readonly rowStarts: Int32Array;
}

/** A box of voxels: its first, and the one past its last. */
export interface Bounds {
  readonly from: Vec3;
  readonly to: Vec3;
}

/** A run ends with its row, where `mask` changes sides, and where `values` changes. */
export function runsOf(size: Vec3, mask?: Uint8Array, values?: VoxelArray): Runs {
  const [width, height, depth] = size, count = voxelCount(size);
  if (count > MOST_VOXELS) {
    throw new InvalidObjectError(`A volume of ${count} voxels is past the limit of 2³¹ − 1`);
  }
  const blocks = rowBlocks(count, width, values?.BYTES_PER_ELEMENT ?? 1);
  const sources = [mask, values].filter((source) => source !== undefined);
  const search = (lists: boolean): BlockJob => ({
    blocks,
    sources,
    workBytes: 24 + 4 * blocks[0].rows * width,
    share: [0, 0],
    light: true,
    calls({ offset, rows }, { sources, work }) {
      const inputs = [mask ? sources[0] : 0, values ? sources.at(-1)! : 0];
      const bytes = values?.BYTES_PER_ELEMENT ?? 0;
      return [["findRuns", ...inputs, bytes, width, rows, offset, Number(lists), work]];
    },
  });
  // Counting first spares a second copy of the runs, of which noise has one for each voxel.
  const firstRuns = [0];
  runBlocks({
    ...search(false),
    collect: (report) => void firstRuns.push(firstRuns.at(-1)! + report[0]),
  });
  const starts = new Int32Array(firstRuns.at(-1)! + 1);
  runBlocks({ ...search(true), list: { items: starts, starts: firstRuns } });
  starts[starts.length - 1] = count;
  const rowStarts = new Int32Array(height * depth + 1);
  for (let run = 0, row = 0; run < starts.length; run++) {
    if (starts[run] === row * width) rowStarts[row++] = run;
  }
  return { size, starts, rowStarts };
}

/** The run that holds a voxel. */
export function runAt({ size, starts, rowStarts }: Runs, voxel: number): number {
  let run = rowStarts[Math.floor(voxel / size[0])];
  while (starts[run + 1] <= voxel) run++;
  return run;
}

/** The box around the chosen runs; null if there are none. */
export function boundsOf(runs: Runs, isChosen: (run: number) => boolean): Bounds | null {
  const { size: [width, height], starts, rowStarts } = runs;
  const from: Vec3 = [...runs.size], to: Vec3 = [0, 0, 0];
  for (let row = 0; row < rowStarts.length - 1; row++) {
    let first = rowStarts[row], last = rowStarts[row + 1] - 1;
    while (first <= last && !isChosen(first)) first++;
    if (first > last) continue;
    while (!isChosen(last)) last--;
    const y = row % height, z = (row - y) / height;
    from[0] = Math.min(from[0], starts[first] - row * width);
    to[0] = Math.max(to[0], starts[last + 1] - row * width);
    from[1] = Math.min(from[1], y), to[1] = Math.max(to[1], y + 1);
    from[2] = Math.min(from[2], z), to[2] = z + 1;
  }
  return to[0] > 0 ? { from, to } : null;
}

/** Writes each run's value, unless that is undefined. */
export function paintRuns(
  { starts }: Runs,
  target: VoxelArray,
  valueOf: (run: number) => number | undefined,
): void {
  for (let run = 0; run < starts.length - 1; run++) {
    const value = valueOf(run), end = starts[run + 1];
    if (value === undefined) continue;
    // A call of `fill` costs as much as 20 stores.
    if (end - starts[run] > 20) target.fill(value, starts[run], end);
    else for (let voxel = starts[run]; voxel < end; voxel++) target[voxel] = value;
  }
}
