/** What TypeScript objects to, though it runs well in a notebook. @module */
import { declaredNames } from "./cells_as_module.ts";
import type { Position } from "./messages.ts";

export interface Diagnostic {
  range: { start: Position; end: Position };
  message: string;
  /** TypeScript's number, or a name of Deno's. */
  code?: number | string;
  /** 1 is an error, 2 a warning, and the rest are hints. */
  severity?: number;
}

const HARMLESS = new Set<unknown>([
  // Cells need no type annotations.
  ...[2683, 7005, 7006, 7008, 7010, 7015, 7016, 7019, 7022, 7023, 7031, 7034, 7053, 18046],
  // Nor need they rule out `null`, which fails loudly when they run.
  ...[2454, 2531, 2532, 2533, 2564, 2721, 2722, 18047, 18048, 18049],
  // A cell may import and export where cells_as_module.ts has put it in a block.
  ...[1184, 1232],
  // The kernel downloads what is missing.
  ...["no-cache", "not-installed-npm", "not-installed-jsr"],
]);

const DUPLICATE = 2300, UNKNOWN_NAME = [2304, 2552, 18004];
const ONLY_NULL =
  /^[^\n]*\| (null|undefined)\b[^]*\n\s*Type '(null|undefined)' is not assignable[^\n]*$/;

export function isFalseAlarm(diagnostic: Diagnostic, document: string): boolean {
  const { code, severity = 1, message, range: { start, end } } = diagnostic;
  if (severity > 2 || HARMLESS.has(code) || ONLY_NULL.test(message)) return true;
  const lines = document.split("\n");
  // What is wrong in the line that cells_as_module.ts adds is no fault of the cells.
  if (start.line >= lines.length) return true;
  const marked = lines[start.line].slice(start.character, end.character);
  if (code === DUPLICATE) return isInImport(lines, start.line);
  // A function may use what a later cell declares.
  return UNKNOWN_NAME.includes(code as number) && declaredNames(document).includes(marked);
}

function isInImport(lines: string[], line: number): boolean {
  return /^import\b/.test(lines.findLast((text, i) => i <= line && /^\w/.test(text)) ?? "");
}
