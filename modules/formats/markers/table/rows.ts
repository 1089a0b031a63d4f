import { FormatError, LIMITS } from "../../io/mod.ts";

/** A space stands for any run of spaces and tabs. */
export type Separator = "\t" | ";" | "," | "|" | " ";

/** In the order of preference where several fit a file equally well. */
export const SEPARATORS: readonly Separator[] = ["\t", ";", ",", "|", " "];

export interface Row {
  /** Without the empty ones at the end, so never empty itself. */
  cells: string[];
  line: number;
  /** Where the row starts in the text. */
  start: number;
}

/**
 * The rows that hold anything. Quoted cells are taken as they are and others are trimmed, a
 * difference that CSV libraries do not report.
 */
export function* rowsOf(text: string, separator: Separator): Generator<Row> {
  const cell = cellPattern(separator);
  for (let at = 0, line = 1; at < text.length; line++) {
    const row: Row = { cells: [], line, start: at };
    const comment = text[at] === "#";
    for (let ended = false; !ended;) {
      cell.lastIndex = at;
      const [whole, quoted, plain, end] = cell.exec(text)!;
      if (!comment && plain?.[0] === '"' && !plain.includes('"', 1)) {
        throw new FormatError("A quotation mark is never closed", { line });
      }
      if (row.cells.push(quoted?.replaceAll('""', '"') ?? plain.trim()) > LIMITS.columns) {
        throw new FormatError(`A row has more cells than the limit of ${LIMITS.columns}`, { line });
      }
      if (quoted?.includes("\n")) line += quoted.split("\n").length - 1;
      at += whole.length;
      ended = end === "\n" || end === "";
    }
    while (row.cells.at(-1) === "") row.cells.pop();
    if (row.cells.length > 0) yield row;
  }
}

function cellPattern(separator: Separator): RegExp {
  const padding = separator === "\t" ? " *" : "[ \\t]*";
  const stops = separator === " " ? " \\t" : separator;
  const end = `[${stops}\\n]|$`;
  const after = separator === " " ? "" : padding;
  return new RegExp(`${padding}(?:"([^"]*(?:""[^"]*)*)"${after}|([^${stops}\\n]*))(${end})`, "y");
}
