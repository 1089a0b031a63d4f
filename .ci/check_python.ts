/** Runs ruff on all Python files, and mypy on those of the library. */
import { join } from "node:path";
import { CACHE_FOLDER } from "../modules/cli/installation.ts";
import { jupyterPython } from "../modules/cli/jupyter_env.ts";
import { CHECKOUT, filesIn } from "../modules/cli/pack/files.ts";
import { runStep } from "../modules/cli/process.ts";
import { ensurePython } from "../modules/cli/python_env.ts";

/** These were released without annotations. */
const EXEMPT: string[] = [
  "modules/cli/execute_notebook.py",
  "modules/cli/lab_config.py",
  "tests/formats/image/other_tools.py",
];

const files: string[] = filesIn(CHECKOUT, "{modules,notebooks,tests}/**/*.py")
  .filter((file) => !EXEMPT.includes(file));
const source: string[] = files.filter((file) => !file.startsWith("tests/"));

const python: string = await ensurePython({
  folder: join(CACHE_FOLDER, "python", "checks"),
  requirements: await Deno.readTextFile(new URL("requirements.txt", import.meta.url)),
  purpose: "ruff and mypy",
});
const RUFF: string[] = ["--isolated", "--no-cache", "--line-length=100", ...files];
const steps: string[][] = [["ruff", "check", ...RUFF], ["ruff", "format", "--check", ...RUFF]];
if (source.length > 0) {
  const cache = `--cache-dir=${join(CACHE_FOLDER, "mypy")}`;
  steps.push([
    "mypy",
    "--strict",
    cache,
    `--python-executable=${await jupyterPython()}`,
    ...source,
  ]);
}
for (const step of steps) {
  if (!await runStep(python, ["-m", ...step], CHECKOUT)) Deno.exitCode = 1;
}
