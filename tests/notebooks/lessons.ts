/** The committed lessons, and the parts of them that the tests look at. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Cell, Notebook } from "../../modules/cli/run/notebook_file.ts";
import { copyLessons } from "../../notebooks/copies.ts";
import { scratchFolder } from "../support/jupyter.ts";

export const NOTEBOOKS = fileURLToPath(new URL("../../notebooks/", import.meta.url));

const FILES = [...Deno.readDirSync(NOTEBOOKS)].map(({ name }) => name).sort();

export const LESSONS = FILES.filter((name) => /^\d\d_.*\.ipynb$/.test(name));

/** Jupyter stores a text as a list of lines. In a lesson, these keys hold the texts. */
export const TEXT_KEY = /^(source|text|text\/.*|image\/svg\+xml)$/;

/** A lesson with its saved outputs, and each text as one string. */
export function readLesson(name: string): Notebook {
  return JSON.parse(
    Deno.readTextFileSync(join(NOTEBOOKS, name)),
    (key, value) => TEXT_KEY.test(key) && Array.isArray(value) ? value.join("") : value,
  );
}

/**
 * A lesson's file after `deno fmt`. The lessons are left out of `deno fmt --check`, which wants a
 * line break at the end of each cell; JupyterLab would show that as an empty line.
 */
export async function formatted(name: string): Promise<string> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--ext=ipynb", "-"],
    cwd: NOTEBOOKS,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const file = await Deno.open(join(NOTEBOOKS, name));
  const [{ success, stdout }] = await Promise.all([
    child.output(),
    file.readable.pipeTo(child.stdin),
  ]);
  if (!success) throw new Error(`${name} cannot be formatted`);
  return new TextDecoder().decode(stdout);
}

export const codeCells = ({ cells }: Notebook) => cells.filter((cell) => cell.cell_type === "code");

export const hasTag = (cell: Cell, tag: string) => cell.metadata.tags?.includes(tag) ?? false;

/** The code that is folded away below the exercise. */
export function solutionOf({ cells }: Notebook): string {
  const folded = /<details>\s*<summary>Solution<\/summary>.*?```ts\n(.*?)```\s*<\/details>/s;
  const [solution] = cells.flatMap(({ source }) => folded.exec(source)?.[1] ?? []);
  if (!solution) throw new Error("The lesson has no solution");
  return solution;
}

/** What a cell printed, with the kinds and the plain text of each thing that it showed. */
export function printedBy({ outputs = [] }: Cell): string {
  return outputs.map((output) => {
    if (output.output_type === "stream") return output.text;
    if (output.output_type === "error") return `${output.ename}: ${output.evalue}\n`;
    return `[${Object.keys(output.data).sort()}] ${output.data["text/plain"]}\n`;
  }).join("");
}

/** A scratch folder with the lessons, as `deno task lab` copies them. */
export function folderWithHelpers() {
  const folder = scratchFolder();
  copyLessons(NOTEBOOKS, folder.path);
  return folder;
}
