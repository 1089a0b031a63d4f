import { join } from "node:path";
import { viewerScript } from "../display/wire/viewer_bundle.ts";
import { writeFileAtomically } from "../formats/io/mod.ts";
import { messageOf } from "../network/errors.ts";
import { type StandIn, standInFor } from "./imports.ts";
import { CACHE_FOLDER, dataFile, IS_CHECKOUT, moduleURL } from "./installation.ts";
import { jupyterPython, localJupyter } from "./jupyter_env.ts";
import { CommandError, expectPath, outputOf, runStep, supervise } from "./process.ts";

/** Opens JupyterLab on `path`, and resolves to its exit code. `jupyterArgs` go to Jupyter. */
export async function lab(path: string, jupyterArgs: string[]): Promise<number> {
  expectPath(path, "folder");
  const folder = Deno.realPathSync(path);
  const standIn = await standInFor(folder);
  const [command, ...args] = await labCommand();
  // JupyterLab's own scripts are CommonJS, whatever a package.json further up says.
  writeFileAtomically(join(CACHE_FOLDER, "python", "package.json"), `{ "type": "commonjs" }\n`);
  await prepareLibrary(folder, standIn);
  const { code } = await supervise(command, {
    args: [
      ...args,
      `--ServerApp.root_dir=${folder}`,
      `--config=${dataFile("lab_config.py")}`,
      ...jupyterArgs,
    ],
    env: { ...localJupyter(), ...standIn && { FIELDBOOK_MIRROR: standIn.mirror } },
  });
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

/** Downloads, compiles and bundles now, with progress, what the first cell would wait for. */
async function prepareLibrary(folder: string, standIn?: StandIn): Promise<void> {
  console.error("Preparing the library and its viewer…");
  const config = standIn ? ["--config", standIn.config] : [];
  await runStep(Deno.execPath(), ["cache", ...config, moduleURL("mod")], folder);
  if (!IS_CHECKOUT) return;
  await Promise.all(["scene", "slices", "panel"].map((entry) => viewerScript(entry)))
    .catch((error) => console.error(`Warning: ${messageOf(error)}`));
}
