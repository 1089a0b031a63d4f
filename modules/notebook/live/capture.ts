import { formatWithOptions } from "node:util";
import { messageOf } from "../../network/errors.ts";
import { withCleanup } from "../../network/interrupts.ts";
import type { LogLine } from "../../viewer/link/protocol.ts";

const MAX_LINES = 50;
const MAX_LINE_LENGTH = 2000;

/**
 * What `action` prints or throws. Between cells the kernel would put that under whichever cell ran
 * last, far from the view in which it happened.
 */
export function captureLines(action: () => void): LogLine[] {
  const lines: LogLine[] = [];
  const collect = (level: LogLine["level"]) => (...values: unknown[]): void => {
    const text = formatWithOptions({ colors: false }, ...values).slice(0, MAX_LINE_LENGTH);
    if (lines.push({ level, text }) > MAX_LINES) lines.shift();
  };
  const { log, info, warn, error } = console;
  withCleanup(() => {
    console.log = console.info = collect("info");
    console.warn = collect("warning");
    console.error = collect("error");
    try {
      action();
    } catch (thrown) {
      console.error("%s", messageOf(thrown));
    }
  }, () => Object.assign(console, { log, info, warn, error }));
  return lines;
}
