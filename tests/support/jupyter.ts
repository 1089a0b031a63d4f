/** Notebooks in the real kernel: through nbclient, or in JupyterLab under a browser. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { CACHE_FOLDER } from "../../modules/cli/installation.ts";
import { jupyterPython, localJupyter } from "../../modules/cli/jupyter_env.ts";

const MAIN = fileURLToPath(new URL("../../modules/cli/main.ts", import.meta.url));

export interface CellOutput {
  output_type: "stream" | "display_data" | "execute_result" | "error";
  data?: Record<string, string>;
  text?: string;
  evalue?: string;
}

/** A folder inside the checkout, where the kernel finds deno.json. It goes away after use. */
export function scratchFolder() {
  const parent = join(CACHE_FOLDER, "scratch");
  Deno.mkdirSync(parent, { recursive: true });
  const path = Deno.makeTempDirSync({ dir: parent });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export function notebookOf(cells: string[]) {
  return {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: "deno", display_name: "Deno", language: "typescript" } },
    cells: cells.map((source, i) => ({
      id: `cell-${i}`,
      cell_type: "code",
      metadata: {},
      execution_count: null,
      outputs: [] as CellOutput[],
      source,
    })),
  };
}

/** Runs a module of the lab's Python environment, such as nbconvert, and returns what it prints. */
export async function runJupyterTool(args: string[], cwd: string, env = {}): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(await jupyterPython(), {
    args,
    cwd,
    env: { ...localJupyter(), NO_COLOR: "1", ...env },
  }).output();
  assert(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

/**
 * Executes cells with stock nbclient and Deno's own kernel, as other front ends start it, into
 * `executed.ipynb`. Returns each cell's outputs. A cell that prints "interrupt me" is interrupted.
 */
export async function executeCells(cells: string[], folder: string, env = {}) {
  Deno.writeTextFileSync(join(folder, "executed.ipynb"), JSON.stringify(notebookOf(cells)));
  const program = `
import asyncio, json, sys, nbclient, nbformat

class Client(nbclient.NotebookClient):
    def create_kernel_manager(self):
        manager = super().create_kernel_manager()
        manager.kernel_spec.argv = [sys.argv[1], "jupyter", "--quiet", "--kernel", "--conn", "{connection_file}"]
        return manager

    def process_message(self, message, cell, index):
        if "interrupt me" in message["content"].get("text", ""):
            asyncio.ensure_future(self.km.interrupt_kernel())
        return super().process_message(message, cell, index)

notebook = nbformat.read("executed.ipynb", 4)
# On a busy machine, nbclient itself needs more than its 4 s to read a long output.
Client(notebook, allow_errors=True, iopub_timeout=120).execute()
nbformat.write(notebook, "executed.ipynb")
print(json.dumps([cell.outputs for cell in notebook.cells]))`;
  return JSON.parse(
    await runJupyterTool(["-c", program, Deno.execPath()], folder, env),
  ) as CellOutput[][];
}

/** Starts the `lab` command on `folder`, with settings of its own. `main` is the command's file. */
export async function startLab(folder: string, { main = MAIN, env = {} } = {}) {
  const token = crypto.randomUUID();
  const settings = join(folder, "settings");
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { port } = listener.addr;
  listener.close();
  await jupyterPython();
  const child = new Deno.Command(Deno.execPath(), {
    args: [
      ...["run", "-A", main, "lab", folder, "--no-browser", `--port=${port}`],
      `--IdentityProvider.token=${token}`,
      `--LabApp.user_settings_dir=${settings}`,
      `--LabApp.workspaces_dir=${join(folder, "workspaces")}`,
      "--LabApp.expose_app_in_browser=True",
      "--JupyterNotebookApp.expose_app_in_browser=True",
      "--log-level=ERROR",
    ],
    env,
    stdin: "null",
  }).spawn();
  const origin = `http://127.0.0.1:${port}`;
  const answers = () => fetch(`${origin}/api`).then((reply) => reply.text(), () => "");
  await until(answers, "JupyterLab to start", 120);
  return {
    url: (path: string) => `${origin}/${path}?token=${token}`,
    async [Symbol.asyncDispose]() {
      child.kill("SIGTERM");
      await child.status;
    },
  };
}

/** Polls until `condition` gives something true, and returns that. */
export async function until<T>(condition: () => T | Promise<T>, what: string, seconds = 60) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end;) {
    const result = await condition();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  assert.fail(`Waited ${seconds} s in vain for ${what}`);
}

/** A notebook that is open in JupyterLab, or in Notebook 7. */
export class OpenNotebook {
  private constructor(readonly page: Page) {}

  static async at(url: string, page: Page) {
    const notebook = new OpenNotebook(page);
    notebook.page.setDefaultTimeout(60_000);
    await notebook.page.goto(url);
    await notebook.page.locator(".jp-Notebook .jp-Cell").first().waitFor();
    await notebook.#kernelIdle();
    return notebook;
  }

  /** Evaluates code in the page, with `panel` standing for the notebook's widget. */
  inApp(code: string) {
    return this.page.evaluate(`(async (app, panel) => { ${code} })(
      window.jupyterapp, window.jupyterapp?.shell.currentWidget)`);
  }

  /** Runs one cell, waits for it, and scrolls to its output. */
  async run(index: number) {
    await this.inApp(`panel.content.activeCellIndex = ${index};
      await app.commands.execute("notebook:run-cell")`);
    return await this.output(index);
  }

  /** Scrolls to a cell, and gives the area of its outputs. */
  async output(index: number) {
    await this.inApp(`await panel.content.scrollToItem(${index}, "end")`);
    return this.page.locator(`.jp-Cell[data-windowed-list-index="${index}"] .jp-OutputArea`);
  }

  async restartKernel() {
    await this.inApp("await panel.sessionContext.restartKernel()");
    await this.#kernelIdle();
  }

  #kernelIdle() {
    const status = `return panel?.sessionContext?.session?.kernel?.status === "idle"`;
    return until(() => this.inApp(status), "the kernel");
  }
}
