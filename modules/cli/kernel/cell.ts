/** The cells that the kernel has run, and the errors that point at their lines. @module */
import type { CellError } from "../run/notebook_file.ts";
import { ROOT } from "../installation.ts";
import { CellSyntaxError, type Transpiled } from "./transpile.ts";

export interface Cell {
  source: string;
  /** What JupyterLab shows beside it. */
  executionCount: number;
  transpiled?: Transpiled;
}

export const cells: Cell[] = [];

/** Enough to reach the cell from deep inside a computation. */
const STACK_DEPTH = 100;
/** Runaway recursion would fill the screen. */
const MOST_FRAMES_SHOWN = 12;

const FRAME = /^ {4}at /;
const CELL_PLACE = /<anonymous>:(\d+):(\d+):(\d+)/;
const LIBRARY = new URL("modules/", ROOT).href;

/** It begins as the name of any kernel's cell does, which network/reruns.ts goes by. */
export function scriptName(cell: Cell): string {
  return `<anonymous>:${cells.lastIndexOf(cell)}`;
}

/** Deno's own stacks leave out a script's name, and count the lines of the transpiled cell. */
export function placeCellsInStacks(): void {
  Error.stackTraceLimit = STACK_DEPTH;
  Error.prepareStackTrace = (error, sites) =>
    [Error.prototype.toString.call(error), ...sites.map(frameOf)].join("\n");
}

function frameOf(site: NodeJS.CallSite): string {
  const frame = `    at ${site}`, path = site.getFileName(), name = site.getScriptNameOrSourceURL();
  // Deno's own stacks name a file by its URL.
  if (path && name?.startsWith("file:")) return frame.replace(path, () => name);
  return frame.replace(CELL_PLACE, (whole, index, line, column) => {
    const place = cells[index]?.transpiled?.placeOf({ line: +line, column: +column });
    return place ? `<anonymous>:${index}:${place.line}:${place.column}` : whole;
  });
}

/** What Jupyter shows for anything that was thrown. */
export function cellErrorOf(thrown: unknown): CellError {
  if (thrown instanceof CellSyntaxError) return syntaxError(thrown, cells.at(-1)!);
  if (!(thrown instanceof Error)) {
    return plainError("Error", typeof thrown === "string" ? thrown : Deno.inspect(thrown));
  }
  const frames = String(thrown.stack).split("\n").filter((line) => FRAME.test(line));
  // Of the frames in Fieldbook and Deno, only the one that threw says anything.
  const shown = frames.filter((frame, i) => i === 0 || !isInternal(frame));
  if (shown.length > MOST_FRAMES_SHOWN) {
    shown.splice(MOST_FRAMES_SHOWN / 2, shown.length - MOST_FRAMES_SHOWN, "    …");
  }
  return plainError(String(thrown.name), String(thrown.message), shown.flatMap(frameLines));
}

function plainError(ename: string, evalue: string, lines: string[] = []): CellError {
  return { ename, evalue, traceback: [`${ename}: ${evalue}`, ...lines] };
}

function syntaxError({ message, line }: CellSyntaxError, cell: Cell): CellError {
  // An open bracket is noticed only at the end, which may be blank.
  const shown = Math.min(line, cell.source.trimEnd().split("\n").length);
  return plainError("SyntaxError", `${message} (line ${shown})`, [excerpt(cell, shown)]);
}

function isInternal(frame: string): boolean {
  return !CELL_PLACE.test(frame) &&
    (frame.includes(LIBRARY) || /[( ](ext:|node:|<anonymous>)/.test(frame));
}

function frameLines(frame: string): string[] {
  const [place, index, line] = CELL_PLACE.exec(frame) ?? [];
  const cell = cells[Number(index)];
  if (!place || !cell) return [frame];
  const name = cell === cells.at(-1) ? "this cell" : `cell [${cell.executionCount}]`;
  return [frame.replace(place, `${name}, line ${line}`), excerpt(cell, Number(line))];
}

function excerpt({ source }: Cell, line: number): string {
  return `${String(line).padStart(8)} | ${source.split("\n")[line - 1]?.trim() ?? ""}`;
}
