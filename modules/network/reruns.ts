/** Keeps a cell that is run again from piling up listeners and timers. @module */

interface Started {
  /** The callback's name, or else its text. */
  key: string;
  run: number;
  stop(): void;
}

const started = new WeakMap<object, Set<Started>>();
/** The kernel does not say which cell is running, so a run is a stretch of code without `await`. */
let run = 0;

/**
 * If a cell itself is giving `callback` to `owner`, stops the like ones of earlier runs. Returns a
 * function to call when this one stops for another reason.
 */
export function replaceEarlierRuns(
  owner: object,
  callback: { name: string },
  stop: () => void,
): () => void {
  if (!calledByCell()) return () => {};
  const all = started.get(owner) ?? new Set();
  const entry = { key: callback.name || String(callback), run, stop };
  for (const old of all) {
    if (old.key !== entry.key || old.run === run) continue;
    all.delete(old);
    old.stop();
  }
  started.set(owner, all.add(entry));
  queueMicrotask(() => run++);
  return () => void all.delete(entry);
}

/**
 * Cells have no file name in a stack trace. A call from inside a function does not count: that may
 * make callbacks which look alike and serve different ends.
 */
function calledByCell(): boolean {
  const frames = new Error().stack?.match(/^.*<anonymous>:\d.*$/gm) ?? [];
  return frames.length === 1 && /^\s*at <anonymous>/.test(frames[0]);
}
