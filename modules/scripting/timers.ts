import { describe } from "../math/checks.ts";
import { asPromiseJob, checkCallback, runCallback } from "../network/listeners.ts";
import { replaceEarlierRuns } from "../network/reruns.ts";

/** Longer delays overflow in `setTimeout`, which then fires at once. */
const MAX_SECONDS = 2_000_000;

/** The timers of one context. */
export class Timers {
  readonly #stops = new Set<() => void>();

  start(seconds: number, callback: () => unknown, repeats: boolean): void {
    if (typeof seconds !== "number" || !(seconds >= 0 && seconds <= MAX_SECONDS)) {
      throw new RangeError(`A timer needs 0 to ${MAX_SECONDS} seconds, got ${describe(seconds)}`);
    }
    checkCallback(callback, "A timer's callback");
    const tick = asPromiseJob(() => {
      if (!repeats) stop();
      runCallback(callback, "A timer");
    });
    const timer = setInterval(tick, 1000 * seconds);
    const stop = (): void => {
      clearInterval(timer);
      this.#stops.delete(stop);
      forget?.();
    };
    const forget = repeats ? replaceEarlierRuns(this, callback, stop) : undefined;
    this.#stops.add(stop);
  }

  stopAll(): void {
    for (const stop of this.#stops) stop();
  }
}
