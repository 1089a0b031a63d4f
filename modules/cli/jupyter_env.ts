import { delimiter, join } from "node:path";
import { writeFileAtomically } from "../formats/io/mod.ts";
import { CACHE_FOLDER, dataFile, moduleURL } from "./installation.ts";
import { ensurePython } from "./python_env.ts";

/** The interpreter of the environment with pinned JupyterLab, nbclient and plotly's renderer. */
export async function jupyterPython(): Promise<string> {
  return await ensurePython({
    folder: join(CACHE_FOLDER, "python", "lab"),
    requirements: await Deno.readTextFile(dataFile("lab_requirements.txt")),
    purpose: "JupyterLab",
  });
}

/**
 * Registers this Deno as a kernel below `folder`, and returns the environment variables that make
 * Jupyter use that folder for everything it reads and writes, in place of the user's own.
 */
export function localJupyter(folder = join(CACHE_FOLDER, "jupyter")): Record<string, string> {
  const data = join(folder, "data");
  const kernel = join(data, "kernels", "deno");
  Deno.mkdirSync(kernel, { recursive: true });
  const spec = {
    // Jupyter puts its own interpreter in place of "python".
    argv: [
      ...["python", "-B", "-E", dataFile("kernel/relay.py"), "{connection_file}"],
      ...[Deno.execPath(), moduleURL("modules/cli/kernel/agent")],
    ],
    display_name: "Deno",
    language: "typescript",
    interrupt_mode: "message",
  };
  writeFileAtomically(join(kernel, "kernel.json"), JSON.stringify(spec, null, 2));
  return {
    JUPYTER_PATH: [data, Deno.env.get("JUPYTER_PATH")].filter(Boolean).join(delimiter),
    JUPYTER_DATA_DIR: data,
    JUPYTER_CONFIG_DIR: join(folder, "config"),
    JUPYTER_RUNTIME_DIR: join(folder, "runtime"),
    JUPYTERLAB_SETTINGS_DIR: join(folder, "settings"),
    JUPYTERLAB_WORKSPACES_DIR: join(folder, "workspaces"),
  };
}
