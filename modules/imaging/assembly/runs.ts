// Finds where the stretches of equal voxels begin.

/** Where the list begins in the work area. */
const LIST: usize = 24;

/** A bit for each of 16 voxels whose bytes differ from those of the voxel before. */
@inline
function changes<T>(at: usize): i32 {
  let same = 0;
  for (let part: usize = 0; part < sizeof<T>(); part++) {
    const here = at + 16 * part, equal = v128.eq<T>(v128.load(here), v128.load(here - sizeof<T>()));
    same |= v128.bitmask<T>(equal) << i32(part * 16 / sizeof<T>());
  }
  return same ^ 0xffff;
}

@inline
function maskChanges(at: usize): i32 {
  const zero = i8x16.splat(0);
  return i8x16.bitmask(v128.xor(i8x16.eq(v128.load(at), zero), i8x16.eq(v128.load(at - 1), zero)));
}

/**
 * Writes to `work` how many runs there are and, if it `lists`, the index of each one's first voxel.
 * A run ends with its row, where `mask` changes sides, and where `values` changes; either address
 * may be 0.
 */
export function findRuns(
  mask: usize,
  values: usize,
  valueBytes: usize,
  width: usize,
  rows: usize,
  offset: usize,
  lists: bool,
  work: usize,
): void {
  let out = work + LIST;
  for (let row: usize = 0; row < rows * width; row += width) {
    for (let i = row, end = row + width; i < end; i += 16) {
      let starts = i32(i == row);
      if (mask) starts |= maskChanges(mask + i);
      if (values) {
        const at = values + i * valueBytes;
        if (valueBytes == 1) starts |= changes<i8>(at);
        else if (valueBytes == 2) starts |= changes<i16>(at);
        else starts |= valueBytes == 4 ? changes<i32>(at) : changes<i64>(at);
      }
      if (end - i < 16) starts &= (1 << i32(end - i)) - 1;
      if (!lists) out += 4 * popcnt(starts);
      else for (; starts; starts &= starts - 1, out += 4) store<u32>(out, offset + i + ctz(starts));
    }
  }
  store<f64>(work, f64((out - work - LIST) >> 2));
}
