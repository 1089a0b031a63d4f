/** Jupyter's notebook format, version 4, with each text as one string. @module */
import type { Bundle } from "../../display/output.ts";
import { decodeText, FormatError, readFileBytes } from "../../formats/io/mod.ts";
import { messageOf } from "../../network/errors.ts";

export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

export type CellOutput =
  | { output_type: "stream"; name: "stdout" | "stderr"; text: string }
  | { output_type: "display_data" | "execute_result"; data: Bundle }
  | { output_type: "error" } & CellError;

export interface Cell {
  cell_type: "code" | "markdown" | "raw";
  source: string;
  metadata: { tags?: string[] };
  outputs?: CellOutput[];
  execution_count?: number | null;
  attachments?: Record<string, Record<string, string | string[]>>;
}

export interface Notebook {
  nbformat: number;
  metadata: { kernelspec?: { language?: string } };
  cells: Cell[];
}

/** The notebook without the outputs of earlier runs. */
export function readNotebook(file: string): Notebook {
  const text = decodeText(readFileBytes(file));
  let notebook: Notebook;
  try {
    notebook = JSON.parse(text);
  } catch (error) {
    throw new FormatError(`This is no notebook: ${messageOf(error)}`, { file });
  }
  const isCell = (cell?: Cell): boolean => Boolean(cell?.cell_type) && cell?.source !== undefined;
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells) || !notebook.cells.every(isCell)) {
    throw new FormatError("This is no notebook of Jupyter's format 4", { file });
  }
  const language = notebook.metadata?.kernelspec?.language ?? "typescript";
  if (!/^(type|java)script$/i.test(language)) {
    throw new FormatError(`The notebook is written in ${language}, not TypeScript`, { file });
  }
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    metadata: cell.metadata ?? {},
    source: [cell.source].flat().join(""),
    ...cell.cell_type === "code" && { outputs: [], execution_count: null },
  }));
  return { ...notebook, metadata: notebook.metadata ?? {}, cells };
}
