/** What an interrupt has to do about timers. @module */

type Timer = ReturnType<typeof setTimeout>;

/** The timers that were set inside `new Promise`, which is how code sleeps. */
const sleeps = new Set<Timer>();

export function watchSleeps(): void {
  globalThis.setTimeout = new Proxy(setTimeout, {
    apply(set, self, [callback, ...rest]): Timer {
      const isSleep = typeof callback === "function" && new Error().stack?.includes("new Promise");
      if (!isSleep) return Reflect.apply(set, self, [callback, ...rest]);
      const wake = (...args: unknown[]): void => {
        sleeps.delete(timer);
        callback(...args);
      };
      const timer: Timer = Reflect.apply(set, self, [wake, ...rest]);
      sleeps.add(timer);
      return timer;
    },
  });
}

/** Nothing then holds on to the code that sleeps, and it never wakes. */
export function abandonSleeps(): void {
  for (const timer of sleeps) clearTimeout(timer);
  sleeps.clear();
}

/**
 * If Deno is cut while it runs timers, the others lie still until one is set whose delay no waiting
 * timer has.
 */
export function restartTimers(): void {
  for (let delay = 1; delay <= 8; delay++) setTimeout(() => {}, delay);
}
