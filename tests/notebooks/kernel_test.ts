import assert from "node:assert/strict";
import { join } from "node:path";
import { executeNotebook } from "../../modules/cli/run/notebook.ts";
import type { Cell } from "../../modules/cli/run/notebook_file.ts";
import { notebookOf } from "../support/jupyter.ts";
import {
  codeCells,
  folderWithHelpers,
  hasTag,
  LESSONS,
  printedBy,
  readLesson,
  solutionOf,
} from "./lessons.ts";

/** What each of the cells prints, in one kernel. */
async function run(sources: string[]): Promise<string[]> {
  using folder = folderWithHelpers();
  const path = join(folder.path, "lesson.ipynb");
  Deno.writeTextFileSync(path, JSON.stringify(notebookOf(sources)));
  const { notebook, errors, record } = await executeNotebook(path, { output: "still" });
  assert.deepEqual([...errors, ...record.failures], []);
  return notebook.cells.map(printedBy);
}

function assertAsSaved(printed: string, cell: Cell): void {
  const saved = printedBy(cell);
  if (printed === saved) return;
  assert.fail(
    `This cell:\n${cell.source}\n\nprinted:\n${printed}\nbut the lesson has:\n${saved}\n` +
      "If that is right, run `deno task lessons`, and check the lesson's text against it.",
  );
}

for (const name of LESSONS) {
  Deno.test(`${name} runs in the kernel`, async (t) => {
    const lesson = readLesson(name), cells = codeCells(lesson);
    const sources = cells.map(({ source }) => source);
    const check = cells.findIndex((cell) => hasTag(cell, "check"));
    const printed = await run([...sources, solutionOf(lesson), sources[check], ...sources]);

    await t.step("it prints what is saved in it", () => {
      cells.forEach((cell, i) => assertAsSaved(printed[i], cell));
    });
    await t.step("the starter gets a hint, and the solution passes", () => {
      assert.match(printed[check], /^Not yet\. (?!The code stopped)/m);
      assert.match(printed[cells.length + 1], /^Solved\. /);
    });
    await t.step("a second run in the same kernel prints the same", () => {
      const again = printed.slice(-cells.length);
      cells.forEach((cell, i) => hasTag(cell, "first-run") || assertAsSaved(again[i], cell));
    });
  });
}
