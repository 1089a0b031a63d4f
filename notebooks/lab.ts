/** Opens the reader's copy of the lessons in JupyterLab. Arguments go to Jupyter. @module */
import { fileURLToPath } from "node:url";
import { moduleURL } from "../modules/cli/installation.ts";
import { supervise } from "../modules/cli/process.ts";
import { copyLessons } from "./copies.ts";

const folder = fileURLToPath(new URL("../my_lessons", import.meta.url));
const outdated = copyLessons(import.meta.dirname!, folder);
console.error(`Your copy of the lessons is in ${folder}. Git ignores it.`);
if (outdated.length > 0) {
  console.error(
    `notebooks/ has newer versions of ${outdated.join(", ")}. Yours are kept as you left them; ` +
      "rename or delete one to get the new version.",
  );
}

const args = ["run", "-A", moduleURL("modules/cli/main"), "lab", folder, ...Deno.args];
Deno.exit((await supervise(Deno.execPath(), { args })).code);
