import { onInterrupt } from "./interrupts.ts";

const QUIET_MS = 1000;

interface Task {
  label: string;
  nextAt: number;
  pause: number;
  shown: boolean;
  yields: boolean;
}

let task: Task | null = null;
onInterrupt(() => task = null);

let print = (line: string): void => console.error(line);

/** Sends progress elsewhere than to the console, whose lines a reproducible report keeps. */
export function redirectProgress(printLine: (line: string) => void): void {
  print = printLine;
}

/**
 * Runs `work`, whose calls of `reportProgress` reach stderr once it has taken a second. An inner
 * task counts as part of the outer one, and its reports are dropped, unless the outer one `yields`.
 */
export function withProgress<Result>(label: string, work: () => Result, yields = false): Result {
  const outer = task;
  const start = performance.now();
  const nextAt = outer && !outer.yields ? Infinity : start + QUIET_MS;
  const own = { label, nextAt, pause: QUIET_MS, shown: false, yields: yields && nextAt < Infinity };
  task = own;
  try {
    const result = work();
    if (own.shown) {
      print(`${label}: done in ${((performance.now() - start) / 1000).toFixed(1)} s`);
    }
    return result;
  } finally {
    task = outer;
  }
}

/** Names a step that will take long and cannot report while it runs. */
export function announceStep(step: string): void {
  if (!task || task.nextAt === Infinity) return;
  print(`${task.label}: ${step}`);
  task.shown = true;
}

/** Says how far the running task is. It reads the clock, so call it once in thousands of items. */
export function reportProgress(done: number, total: number): void {
  if (!task || performance.now() < task.nextAt) return;
  // Whole lines at growing intervals suit a terminal, a log and a notebook alike.
  print(`${task.label}: ${Math.min(100, Math.floor(100 * done / Math.max(1, total)))}%`);
  task.shown = true;
  task.pause *= 1.5;
  task.nextAt = performance.now() + task.pause;
}
