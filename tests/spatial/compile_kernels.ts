/**
 * `deno task wasm [folder…]` compiles each assembly/ below modules/ into the binaries.ts beside it.
 * The entry is assembly/kernels.ts, and the binary is for `runChunks`; spatial/ has its own two.
 * `--check` only compares, and names the folders that are up to date.
 *
 * The compiler has its own configuration and lock file, since `deno task` downloads all that is in
 * the project's.
 *
 * @module
 */
import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const MODULES = fileURLToPath(new URL("../../modules/", import.meta.url));

const PRIVATE = "-O3 --runtime stub --noAssert --enable simd,relaxed-simd --disableWarning 201";
const SHARED = `${PRIVATE} --enable threads --importMemory --noExportMemory --sharedMemory ` +
  "--initialMemory 1 --maximumMemory 65536";

/** The folders that have kernels, relative to modules/. */
function kernelFolders(): string[] {
  return globSync("**/assembly", { cwd: MODULES }).map((path) => dirname(path)).sort();
}

function binariesFile(folder: string): string {
  return join(MODULES, folder, "binaries.ts");
}

async function compile(folder: string, entry: string, flags: string): Promise<string> {
  let binary: Uint8Array = new Uint8Array();
  const baseDir = join(MODULES, folder, "assembly");
  const { error, stderr } = await asc.main(
    [`${entry}.ts`, "--baseDir", baseDir, "--outFile", "out.wasm", ...flags.split(" ")],
    { writeFile: (_name, contents) => void (binary = contents as Uint8Array) },
  );
  if (error) throw new Error(`${folder}/assembly/${entry}.ts does not compile:\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

/** What the folder's binaries.ts should hold. */
async function compileKernels(folder: string): Promise<string> {
  const entries = folder === "spatial"
    ? { builders: PRIVATE, queries: SHARED }
    : { kernels: SHARED };
  let text = "// Generated from assembly/ by `deno task wasm`. Do not edit.\n";
  for (const [entry, flags] of Object.entries(entries)) {
    const base64 = await compile(folder, entry, flags);
    text += `\nexport const ${entry.toUpperCase()}: string =\n  "${base64}";\n`;
  }
  return text;
}

const named = Deno.args.filter((arg) => arg !== "--check");
for (const folder of named.length > 0 ? named : kernelFolders()) {
  const file = binariesFile(folder), text = await compileKernels(folder);
  if (!Deno.args.includes("--check")) Deno.writeTextFileSync(file, text);
  else if (Deno.readTextFileSync(file).replaceAll("\r\n", "\n") === text) console.log(folder);
  else throw new Error(`${file} is stale. Run \`deno task wasm\``);
}
