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
