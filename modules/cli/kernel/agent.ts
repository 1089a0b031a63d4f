/** The half of relay.py that lives in the kernel, and runs the cells. @module */
import { denoInternals, INTERRUPT_EVENT } from "../../notebook/in_kernel.ts";
import { letOutputsDrain } from "../../notebook/kernel_queue.ts";
import type { CellError } from "../run/notebook_file.ts";
import { type Cell, cellErrorOf, cells, placeCellsInStacks, scriptName } from "./cell.ts";
import { canGoOn, endEvaluation, evaluate, prepareEvaluation } from "./evaluation.ts";
import { abandonSleeps, restartTimers, watchSleeps } from "./timers.ts";
import { CellSyntaxError, transpile } from "./transpile.ts";

interface Outcome {
  errors: CellError[];
  /** None of the cell has run. Deno's kernel may yet take it, as it takes JSX. */
  refused?: boolean;
}

interface Running {
  end(outcome: Outcome): void;
  /** Failures that no code has handled so far. */
  unhandled: Map<object, unknown>;
}

type Answer = (value?: unknown) => void;

const A_DAY_MS = 86_400_000;

let canEvaluate = false;
let running: Running | undefined;

/** Each returns at once, so that Deno's kernel is always free for the next. */
const CALLS = {
  run(answer: Answer, source: string, executionCount: number, silent: boolean): void {
    const cell = { source, executionCount };
    cells.push(cell);
    const own: Running = running = {
      unhandled: new Map(),
      end({ errors, refused }): void {
        if (running !== own) return;
        running = undefined;
        answer({
          errors: [...errors, ...Array.from(own.unhandled.values(), cellErrorOf)],
          refused,
        });
      },
    };
    later(async () => own.end(await runCell(cell, own, silent)));
  },

  /** Gives up all that waits. That this can run shows that no other code does. */
  knock(answer: Answer): void {
    abandonSleeps();
    restartTimers();
    dispatchEvent(new Event(INTERRUPT_EVENT));
    const cut = running;
    later(() => {
      endEvaluation();
      if (cut && !canGoOn()) cut.end({ errors: [] });
    });
    answer();
  },

  abandon(answer: Answer): void {
    running?.end({ errors: [] });
    answer();
  },

  flush(answer: Answer): void {
    answer();
  },

  inspect(answer: Answer, code: string, cursor: number): void {
    const sources = cells.flatMap(({ source, transpiled }) => transpiled ? source : []);
    const earlier = [...new Set(sources.reverse())].reverse();
    later(() =>
      import("../language/inspect.ts").then(({ inspect }) => inspect(earlier, code, cursor))
        .then(answer, () => answer())
    );
  },
};

export async function start(folder: string): Promise<void> {
  Deno.chdir(folder);
  placeCellsInStacks();
  watchSleeps();
  reportUnhandledFailures();
  // With nothing to wait for, Deno would stop running callbacks.
  setInterval(() => {}, A_DAY_MS);
  const call = (id: string, name: keyof typeof CALLS, args: never[]): void => {
    const answer: Answer = (value) => Deno.jupyter.broadcast("fieldbook_answer", { id, value });
    Reflect.apply(CALLS[name], CALLS, [answer, ...args]);
  };
  Object.defineProperty(globalThis, "fieldbookAgent", { value: call });
  // Now, since a module stays broken if an interrupt cuts its loading.
  await import("../../../mod.ts").catch(() => {});
  // It reads the connection file, which the relay removes next.
  await letOutputsDrain(0);
  canEvaluate = await prepareEvaluation();
}

/** Once the relay's call has been answered, and as a promise job, like all that the library does. */
function later(work: () => unknown): void {
  setTimeout(() => queueMicrotask(work));
}

async function runCell(cell: Cell, own: Running, silent: boolean): Promise<Outcome> {
  if (!canEvaluate) return { errors: [], refused: true };
  try {
    cell.transpiled = transpile(cell.source);
    const { value } = await evaluate(cell.transpiled, scriptName(cell));
    if (!silent && running === own) await showResult(cell, value);
    return { errors: [] };
  } catch (error) {
    return { errors: [cellErrorOf(error)], refused: error instanceof CellSyntaxError };
  }
}

async function showResult({ executionCount }: Cell, value: unknown): Promise<void> {
  const broadcastResult = denoInternals()?.jupyter?.broadcastResult;
  if (typeof broadcastResult === "function") await broadcastResult(executionCount, value);
  else if (value !== undefined) await Deno.jupyter.display(value);
}

/** Deno's kernel drops what a callback throws, and the failure of a promise that nobody awaits. */
function reportUnhandledFailures(): void {
  const report = (event: Event, key: object, failure: unknown): void => {
    event.preventDefault();
    if (running) running.unhandled.set(key, failure);
    else Deno.jupyter.broadcast("error", { ...cellErrorOf(failure) });
  };
  addEventListener("error", (event) => report(event, event, event.error));
  addEventListener("unhandledrejection", (event) => report(event, event.promise, event.reason));
  addEventListener("rejectionhandled", (event) => running?.unhandled.delete(event.promise));
}
