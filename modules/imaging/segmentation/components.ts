/** Connected components, found by joining the runs that touch. @module */
import { voxelVolume } from "../../geometry/image/image_info.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { reportProgress } from "../../network/progress.ts";
import { runAt, type Runs } from "./runs.ts";

/** A row before a run's own, and by how many voxels a neighbour there may lie aside along x. */
type EarlierRow = readonly [y: number, z: number, reach: number];

/** By the endings of MeVisLab's names: dimensions, number of neighbours, axes. */
const NEIGHBOURHOODS = {
  "2D_4_XY": [[-1, 0, 0]],
  "2D_8_XY": [[-1, 0, 1]],
  "2D_4_XZ": [[0, -1, 0]],
  "2D_8_XZ": [[0, -1, 1]],
  "3D_6_XYZ": [[-1, 0, 0], [0, -1, 0]],
  "3D_18_XYZ": [[-1, 0, 1], [0, -1, 1], [-1, -1, 0], [1, -1, 0]],
  "3D_26_XYZ": [[-1, 0, 1], [0, -1, 1], [-1, -1, 1], [1, -1, 1]],
} as const satisfies Record<string, readonly EarlierRow[]>;

export type Neighbourhood = keyof typeof NEIGHBOURHOODS;

export interface Components {
  readonly runs: Runs;
  /** For each run, its component's rank by size, from 1; 0 for a run of the background. */
  readonly ranks: Int32Array;
  /** The voxels of each rank; 0 for the background. Of equal ones, the first found comes first. */
  readonly sizes: Int32Array;
}

export interface Connection {
  readonly neighbourhood: Neighbourhood;
  isMember(voxel: number): boolean;
  /** Whether two members that touch belong together. All do, if it is left out. */
  areAlike?(voxel: number, other: number): boolean;
}

const NO_MEMBER = -1;

export function componentsOf(runs: Runs, connection: Connection): Components {
  const { size: [width, height], starts, rowStarts } = runs, rows = rowStarts.length - 1;
  const { isMember, areAlike } = connection;
  const earlierRows: readonly EarlierRow[] = NEIGHBOURHOODS[connection.neighbourhood];
  // A forest in which every parent comes before its child. It later holds the ranks in place.
  const parents = new Int32Array(starts.length - 1);

  function rootOf(run: number): number {
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  }

  function join(run: number, other: number): void {
    if (parents[other] === NO_MEMBER || parents[other] === parents[run]) return;
    if (areAlike && !areAlike(starts[run], starts[other])) return;
    const a = rootOf(run), b = rootOf(other);
    parents[run] = parents[a] = parents[b] = Math.min(a, b);
  }

  function joinRows(row: number, earlier: number, reach: number): void {
    const shift = (row - earlier) * width, end = rowStarts[earlier + 1];
    for (let run = rowStarts[row], first = rowStarts[earlier]; run < rowStarts[row + 1]; run++) {
      if (parents[run] === NO_MEMBER) continue;
      const from = starts[run] - shift - reach, to = starts[run + 1] - shift + reach;
      while (starts[first + 1] <= from) first++;
      for (let other = first; other < end && starts[other] < to; other++) join(run, other);
    }
  }

  for (let row = 0; row < rows; row++) {
    let members = 0;
    for (let run = rowStarts[row]; run < rowStarts[row + 1]; run++) {
      parents[run] = isMember(starts[run]) ? run : NO_MEMBER;
      if (parents[run] === run && members++ > 0) join(run, run - 1);
    }
    if (row % 1024 === 0) reportProgress(row, rows);
    for (let i = 0, y = row % height; members > 0 && i < earlierRows.length; i++) {
      const step = earlierRows[i], earlier = row + step[0] + step[1] * height;
      if (earlier >= 0 && y + step[0] >= 0 && y + step[0] < height) joinRows(row, earlier, step[2]);
    }
  }
  return { runs, ranks: parents, sizes: rankInPlace(parents, starts) };
}

/** The rank of the component that holds a voxel; 0 for the background. */
export function rankAt({ runs, ranks }: Components, voxel: number): number {
  return ranks[runAt(runs, voxel)];
}

/** An interval of millilitres as one of voxels. A rounded voxel size excludes neither end. */
export function inVoxels(image: PagedImage, [min, max]: readonly number[]): [number, number] {
  const volume = voxelVolume(image);
  return [(1 - 1e-6) * min / volume, (1 + 1e-6) * max / volume];
}

/** Turns the forest into ranks, and returns their sizes. */
function rankInPlace(forest: Int32Array, starts: Int32Array): Int32Array {
  let count = 0;
  for (let run = 0; run < forest.length; run++) {
    const parent = forest[run];
    forest[run] = parent === NO_MEMBER ? 0 : parent === run ? ++count : forest[parent];
  }
  const table = new Int32Array(count + 1);
  for (let run = 0; run < forest.length; run++) {
    if (forest[run] > 0) table[forest[run]] += starts[run + 1] - starts[run];
  }
  // A counting sort: there may be millions of components, but only few different sizes.
  const counts = new Map<number, number>(), nextRank = new Map<number, number>();
  for (let id = 1; id <= count; id++) counts.set(table[id], (counts.get(table[id]) ?? 0) + 1);
  let rank = 1;
  for (const size of [...counts.keys()].sort((a, b) => b - a)) {
    nextRank.set(size, rank);
    rank += counts.get(size)!;
  }
  for (let id = 1; id <= count; id++) {
    const size = table[id];
    table[id] = nextRank.get(size)!;
    nextRank.set(size, table[id] + 1);
  }
  for (let run = 0; run < forest.length; run++) forest[run] = table[forest[run]];
  for (const [size, end] of nextRank) table.fill(size, end - counts.get(size)!, end);
  return table;
}
