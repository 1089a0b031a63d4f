/**
 * One step of partitioning 32-byte records: those before `middle` go left, those from there to
 * `record` go right. Returns the new middle. It swaps every time, because a branch here would be
 * mispredicted half the time.
 */
@inline
export function sortInto(middle: usize, record: usize, goesLeft: bool): usize {
  const first = v128.load(record), second = v128.load(record, 16);
  v128.store(record, v128.load(middle));
  v128.store(record, v128.load(middle, 16), 16);
  v128.store(middle, first);
  v128.store(middle, second, 16);
  return middle + usize(goesLeft) * 32;
}
