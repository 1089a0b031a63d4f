/** Makes an error point at the lines of cells. @module */
import { messageOf } from "../../network/errors.ts";
import { ROOT } from "../installation.ts";
import type { CellError } from "../run/notebook_file.ts";
import { type Cell, CELL_PLACE, type CellHistory } from "./cell_history.ts";
import { importsOf, syntaxFaultOf, TranspiledCell } from "./transpiled_cell.ts";

/** Enough to reach the cell from deep inside a computation. */
const STACK_DEPTH = 100;
/** Runaway recursion would fill the screen. */
const MOST_FRAMES_SHOWN = 12;

const FRAME = /^ {4}at /;
const LIBRARY = new URL("modules/", ROOT).href;

/** Deno's own stacks leave out the name that each cell is given. */
export function nameCellsInStacks(): void {
  Error.stackTraceLimit = STACK_DEPTH;
  Error.prepareStackTrace = (error, sites) =>
    [Error.prototype.toString.call(error), ...sites.map((site) => `    at ${site}`)].join("\n");
}

export function explainError(error: CellError, cells: CellHistory): CellError {
  const { ename, evalue, traceback } = error;
  const frames = traceback.filter((line) => FRAME.test(line));
  if (ename === "SyntaxError" && frames.length === 0) {
    const line = transpiled(cells.latest)?.lineOfRefusal(evalue);
    if (line) return syntaxError(evalue, line, cells.latest);
  }
  // Of the frames in Fieldbook and Deno, only the one that threw says anything.
  const shown = frames.filter((frame, i) => i === 0 || !isInternal(frame));
  if (shown.length > MOST_FRAMES_SHOWN) {
    shown.splice(MOST_FRAMES_SHOWN / 2, shown.length - MOST_FRAMES_SHOWN, "    …");
  }
  const lines = shown.flatMap((frame) => frameLines(frame, cells));
  return { ename, evalue, traceback: [`${ename}: ${evalue}`, ...lines] };
}

/** Why the kernel may have refused a cell without a word. */
export async function explainSilence(cell: Cell): Promise<CellError> {
  const fault = syntaxFaultOf(cell.source);
  if (fault) return syntaxError(fault.message, fault.line, cell);
  let evalue = "The cell could not run, or it awaits a promise that can never be settled";
  try {
    for (const name of importsOf(cell.source)) await import(name);
  } catch (error) {
    evalue = messageOf(error);
  }
  return { ename: "Error", evalue, traceback: [`Error: ${evalue}`] };
}

function syntaxError(message: string, line: number, cell: Cell): CellError {
  // An open bracket is noticed only at the end, which may be blank.
  const shown = Math.min(line, cell.source.trimEnd().split("\n").length);
  const evalue = `${message} (line ${shown})`;
  const traceback = [`SyntaxError: ${evalue}`, excerpt(cell, shown)];
  return { ename: "SyntaxError", evalue, traceback };
}

function isInternal(frame: string): boolean {
  return !CELL_PLACE.test(frame) &&
    (frame.includes(LIBRARY) || /[( ](ext:|node:|<anonymous>)/.test(frame));
}

function frameLines(frame: string, cells: CellHistory): string[] {
  const [place, run, line, column] = CELL_PLACE.exec(frame) ?? [];
  const cell = place && cells.at(Number(run));
  if (!cell) return [frame];
  const name = cell === cells.latest ? "this cell" : `cell [${cell.executionCount}]`;
  const sourceLine = transpiled(cell)?.sourceLine(Number(line), Number(column));
  if (!sourceLine) return [frame.replace(place, name)];
  return [frame.replace(place, `${name}, line ${sourceLine}`), excerpt(cell, sourceLine)];
}

/** Nothing for a cell with JSX, which only the kernel's own transpiler takes. */
function transpiled({ source }: Cell): TranspiledCell | undefined {
  try {
    return new TranspiledCell(source);
  } catch {
    return undefined;
  }
}

function excerpt({ source }: Cell, line: number): string {
  return `${String(line).padStart(8)} | ${source.split("\n")[line - 1].trim()}`;
}
