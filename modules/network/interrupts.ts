/**
 * An interrupt ends a script without running its `finally` blocks. What those would have restored
 * is put right here, before any further work.
 *
 * @module
 */

const recoveries: (() => void)[] = [];

/** `recover` must do no harm if its own work was not under way. */
export function onInterrupt(recover: () => void): void {
  recoveries.push(recover);
}

/** Call only while none of Fieldbook's work is on the stack, as between two cells. */
export function recoverFromInterrupt(): void {
  for (const recover of recoveries) recover();
}
