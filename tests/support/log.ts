import { format } from "node:util";

/** The lines that `action` prints, which are kept off the terminal. */
export function captureLog(action: () => unknown): string[] {
  const lines: string[] = [];
  const { log, warn, error } = console;
  console.log = console.warn = console.error = (...args) => void lines.push(format(...args));
  try {
    action();
  } finally {
    Object.assign(console, { log, warn, error });
  }
  return lines;
}
