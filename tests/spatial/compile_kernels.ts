/**
 * `deno task wasm [folder…]` compiles each assembly/ below modules/ into the binaries.ts beside it.
 * The entry is assembly/kernels.ts, and the binary is for `runChunks`; spatial/ has its own two.
 *
 * @module
 */
import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { globSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const MODULES = fileURLToPath(new URL("../../modules/", import.meta.url));

const PRIVATE = "-O3 --runtime stub --noAssert --enable simd --disableWarning 201";
const SHARED = `${PRIVATE} --enable threads --importMemory --noExportMemory --sharedMemory ` +
  "--initialMemory 1 --maximumMemory 65536";

/** The folders that have kernels, relative to modules/. */
export function kernelFolders(): string[] {
  return globSync("**/assembly", { cwd: MODULES }).map((path) => dirname(path)).sort();
}

export function binariesFile(folder: string): string {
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
export async function compileKernels(folder: string): Promise<string> {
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

if (import.meta.main) {
  for (const folder of Deno.args.length > 0 ? Deno.args : kernelFolders()) {
    Deno.writeTextFileSync(binariesFile(folder), await compileKernels(folder));
  }
}
