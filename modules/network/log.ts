import { onInterrupt } from "./interrupts.ts";

let muted = 0;
let errors = 0;
onInterrupt(() => muted = 0);

/** Runs `action` with the log off, for callers that report its failures themselves. */
export function withoutLog<Result>(action: () => Result): Result {
  muted++;
  try {
    return action();
  } finally {
    muted--;
  }
}

/** How many errors were logged so far. It tells whether a step has reported its own failure. */
export function errorCount(): number {
  return errors;
}

/** Text as it is, and anything else as `console.log` would print it. */
export function textOf(value: unknown): string {
  return typeof value === "string" ? value : Deno.inspect(value);
}

/** Writes one line for the user. It goes through `console`, so notebooks and views can catch it. */
export function logLine(level: "info" | "warning" | "error", text: unknown): void {
  if (muted > 0) return;
  if (level === "error") errors++;
  text = textOf(text);
  // "%s" keeps a "%c" in the user's text from being read as a format.
  if (level === "info") console.log("%s", text);
  else if (level === "warning") console.warn("Warning: %s", text);
  else console.error("Error: %s", text);
}
