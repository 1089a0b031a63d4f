/** The mean of `term(0)` to `term(count - 1)`, summed so that rounding errors do not pile up. */
export function meanOf(count: number, term: (index: number) => number): number {
  let sum = 0, lost = 0;
  for (let i = 0; i < count; i++) {
    const value = term(i);
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
    sum = next;
  }
  return (Number.isFinite(sum) ? sum + lost : sum) / count;
}

/** 0, and then the sum after each gap. */
export function runningSums(gaps: Float64Array): Float64Array {
  const sums = new Float64Array(gaps.length + 1);
  for (let i = 0; i < gaps.length; i++) sums[i + 1] = sums[i] + gaps[i];
  return sums;
}
