/** Points are continuous voxel coordinates of the source. sample_slices.ts writes this. */
@unmanaged
export class Job {
  x: f64;
  y: f64;
  z: f64;
  columnX: f64;
  columnY: f64;
  columnZ: f64;
  rowX: f64;
  rowY: f64;
  rowZ: f64;
  width: f64;
  height: f64;
  depth: f64;
  columns: f64;
  firstRow: f64;
  endRow: f64;
  outside: f64;
}

/** The point of a row's column 0. */

@inline
export function rowStart(job: Job, row: f64, axis: usize): f64 {
  const first = changetype<usize>(job) + 8 * axis;
  return load<f64>(first) + row * load<f64>(first, offsetof<Job>("rowX"));
}
