// A builder's memory holds one tree at a time, so allocation only ever moves forward.

let top: usize = 0;

export function resetAllocator(): void {
  top = 0;
}

export function allocatedEnd(): usize {
  return top;
}

/** Processors fetch cache lines in pairs. */
export function alignAllocator(): void {
  top = (top + 127) & ~127;
}

/** Traps when the memory cannot grow. */
export function allocate(bytes: usize): usize {
  const start = top;
  top += bytes;
  if (top < start) unreachable();
  const pages = i32(top >> 16) + 1;
  if (pages > memory.size()) {
    const generous = max(pages - memory.size(), memory.size() >> 3);
    if (memory.grow(generous) < 0 && memory.grow(pages - memory.size()) < 0) unreachable();
  }
  return start;
}

/** Room that the next allocation takes over. */
export function borrow(bytes: usize): usize {
  return top = allocate(bytes);
}

export function allocateAligned(bytes: usize): usize {
  alignAllocator();
  return allocate(bytes);
}

/** The power of two that brings `largest` to between 1 and 2. */
export function scaleFor(largest: f64): f64 {
  if (largest == 0) return 1;
  const exponent = min<u64>(max<u64>(reinterpret<u64>(largest) >> 52, 1), 2045);
  return reinterpret<f64>((2046 - exponent) << 52);
}
