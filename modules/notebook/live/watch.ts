import { onAnyChange } from "../../network/change_signal.ts";
import { asPromiseJob } from "../../network/listeners.ts";

/** Calls `react` soon after anything has changed, once for a whole burst of changes. */
export function watchChanges(react: () => void, delayMs = 0): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const onTime = asPromiseJob(() => {
    timer = undefined;
    react();
  });
  const stop = onAnyChange(() => {
    if (timer !== undefined) return;
    timer = setTimeout(onTime, delayMs);
    Deno.unrefTimer(timer);
  });
  return () => {
    stop();
    clearTimeout(timer);
  };
}
