import { existsSync } from "node:fs";
import { join } from "node:path";
import { viewerScript } from "../display/wire/viewer_bundle.ts";
import { writeFileAtomically } from "../formats/io/mod.ts";
import { messageOf } from "../network/errors.ts";
import { type StandIn, standInFor } from "./imports.ts";
import { CACHE_FOLDER, dataFile, IS_CHECKOUT, manifestFile, moduleURL } from "./installation.ts";
import { jupyterPython, localJupyter } from "./jupyter_env.ts";
import { writeLabSettings } from "./lab_settings.ts";
import { CommandError, expectPath, outputOf, runStep, supervise } from "./process.ts";

const BRIDGE = "modules/cli/language/bridge";

/** From the folder of the lessons, or from the checkout. */
const FIRST_LESSON = ["01_getting_started.ipynb", "notebooks/01_getting_started.ipynb"];

/** Opens JupyterLab on `path`, and resolves to its exit code. `jupyterArgs` go to Jupyter. */
export async function lab(path: string, jupyterArgs: string[]): Promise<number> {
  expectPath(path, "folder");
  const folder = Deno.realPathSync(path);
  const standIn = await standInFor(folder);
  const [command, ...args] = await labCommand();
  // JupyterLab's own scripts are CommonJS, whatever a package.json further up says.
  writeFileAtomically(join(CACHE_FOLDER, "python", "package.json"), `{ "type": "commonjs" }\n`);
  await prepareLibrary(folder, standIn);
  const jupyter = localJupyter();
  writeLabSettings(jupyter.JUPYTER_CONFIG_DIR);
  const lesson = FIRST_LESSON.find((name) => existsSync(join(folder, name)));
  const { code } = await supervise(command, {
    args: [
      ...args,
      `--ServerApp.root_dir=${folder}`,
      `--config=${dataFile("lab_config.py")}`,
      ...jupyterArgs,
    ],
    env: {
      ...jupyter,
      DENO_NO_UPDATE_CHECK: "1",
      FIELDBOOK_MIRROR: standIn?.mirror ?? "",
      FIELDBOOK_LANGUAGE_SERVER: JSON.stringify(languageServerCommand()),
      FIELDBOOK_FIRST_PAGE: lesson ? `/lab/tree/${lesson}` : "/lab",
    },
  });
  return code;
}

function languageServerCommand(): string[] {
  const config = IS_CHECKOUT ? ["--config", manifestFile()] : ["--no-config"];
  return [Deno.execPath(), "run", "--allow-all", ...config, moduleURL(BRIDGE)];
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
  await Promise.all(["scene", "slices", "images", "panel"].map((entry) => viewerScript(entry)))
    .catch((error) => console.error(`Warning: ${messageOf(error)}`));
}
