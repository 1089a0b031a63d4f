/** Bundles a browser script in a checkout, and keeps it until one of its sources changes. */
import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFileAtomically } from "../../formats/io/mod.ts";

const ROOT = new URL("../../../", import.meta.url);
const TYPE_IMPORT = /^(?:import|export) type \{[^}]*\} from .*/gm;
const RELATIVE_IMPORT = /(?:from|import)\s*\(?"(\.\.?\/[^"]+\.ts)"/g;

export async function buildScript(entry: string): Promise<string> {
  const url = new URL(
    entry.startsWith("file:") ? entry : `modules/viewer/entries/${entry}.ts`,
    ROOT,
  );
  const folder = fileURLToPath(new URL(`.cache/viewer/${basename(url.pathname, ".ts")}`, ROOT));
  const hash = await hashOfSources(url);
  const path = join(folder, `${hash}.js`);
  const cached = await Deno.readTextFile(path).catch(() => "");
  if (cached) return cached;
  // By this name, copies of one script on a page recognise each other.
  const script = `((FIELDBOOK_BUILD)=>{${await bundle(url)}})("${hash}");`;
  // A checkout that cannot be written to still works; it only builds again next time.
  await store(folder, path, script).catch(() => {});
  return script;
}

/** Covers the entry, all that it imports from the project, and the pinned libraries. */
async function hashOfSources(entry: URL): Promise<string> {
  const hash = createHash("sha256").update(Deno.version.deno);
  const { imports } = JSON.parse(await Deno.readTextFile(new URL("deno.json", ROOT)));
  hash.update(JSON.stringify(imports));
  const files = new Set([entry.href]);
  for (const file of files) {
    const source = await Deno.readTextFile(new URL(file));
    hash.update(source);
    for (const [, path] of source.replace(TYPE_IMPORT, "").matchAll(RELATIVE_IMPORT)) {
      files.add(new URL(path, file).href);
    }
  }
  return hash.digest("hex").slice(0, 16);
}

async function bundle(entry: URL): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", "--minify", "--format=iife", "--platform=browser", entry.href],
    cwd: ROOT,
    env: { NO_COLOR: "1" },
    stdin: "null",
  }).output();
  const decoder = new TextDecoder();
  if (success) return decoder.decode(stdout);
  throw new Error(`Could not build the viewer from ${entry}: ${decoder.decode(stderr).trim()}`);
}

/** The write is atomic, so processes that build at once never read half a script. */
async function store(folder: string, path: string, script: string): Promise<void> {
  writeFileAtomically(path, script);
  for await (const { name } of Deno.readDir(folder)) {
    if (name.endsWith(".js") && name !== basename(path)) await Deno.remove(join(folder, name));
  }
}
