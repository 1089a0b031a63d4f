/**
 * Runs a cell's script as Deno's kernel would: through V8's inspector, whose REPL mode allows
 * `await` and a name declared again. Deno's kernel itself takes no request while it waits for a
 * cell, and waits for ever for one that was cut after an `await`.
 *
 * @module
 */
import { type Runtime, Session } from "node:inspector";
import { denoInternals } from "../../notebook/in_kernel.ts";
import { CellSyntaxError, transpile, type Transpiled } from "./transpile.ts";

/** What V8 resolves a script's promise with. */
type Completion = Promise<{ ".repl_result": unknown }>;

let session: Session | undefined;
/** Takes the next promise that is made. */
let take: ((promise: Completion) => void) | undefined;
let latest: WeakRef<Completion> | undefined;

/** Returns whether `evaluate` works, since it leans on Deno's and V8's own business. */
export async function prepareEvaluation(): Promise<boolean> {
  try {
    // The inspector keeps a script's promise to itself, but it is the first that the script makes.
    denoInternals().core.setPromiseHooks((promise: Completion) => take?.(promise));
    return (await evaluate(transpile("await 1 + 1"), "probe")).value === 2;
  } catch {
    return false;
  }
}

/** The value comes in a record, since a cell's value may be a promise that is not to be awaited. */
export function evaluate(cell: Transpiled, name: string): Promise<{ value: unknown }> {
  const request = { expression: `${cell.script}\n//# sourceURL=${name}`, replMode: true };
  const answer = Promise.withResolvers<Partial<Runtime.EvaluateReturnType> | undefined>();
  endEvaluation();
  (session = new Session()).connect();
  latest = undefined;
  take = (promise) => {
    take = undefined;
    latest = new WeakRef(promise);
  };
  session.post("Runtime.evaluate", request, (_, given) => answer.resolve(given));
  take = undefined;
  const completion = latestCompletion();
  if (!completion) return answer.promise.then((given) => refuse(cell, given?.exceptionDetails));
  // A session that is still open when the promise is collected would crash Deno.
  endEvaluation();
  return completion.then((completed) => ({ value: completed[".repl_result"] }));
}

/** Also puts right what an interrupt has left of `evaluate`. */
export function endEvaluation(): void {
  take = undefined;
  session?.disconnect();
  session = undefined;
}

/** Whether anything could still wake the latest script. */
export function canGoOn(): boolean {
  Reflect.get(globalThis, "fieldbookCollectGarbage")();
  return latestCompletion() !== undefined;
}

function latestCompletion(): Completion | undefined {
  return latest?.deref();
}

/** V8 refuses some of what the transpiler lets through, such as a name declared twice. */
function refuse({ placeOf }: Transpiled, details?: Runtime.ExceptionDetails): never {
  endEvaluation();
  if (!details) throw new Error("V8 refused the cell without a reason");
  const [message] = String(details.exception?.description).replace(/^\w+: /, "").split("\n");
  const { line } = placeOf({ line: details.lineNumber + 1, column: details.columnNumber + 1 });
  throw new CellSyntaxError(message, line);
}
