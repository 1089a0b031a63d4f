/**
 * Holds back callbacks until the change that caused them has reached every field, so that they
 * never see a half-updated network.
 *
 * @module
 */
import { onInterrupt } from "./interrupts.ts";

/** Modules react first, then observed results are computed, and last the script hears of it. */
export type Stage = "handler" | "settle" | "listener";

/** The chain of callbacks that led to a change. */
interface Cause {
  key: object;
  parent?: Cause;
}

interface Task extends Cause {
  run(): void;
  /** Keeps fields in step with each other, so it still runs after an interrupt. */
  vital: boolean;
}

const emptyQueues = (): Record<Stage, Set<Task>> => ({
  handler: new Set(),
  settle: new Set(),
  listener: new Set(),
});

let queues = emptyQueues();
/** The queues that `apart` has set aside. */
const waiting: (typeof queues)[] = [];
let depth = 0;
let cause: Cause | undefined;
/** How to finish each of the steps that are under way. */
const repairs: (() => void)[] = [];
let recovering = false;
let interrupts = 0;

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
  const outerDepth = depth;
  waiting.push(queues);
  queues = emptyQueues();
  depth = 0;
  try {
    action();
  } finally {
    queues = waiting.pop()!;
    depth = outerDepth;
  }
}

/** Call inside `batch`. A callback that led to this change does not run again: so rings end. */
export function schedule(stage: Stage, key: object, run: () => void, vital = false): void {
  if (recovering && !vital) return;
  for (let link = cause; link; link = link.parent) if (link.key === key) return;
  queues[stage].add({ key, run, vital, parent: cause });
}

/**
 * For a step that must not stay half done. If an interrupt cuts it, `repair` runs afterwards; by
 * default that is the step again. Call inside `batch`.
 */
export function indivisibly(step: () => void, repair: () => void = step): void {
  const height = repairs.push(repair) - 1;
  try {
    step();
  } finally {
    repairs.length = height;
  }
}

/** Set while cut steps are finished. Nothing may compute then: it could be what was interrupted. */
export function isRecovering(): boolean {
  return recovering;
}

/** Seen from a timer, this means that an interrupt has cut a change or a computation. */
export function workIsUnderWay(): boolean {
  return depth > 0 || waiting.length > 0;
}

/** How often waiting work has been dropped. */
export function interruptCount(): number {
  return interrupts;
}

onInterrupt(() => {
  const vital = [...waiting.splice(0), queues].flatMap(({ handler }) => [...handler])
    .filter((task) => task.vital);
  queues = { ...emptyQueues(), handler: new Set(vital) };
  cause = undefined;
  depth = 0;
  recovering = true;
  interrupts++;
  try {
    batch(() => repairs.splice(0).forEach((repair) => repair()));
  } finally {
    recovering = false;
    interrupts++;
  }
});

function drain(): void {
  for (let next = nextTask(); next; next = nextTask()) {
    const [stage, task] = next;
    const outer = cause, queue = queues[stage];
    cause = task;
    depth++;
    try {
      queue.delete(task);
      if (stage === "listener") apart(task.run);
      else task.run();
    } finally {
      depth--;
      cause = outer;
    }
  }
}

function nextTask(): [Stage, Task] | undefined {
  for (const stage of ["handler", "settle", "listener"] as const) {
    for (const task of queues[stage]) return [stage, task];
  }
}
