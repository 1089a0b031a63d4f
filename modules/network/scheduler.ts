/**
 * Holds back callbacks until the change that caused them has reached every field, so that they
 * never see a half-updated network.
 *
 * @module
 */

/** Modules react first, then observed results are computed, and last the script hears of it. */
export type Stage = "handler" | "settle" | "listener";

/** The chain of callbacks that led to a change. */
interface Cause {
  key: object;
  parent?: Cause;
}

interface Task extends Cause {
  run(): void;
}

const emptyQueues = (): Record<Stage, Set<Task>> => ({
  handler: new Set(),
  settle: new Set(),
  listener: new Set(),
});

let queues = emptyQueues();
let depth = 0;
let cause: Cause | undefined;

/** Runs `change`, and after the outermost such call, the callbacks that it scheduled. */
export function batch<Result>(change: () => Result): Result {
  depth++;
  try {
    return change();
  } finally {
    if (--depth === 0) drain();
  }
}

/**
 * Runs a script's `action` apart from the change that is under way: the callbacks of its own
 * changes run line by line, and those that were waiting go on waiting.
 */
export function apart(action: () => void): void {
  if (depth === 0) return action();
  const outer = { queues, depth };
  queues = emptyQueues();
  depth = 0;
  try {
    action();
  } finally {
    ({ queues, depth } = outer);
  }
}

/** Call inside `batch`. A callback that led to this change does not run again: so rings end. */
export function schedule(stage: Stage, key: object, run: () => void): void {
  for (let link = cause; link; link = link.parent) if (link.key === key) return;
  queues[stage].add({ key, run, parent: cause });
}

function drain(): void {
  for (let next = takeTask(); next; next = takeTask()) {
    const [stage, task] = next;
    const outer = cause;
    cause = task;
    depth++;
    try {
      if (stage === "listener") apart(task.run);
      else task.run();
    } finally {
      depth--;
      cause = outer;
    }
  }
}

function takeTask(): [Stage, Task] | undefined {
  for (const stage of ["handler", "settle", "listener"] as const) {
    for (const task of queues[stage]) {
      queues[stage].delete(task);
      return [stage, task];
    }
  }
}
