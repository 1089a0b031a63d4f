/** Formats and runs the lessons, and saves their outputs as stills. Arguments choose by name. */
import { join } from "node:path";
import { executeNotebook } from "../../modules/cli/run/notebook.ts";
import { writeFileAtomically } from "../../modules/formats/io/mod.ts";
import { formatted, LESSONS, NOTEBOOKS, readLesson, TEXT_KEY } from "./lessons.ts";

/** Sorted keys and lists of lines, as Jupyter writes them, so that saving there changes little. */
function asJupyterWrites(key: string, value: unknown): unknown {
  if (typeof value === "string") return TEXT_KEY.test(key) ? value.split(/(?<=\n)/) : value;
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1));
}

async function refresh(name: string): Promise<void> {
  const path = join(NOTEBOOKS, name);
  writeFileAtomically(path, await formatted(name));
  const { notebook, errors } = await executeNotebook(path, { output: "still" });
  if (errors.length > 0) throw new Error(`${name} is left as it was. ${errors.join("\n")}`);
  const cells = notebook.cells.map((cell) => ({ ...cell, source: cell.source.trimEnd() }));
  // The kernel would add its version to the metadata.
  const lesson = { ...readLesson(name), cells };
  const bytes = new TextEncoder().encode(`${JSON.stringify(lesson, asJupyterWrites, 1)}\n`);
  writeFileAtomically(path, bytes);
  console.log(`notebooks/${name}  ${Math.ceil(bytes.length / 1000)} KB`);
}

const chosen = LESSONS.filter((name) =>
  Deno.args.length === 0 || Deno.args.some((part) => name.includes(part))
);
if (chosen.length === 0) throw new Error(`No lesson has "${Deno.args.join('" or "')}" in its name`);
for (const name of chosen) await refresh(name);
