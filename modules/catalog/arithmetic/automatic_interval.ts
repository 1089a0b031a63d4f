/** For an interval that a module works out itself, unless it is told not to. */
export class AutomaticInterval {
  #last: readonly number[];

  /** `initial` holds the defaults of the two fields. */
  constructor(private readonly initial: readonly number[]) {
    this.#last = initial;
  }

  /** Notes the interval that was worked out. Says whether it replaces one that somebody has set. */
  replaces(given: readonly number[], computed: readonly number[]): boolean {
    const isGiven = (interval: readonly number[]): boolean =>
      interval.every((end, i) => Math.abs(end - given[i]) <= 1e-6 * Math.abs(end));
    const wasSet = ![this.initial, this.#last, computed].some(isGiven);
    this.#last = computed;
    return wasSet;
  }
}
