/** Labels as runs of voxels along x. One pass finds them; all later work grows with their number. @module */
import { gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import { volumeAt } from "../../geometry/image/sample.ts";
import { runsOf } from "../../imaging/segmentation/runs.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";

const MAX_LABELS = 1_000_000, MAX_PLACES = 2 ** 32 - 1;

/**
 * The start and end of each run, rising. They are places in a grid with one more column and row
 * than the image, so that no run touches one of another row or slice.
 */
export type Runs = Uint32Array;

/** The labels of one moment, by rising value. */
export type Frame = ReadonlyMap<number, Runs>;

/**
 * A frame for each time point, or a single one if those are layers of overlapping segments: the
 * image names its labels, and none lies in two layers. 0 and NaN are no label.
 */
export function framesOf(image: PagedImage, name: string, timePoint?: number): Frame[] {
  const [width, height, depth, channels, times, steps] = image.imageExtent();
  if (channels * steps > 1) {
    throw new InvalidObjectError(
      `${name} has several channels or u steps. Choose one with SubImage`,
    );
  }
  if ((width + 1) * (height + 1) * (depth + 2) > MAX_PLACES) {
    throw new InvalidObjectError(
      `${name} has too many voxels. Crop it with SubImage`,
    );
  }
  const chosen = timePoint === undefined ? Array.from({ length: times }, (_, t) => t) : [timePoint];
  const frames = chosen.map((t) => frameOf(volumeAt(image, 0, t), gridSize(image), name));
  if (frames.length === 1 || image.labels.size === 0) return frames;
  const all = frames.flatMap((frame) => [...frame]),
    merged = new Map(all.sort(([a], [b]) => a - b));
  return merged.size === all.length ? [merged] : frames;
}

function frameOf(voxels: VoxelArray, size: Vec3, name: string): Frame {
  const { starts, rowStarts } = runsOf(size, undefined, voxels), [width, height] = size;
  const labels = new Map<number, number>(), counts: number[] = [];
  const indices = new Int32Array(starts.length - 1).fill(-1);
  for (let run = 0; run < indices.length; run++) {
    const value = voxels[starts[run]];
    if (!value) continue;
    let index = labels.get(value);
    if (index === undefined) {
      requireLabel(value, labels.size, name);
      labels.set(value, index = counts.push(0) - 1);
    }
    counts[indices[run] = index] += 2;
  }
  const ends = new Uint32Array(counts.length + 1);
  counts.forEach((count, index) => ends[index + 1] = ends[index] + count);
  const places = new Uint32Array(ends[counts.length]), next = ends.slice();
  for (let row = 0; row < rowStarts.length - 1; row++) {
    const padding = row + (width + 1) * Math.floor(row / height);
    for (let run = rowStarts[row]; run < rowStarts[row + 1]; run++) {
      if (indices[run] < 0) continue;
      places[next[indices[run]]++] = starts[run] + padding;
      places[next[indices[run]]++] = starts[run + 1] + padding;
    }
  }
  const sorted = [...labels].sort(([a], [b]) => a - b);
  return new Map(sorted.map(([label, i]) => [label, places.subarray(ends[i], ends[i + 1])]));
}

function requireLabel(value: number, found: number, name: string): void {
  if (Number.isSafeInteger(value) && found < MAX_LABELS) return;
  const problem = found < MAX_LABELS ? `the value ${value}` : `over ${MAX_LABELS} values`;
  throw new InvalidObjectError(
    `${name} holds ${problem}, so it is no label image. Make a mask with Threshold`,
  );
}

export function countVoxels(runs: Runs): number {
  let count = 0;
  for (let i = 0; i < runs.length; i += 2) count += runs[i + 1] - runs[i];
  return count;
}

/** How many voxels are in both, once `b` is moved on by `shift` places. */
export function countCommon(a: Runs, b: Runs, shift = 0): number {
  let count = 0;
  for (let i = 0, k = 0; i < a.length && k < b.length;) {
    const endA = a[i + 1], endB = b[k + 1] + shift;
    count += Math.max(0, Math.min(endA, endB) - Math.max(a[i], b[k] + shift));
    if (endA <= endB) i += 2;
    if (endB <= endA) k += 2;
  }
  return count;
}

export function forEachRun(
  runs: Runs,
  [width, height]: Vec3,
  visit: (x: number, y: number, z: number, length: number) => void,
): void {
  for (let i = 0; i < runs.length; i += 2) {
    const row = Math.floor(runs[i] / (width + 1)), z = Math.floor(row / (height + 1));
    visit(runs[i] - row * (width + 1), row - z * (height + 1), z, runs[i + 1] - runs[i]);
  }
}

/** Pairs the time points of two images. One that has a single time point serves all of the other's. */
export function pairedTimes(first: number, second: number): [number, number][] {
  if (first !== second && Math.min(first, second) > 1) {
    throw new InvalidObjectError(
      `input0 has ${first} time points and input1 has ${second}. Choose some with SubImage`,
    );
  }
  return Array.from({ length: Math.max(first, second) }, (_, t) => [t % first, t % second]);
}
