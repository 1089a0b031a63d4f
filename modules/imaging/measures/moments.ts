/** Sums up finite values that arrive in parts. Each figure is NaN while there are too few. */
export class Moments {
  count = 0;
  #min = Infinity;
  #max = -Infinity;
  #mean = 0;
  #absoluteSum = 0;
  /** Of the deviations from the mean: plain squares would cancel for values far from 0. */
  #squares = 0;

  get min(): number {
    return this.count > 0 ? this.#min : NaN;
  }

  get max(): number {
    return this.count > 0 ? this.#max : NaN;
  }

  get mean(): number {
    return this.count > 0 ? this.#mean : NaN;
  }

  get absoluteMean(): number {
    return this.#absoluteSum / this.count;
  }

  /** That of a sample, with `count - 1` below the line. */
  get variance(): number {
    return this.count > 1 ? this.#squares / (this.count - 1) : NaN;
  }

  /** Takes in the first `count` values. */
  add(values: Float64Array, count: number): void {
    if (count === 0) return;
    const first = values[0];
    let sum = 0, absoluteSum = 0, squares = 0, min = this.#min, max = this.#max;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      sum += value - first;
      absoluteSum += Math.abs(value);
      if (value < min) min = value;
      if (value > max) max = value;
    }
    const mean = first + sum / count;
    for (let i = 0; i < count; i++) squares += (values[i] - mean) * (values[i] - mean);
    [this.#min, this.#max] = [min, max];
    this.#absoluteSum += absoluteSum;
    this.#join(count, mean, squares);
  }

  /** The moments of all their values together. */
  static of(...parts: Moments[]): Moments {
    const all = new Moments();
    for (const part of parts.filter(({ count }) => count > 0)) {
      all.#min = Math.min(all.#min, part.#min);
      all.#max = Math.max(all.#max, part.#max);
      all.#absoluteSum += part.#absoluteSum;
      all.#join(part.count, part.#mean, part.#squares);
    }
    return all;
  }

  /** The pairwise update of Chan, Golub and LeVeque. */
  #join(count: number, mean: number, squares: number): void {
    const share = count / (this.count + count), gap = mean - this.#mean;
    this.#squares += squares + gap * (gap * this.count) * share;
    this.#mean += gap * share;
    this.count += count;
  }
}
