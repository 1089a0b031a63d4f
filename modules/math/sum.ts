/** The mean of `term(0)` to `term(count - 1)`, summed so that rounding errors do not pile up. */
export function meanOf(count: number, term: (index: number) => number): number {
  let sum = 0, lost = 0;
  for (let i = 0; i < count; i++) {
    const value = term(i);
    lost += roundingOf(sum, value);
    sum += value;
  }
  return (Number.isFinite(sum) ? sum + lost : sum) / count;
}

/** 0, and then the sum after each gap. */
export function runningSums(gaps: Float64Array): Float64Array {
  const sums = new Float64Array(gaps.length + 1);
  for (let i = 0; i < gaps.length; i++) sums[i + 1] = sums[i] + gaps[i];
  return sums;
}

/** `meanOf` every third value from `axis` on, less `origin`, without a call for each. */
export function meanAlong(triples: Float64Array, axis: number, origin: number): number {
  let sum = 0, lost = 0;
  for (let i = axis, end = triples.length; i < end; i += 3) {
    const value = triples[i] - origin;
    lost += roundingOf(sum, value);
    sum += value;
  }
  return (Number.isFinite(sum) ? sum + lost : sum) / (triples.length / 3);
}

/** What `a + b` loses. */
function roundingOf(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(a) >= Math.abs(b) ? (a - sum) + b : (b - sum) + a;
}
