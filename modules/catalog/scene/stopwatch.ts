import { asPromiseJob } from "../../network/listeners.ts";

const TICK_MILLISECONDS = 1000 / 30;

/** Ticks once for each reading, so it comes to rest when nobody looks. */
export class Stopwatch {
  #time = 0;
  #shown = 0;
  #speed = 0;
  #paused = false;
  /** When `#time` was right; absent until the first reading. */
  #since?: number;
  #timer?: ReturnType<typeof setTimeout>;

  set(speed: number, paused: boolean): void {
    this.#advance();
    this.#speed = speed;
    this.#paused = paused;
  }

  reset(): void {
    this.#advance();
    this.#time = this.#shown = 0;
  }

  /** Calls `tick` once the reading is out of date. */
  read(tick: () => void): number {
    this.#advance();
    this.#since ??= performance.now();
    clearTimeout(this.#timer);
    if (this.#speed !== 0 && !this.#paused) {
      Deno.unrefTimer(this.#timer = setTimeout(asPromiseJob(tick), TICK_MILLISECONDS));
    }
    return this.#shown;
  }

  #advance(): void {
    if (this.#since === undefined) return;
    const now = performance.now();
    this.#time += this.#speed * (now - this.#since) / 1000;
    this.#since = now;
    if (!this.#paused) this.#shown = this.#time;
  }
}
