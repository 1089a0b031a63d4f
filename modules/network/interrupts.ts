/**
 * An interrupt ends a script without running its `finally` blocks. What those would have restored
 * is put right here, before any further work.
 *
 * @module
 */

const recoveries: (() => void)[] = [];
/** Those of the actions that are under way, the innermost last. */
const cleanups: (() => void)[] = [];

/** `recover` must do no harm if its own work was not under way. */
export function onInterrupt(recover: () => void): void {
  recoveries.push(recover);
}

/** `try` and `finally` that an interrupt does not get past. `cleanup` may be run twice. */
export function withCleanup<Result>(action: () => Result, cleanup: () => void): Result {
  const height = cleanups.push(cleanup) - 1;
  try {
    return action();
  } finally {
    try {
      cleanup();
    } finally {
      cleanups.length = height;
    }
  }
}

/** Call only while none of Fieldbook's work is on the stack, as between two cells. */
export function recoverFromInterrupt(): void {
  while (cleanups.length > 0) cleanups.pop()!();
  for (const recover of recoveries) recover();
}
