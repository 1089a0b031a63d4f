import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { standInFor } from "../imports.ts";
import { dataFile, moduleURL } from "../installation.ts";
import { jupyterPython, localJupyter } from "../jupyter_env.ts";
import { CommandError, EXIT, supervise, temporaryFolder } from "../process.ts";
import { type CellError, type Notebook, readNotebook } from "./notebook_file.ts";
import { recordOfNothing, type RunRecord, type RunRequest } from "./record.ts";

export interface NotebookOptions extends Partial<Pick<RunRequest, "set" | "arg">> {
  /** `offline` views turn in a browser; `still` ones are pictures. Neither has a link. */
  output: "offline" | "still";
  /** Passes printed lines on as they come. */
  echo?: boolean;
}

export interface ExecutedNotebook {
  notebook: Notebook;
  /** The error at which the run stopped. A cell tagged `raises-exception` does not stop it. */
  errors: string[];
  record: RunRecord;
}

/** Executes a notebook in its own folder, through nbclient, and leaves the file as it is. */
export async function executeNotebook(
  path: string,
  { output, set = [], arg = [], echo = false }: NotebookOptions,
): Promise<ExecutedNotebook> {
  const notebook = readNotebook(path);
  const run = { source: Deno.realPathSync(path), set, arg };
  const home = dirname(run.source);
  using folder = temporaryFolder();
  const [requestFile, answerFile, recordFile] = ["request", "answer", "record"]
    .map((name) => join(folder.path, `${name}.json`));
  const request = {
    notebook,
    echo,
    folder: home,
    ...sessionCode(run, recordFile),
  };
  Deno.writeTextFileSync(requestFile, JSON.stringify(request));
  const { success, interrupted } = await supervise(await jupyterPython(), {
    // -I keeps the user's Python settings and files out of the driver.
    args: ["-I", "-X", "utf8", dataFile("execute_notebook.py"), requestFile],
    env: {
      ...localJupyter(),
      FIELDBOOK_MIRROR: (await standInFor(home))?.mirror ?? "",
      FIELDBOOK_OUTPUT: output,
      NO_COLOR: "1",
    },
    stdin: "null",
  });
  if (interrupted) throw new CommandError("Interrupted", EXIT.interrupted);
  if (!success) throw new CommandError("nbclient could not run the kernel", EXIT.setUp);
  const answer = JSON.parse(Deno.readTextFileSync(answerFile));
  return {
    notebook: answer.notebook,
    errors: answer.error ? [errorText(answer.error)] : [],
    record: existsSync(recordFile)
      ? JSON.parse(Deno.readTextFileSync(recordFile))
      : await recordOfNothing(run),
  };
}

/** What the kernel runs around the notebook's cells. It declares no name. */
function sessionCode(run: RunRequest, recordFile: string): Record<string, string> {
  const quote = JSON.stringify;
  const session = `(await import(${quote(moduleURL("modules/cli/run/session"))}))`;
  const save = (call: string): string =>
    `Deno.writeTextFileSync(${quote(recordFile)}, JSON.stringify(${session}.${call}()))`;
  return {
    before: `${session}.begin(${quote(run)})`,
    after: save("finish"),
    afterError: save("abandon"),
  };
}

function errorText({ cell, ename, evalue }: CellError & { cell?: number }): string {
  return `${cell ? `Cell ${cell}: ` : ""}${ename}: ${evalue}`;
}
