import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createContext, save } from "fieldbook";
import { Project } from "../../cli/support.ts";
import { copyOfCheckout, install, run } from "../../package/support.ts";
import { probed } from "../images/peak_memory.ts";
import { type Contender, type Jobs, race, type Row } from "../race.ts";

const inNewProcess = (script: URL, ...args: string[]): Contender => ({
  run: () => probed(script, ...args),
  answer() {},
});

/** Times a script with the package that is installed in `project`, and with three.js. */
async function startUp(
  job: string,
  name: string,
  project: Project,
  ...args: string[]
): Promise<Row> {
  const script = new URL(name, import.meta.url), copy = pathToFileURL(join(project.path, name));
  Deno.copyFileSync(script, copy);
  const [ours, theirs] = await race([
    inNewProcess(copy, "fieldbook", ...args),
    inNewProcess(script, "three", ...args),
  ], 21);
  return { job, ours, peer: "three.js", theirs };
}

export const JOBS: Jobs = {
  async import() {
    using source = copyOfCheckout(), project = new Project();
    await install(project, (await run(source, ["deno", "task", "pack"])).trim());
    const cube = join(project.path, "cube.stl");
    save(createContext().addModule("WEMInitialize").field("outWEM").object(), cube);
    return [
      { ...await startUp('`import "fieldbook"`', "probe_import.ts", project), must: 0.5, aim: 1 },
      await startUp("Import to first ray", "probe_first_ray.ts", project, cube),
    ];
  },
};
