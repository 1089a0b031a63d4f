import { format } from "node:util";

/** Whether these lines come depends on how busy the machine is. */
export const PROGRESS_LINE = /^.*: (\d+%|done in [\d.]+ s)$/;

/** The lines that `action` prints, which are kept off the terminal. */
export function captureLog(action: () => unknown, { withProgress = false } = {}): string[] {
  const lines: string[] = [];
  const { log, warn, error } = console;
  console.log = console.warn = console.error = (...args) => void lines.push(format(...args));
  try {
    action();
  } finally {
    Object.assign(console, { log, warn, error });
  }
  return lines.filter((line) => withProgress || !PROGRESS_LINE.test(line));
}
