import { describe } from "../math/checks.ts";
import { messageOf } from "./errors.ts";
import type { Field, ListenerHandle } from "./field.ts";
import { logLine } from "./log.ts";
import { replaceEarlierRuns } from "./reruns.ts";

/** Adds a script's listener to a field. */
export function listen<Subject extends Pick<Field, "state">>(
  field: Subject,
  callback: (field: Subject) => unknown,
): ListenerHandle {
  checkCallback(callback, "A listener");
  const { state } = field;
  const listener = (): void =>
    void runCallback(() => callback(field), `A listener of ${state.path}`);
  const remove = (): void => {
    state.listeners.delete(listener);
    forget();
  };
  const forget = replaceEarlierRuns(state, callback, remove);
  state.refresh(true);
  state.listeners.add(listener);
  return { remove };
}

export function checkCallback(callback: unknown, what: string): void {
  if (typeof callback === "function") return;
  throw new TypeError(`${what} must be a function, got ${describe(callback)}`);
}

/** Logs a failure, an async one too: nobody is there to catch it, and it could end the kernel. */
export function runCallback<Result>(callback: () => Result, what: string): Result | undefined {
  const report = (error: unknown): void => logLine("error", `${what} failed: ${messageOf(error)}`);
  try {
    const result = callback();
    if (result instanceof Promise) result.catch(report);
    return result;
  } catch (error) {
    report(error);
  }
}

/**
 * For timers and sockets. When Deno loads one of Node's modules, it runs all waiting promise jobs in
 * the middle of whatever needed the module, unless that is such a job itself.
 */
export function asPromiseJob<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
): (...args: Args) => void {
  return (...args) => queueMicrotask(() => callback(...args));
}
