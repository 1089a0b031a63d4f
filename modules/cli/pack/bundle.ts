/** The package's JavaScript: the library, the command and all their dependencies. @module */
import { basename, dirname, join, relative } from "node:path";
import { slashed } from "../../report/provenance/paths.ts";
import { temporaryFolder } from "../process.ts";
import { filesIn, runDeno, writeText } from "./files.ts";
import { noticesOf } from "./notices.ts";
import { OUTSIDE, stageSources } from "./sources.ts";

/** As deep as installation.ts, which finds the root from its own address. */
const BUNDLE = "modules/bundle";

/** As in a checkout, an old Deno stops at this file, whose name gives the reason. */
const VERSION_GUARD = "needs_deno_2.9_or_later.js";

/** What is loaded by its address, each with its first line. */
const ENTRIES: Record<string, string> = {
  "mod": `// @ts-self-types="./mod.d.ts"\nimport "./${VERSION_GUARD}";\n`,
  "modules/cli/main":
    `#!/usr/bin/env -S deno run --allow-all --no-config\nimport "../../${VERSION_GUARD}";\n`,
  "modules/cli/kernel/agent": "",
  "modules/cli/language/bridge": "",
  "modules/cli/run/preload": "",
  "modules/cli/run/session": "",
};

const CREATE_REQUIRE = /import ?\{ ?createRequire as ([\w$]+) ?\} ?from ?"node:module";/g;
/**
 * Not the global `process`, which a notebook's `const` of that name would hide. Every file read
 * needs these two modules. Loaded through imports, they run no waiting promise job.
 */
const BUILT_IN_REQUIRE = `import defer * as $1_path from "node:path";
import defer * as $1_process from "node:process";
const $1 = () => (name) => {
  const { getBuiltinModule } = $1_process;
  return name === "node:path" ? $1_path.default : getBuiltinModule(name);
};`;

export async function writeBundle(dist: string): Promise<void> {
  using stage = temporaryFolder();
  const folder = join(dist, BUNDLE);
  await stageSources(stage.path, folder);
  const entries = Object.keys(ENTRIES).map((entry) => writeEntry(entry, stage.path, dist));
  const options = ["--quiet", "--minify", "--code-splitting", `--external=*${OUTSIDE}`];
  await runDeno(["bundle", ...options, "--outdir", folder, ...entries], stage.path);
  for (const file of filesIn(folder, "*.js").filter((file) => !file.endsWith(OUTSIDE))) {
    const code = Deno.readTextFileSync(join(folder, file));
    writeText(join(folder, file), inASCII(withoutCommonJS(code)));
  }
  writeText(join(dist, VERSION_GUARD), 'import defer * as path from "node:path";\n');
  writeText(join(dist, "THIRD_PARTY_NOTICES.txt"), noticesOf(stage.path));
}

/** Gives the bundler an entry that lands beside the chunks, and leads there from the usual place. */
function writeEntry(entry: string, stage: string, dist: string): string {
  const name = `${basename(entry)}.js`;
  writeText(join(stage, "entries", name), `export * from "../${entry}.ts";`);
  const address = slashed(relative(dirname(entry), `${BUNDLE}/${name}`));
  writeText(join(dist, `${entry}.js`), `${ENTRIES[entry]}export * from "./${address}";\n`);
  return `entries/${name}`;
}

/** The bundle and its libraries `require` only built-in modules, and `node:module` is slow to load. */
function withoutCommonJS(code: string): string {
  return code
    .replace(CREATE_REQUIRE, BUILT_IN_REQUIRE)
    .replace(/\b__dirname\b/g, "import.meta.dirname");
}

/** The bundler escapes all but regular expressions, and one wide character slows a file's loading. */
function inASCII(code: string): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return code.replace(/[\u0080-\uffff]/g, escaped);
}
