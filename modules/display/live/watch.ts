import { onAnyChange } from "../../network/change_signal.ts";

/** Calls `react` soon after anything has changed, once for a whole burst of changes. */
export function watchChanges(react: () => void, delayMs = 0): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = onAnyChange(() => {
    if (timer !== undefined) return;
    timer = setTimeout(() => {
      timer = undefined;
      react();
    }, delayMs);
    Deno.unrefTimer(timer);
  });
  return () => {
    stop();
    clearTimeout(timer);
  };
}
