import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFileAtomically } from "../formats/io/mod.ts";
import { ensurePython } from "./python_env.ts";

/** Where set-up keeps what it installs. */
export const CACHE_FOLDER: string = fileURLToPath(new URL("../../.cache", import.meta.url));

/** The interpreter of the environment with pinned JupyterLab, nbclient and plotly's renderer. */
export async function jupyterPython(): Promise<string> {
  return await ensurePython({
    folder: join(CACHE_FOLDER, "python", "lab"),
    requirements: await Deno.readTextFile(new URL("./lab_requirements.txt", import.meta.url)),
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
    argv: [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"],
    display_name: "Deno",
    language: "typescript",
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
