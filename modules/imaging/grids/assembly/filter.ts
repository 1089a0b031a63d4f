// Resamples along z, y and x in turn, for one slice of the result.
import { FLOAT, INT16, INT32, INT8, UINT16, UINT32, UINT8 } from "../../assembly/types";
import { loadPair, storeVoxel } from "./voxels";

// The taps of an axis are a table of addresses, from its start: result i has those between entries
// i and i + 1. A tap is two float64 places: the weight, and the source index as a uint32.
const TAP = 16;

@inline
function tapsOf(table: usize, index: usize): usize {
  return table + <usize> load<u32>(table + 4 * index);
}

/** The weighted sum of lines that lie `stride` voxels apart. It overruns by one number. */
function blend<T>(
  table: usize,
  index: usize,
  source: usize,
  stride: usize,
  count: usize,
  sums: usize,
): void {
  const first = tapsOf(table, index), end = tapsOf(table, index + 1);
  for (let tap = first; tap < end; tap += TAP) {
    const weight = v128.load64_splat(tap);
    let from = source + sizeof<T>() * stride * <usize> load<u32>(tap, 8);
    for (let at = sums, stop = sums + 8 * count; at < stop; at += 16, from += 2 * sizeof<T>()) {
      const term = f64x2.mul(loadPair<T>(from), weight);
      v128.store(at, tap == first ? term : f64x2.add(v128.load(at), term));
    }
  }
}

/** resample.ts writes this. */
@unmanaged
class Job {
  least: f64;
  greatest: f64;
  width: u32;
  height: u32;
  columns: u32;
  rows: u32;
  source: u32;
  tapsX: u32;
  tapsY: u32;
  tapsZ: u32;
  plane: u32;
  line: u32;
  target: u32;
  slice: u32;
}

function sliceOf<T>(job: Job): void {
  const width = job.width, plane = job.plane, line = job.line, tapsX = job.tapsX;
  const least = job.least, greatest = job.greatest, area = width * job.height;
  for (let at: u32 = 0; at < area; at += 1024) {
    blend<T>(
      job.tapsZ,
      job.slice,
      job.source + sizeof<T>() * at,
      area,
      min(1024, area - at),
      plane + 8 * at,
    );
  }
  for (let row: u32 = 0, target = job.target; row < job.rows; row++) {
    blend<f64>(job.tapsY, row, plane, width, width, line);
    for (
      let column: u32 = 0, count = job.columns;
      column < count;
      column++, target += sizeof<T>()
    ) {
      let sum: f64 = 0;
      for (
        let tap = tapsOf(tapsX, column), end = tapsOf(tapsX, column + 1);
        tap < end;
        tap += TAP
      ) {
        sum += load<f64>(tap) * load<f64>(line + 8 * load<u32>(tap, 8));
      }
      if (sum < least && sum > -Infinity) sum = least;
      if (sum > greatest && sum < Infinity) sum = greatest;
      storeVoxel<T>(target, sum);
    }
  }
}

export function filterSlice(type: i32, at: usize): void {
  const job = changetype<Job>(at);
  if (type == INT8) sliceOf<i8>(job);
  else if (type == UINT8) sliceOf<u8>(job);
  else if (type == INT16) sliceOf<i16>(job);
  else if (type == UINT16) sliceOf<u16>(job);
  else if (type == INT32) sliceOf<i32>(job);
  else if (type == UINT32) sliceOf<u32>(job);
  else if (type == FLOAT) sliceOf<f32>(job);
  else sliceOf<f64>(job);
}
