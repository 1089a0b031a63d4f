/** The package's JavaScript: the library, the command and all their dependencies. @module */
import { basename, dirname, join, relative } from "node:path";
import { temporaryFolder } from "../process.ts";
import { filesIn, runDeno, slashed, writeText } from "./files.ts";
import { noticesOf } from "./notices.ts";
import { stageSources, TEXT_SUFFIX } from "./sources.ts";

/** As deep as installation.ts, which finds the root from its own address. */
const BUNDLE = "modules/bundle";

/** What is loaded by its address. A file in its usual place leads to the bundle. */
const ENTRIES: Record<string, string> = {
  "mod": "",
  "modules/cli/main": "#!/usr/bin/env -S deno run --allow-all --no-config\n",
  "modules/cli/run/preload": "",
  "modules/cli/run/session": "",
};

const CREATE_REQUIRE = /^import \{ createRequire as (\w+) \} from "node:module";$/m;

export async function writeBundle(dist: string): Promise<void> {
  using stage = temporaryFolder();
  const folder = join(dist, BUNDLE);
  await stageSources(stage.path, folder);
  const entries = Object.keys(ENTRIES).map((entry) => {
    const flat = `entries/${basename(entry)}.js`;
    writeText(join(stage.path, flat), `export * from "../${entry}.ts";`);
    const address = slashed(relative(dirname(entry), `${BUNDLE}/${basename(flat)}`));
    const types = entry === "mod" ? '// @ts-self-types="./mod.d.ts"\n' : "";
    writeText(
      join(dist, `${entry}.js`),
      `${ENTRIES[entry]}${types}export * from "./${address}";\n`,
    );
    return flat;
  });
  const options = ["--quiet", "--code-splitting", `--external=*${TEXT_SUFFIX}`];
  await runDeno(["bundle", ...options, "--outdir", folder, ...entries], stage.path);
  for (const file of filesIn(folder, "*.js").filter((file) => !file.endsWith(TEXT_SUFFIX))) {
    writeText(join(folder, file), withoutCommonJS(Deno.readTextFileSync(join(folder, file))));
  }
  writeText(join(dist, "THIRD_PARTY_NOTICES.txt"), noticesOf(stage.path));
}

/** Only built-in modules are still `require`d, and `node:module` is slow to load. */
function withoutCommonJS(code: string): string {
  return code
    .replace(CREATE_REQUIRE, "const $1 = () => (name) => process.getBuiltinModule(name);")
    .replace(/\b__dirname\b/g, "import.meta.dirname");
}
