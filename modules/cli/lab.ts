import { resolve } from "node:path";
import { jupyterPython, localJupyter } from "./jupyter_env.ts";
import { CommandError, outputOf } from "./process.ts";

/** Opens JupyterLab on `folder`, and resolves to its exit code. `jupyterArgs` go to Jupyter. */
export async function lab(folder: string, jupyterArgs: string[] = []): Promise<number> {
  const [command, ...args] = await labCommand();
  const child = new Deno.Command(command, {
    args: [
      ...args,
      `--ServerApp.root_dir=${resolve(folder)}`,
      "--ServerApp.ip=127.0.0.1",
      "--MappingKernelManager.default_kernel_name=deno",
      // Outputs carry their geometry, and Jupyter's own limit of 1 MB a second would drop some.
      "--ZMQChannelsWebsocketConnection.iopub_data_rate_limit=1e9",
      // Containers often have no other user, and Jupyter would refuse to start.
      ...Deno.uid() === 0 ? ["--allow-root"] : [],
      ...jupyterArgs,
    ],
    env: localJupyter(),
  }).spawn();
  // Ctrl+C reaches Jupyter by itself, which then asks whether to stop.
  const handlers: [Deno.Signal, () => void][] = [["SIGINT", () => {}]];
  if (Deno.build.os !== "windows") handlers.push(["SIGTERM", () => child.kill("SIGTERM")]);
  for (const handler of handlers) Deno.addSignalListener(...handler);
  const { code } = await child.status;
  for (const handler of handlers) Deno.removeSignalListener(...handler);
  return code;
}

async function labCommand(): Promise<string[]> {
  try {
    return [await jupyterPython(), "-m", "jupyterlab"];
  } catch (error) {
    const version = error instanceof CommandError &&
      await outputOf("jupyter", ["lab", "--version"]);
    if (!version) throw error;
    console.error(`${error.message}\nUsing JupyterLab ${version.trim()} from PATH instead.`);
    return ["jupyter", "lab"];
  }
}
