import { onAnyChange } from "../../network/change_signal.ts";
import { onInterrupt } from "../../network/interrupts.ts";
import { asPromiseJob } from "../../network/listeners.ts";

const waiting = new Set<ReturnType<typeof setTimeout>>();

// A view that looked now would start the very computation that the user has stopped.
onInterrupt(() => {
  for (const timer of waiting) clearTimeout(timer);
  waiting.clear();
});

/** Calls `react` soon after anything has changed, once for a whole burst of changes. */
export function watchChanges(react: () => void, delayMs = 0): () => void {
  let timer: ReturnType<typeof setTimeout>;
  const onTime = asPromiseJob(() => waiting.delete(timer) && react());
  const stop = onAnyChange(() => {
    if (waiting.has(timer)) return;
    waiting.add(timer = setTimeout(onTime, delayMs));
    Deno.unrefTimer(timer);
  });
  return () => {
    stop();
    waiting.delete(timer);
    clearTimeout(timer);
  };
}
