/**
 * Compiles modules/spatial/assembly/ and writes modules/spatial/binaries.ts: `deno task wasm`.
 *
 * @module
 */
import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";

const SPATIAL = new URL("../../modules/spatial/", import.meta.url);
export const BINARIES_FILE = new URL("binaries.ts", SPATIAL);

const COMMON = "-O3 --runtime stub --noAssert --enable simd";
const SHARED_MEMORY = "--enable threads --importMemory --noExportMemory --sharedMemory " +
  "--initialMemory 1 --maximumMemory 65536";

async function compile(entry: string, flags: string): Promise<string> {
  let binary: Uint8Array = new Uint8Array();
  const baseDir = fileURLToPath(new URL("assembly/", SPATIAL));
  const { error, stderr } = await asc.main(
    [entry, "--baseDir", baseDir, "--outFile", "out.wasm", ...flags.split(" ")],
    { writeFile: (_name, contents) => void (binary = contents as Uint8Array) },
  );
  if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

/** What binaries.ts should hold. */
export async function compileKernels(): Promise<string> {
  return `// Generated from assembly/ by \`deno task wasm\`. Do not edit.

export const BUILDERS: string =
  "${await compile("builders.ts", COMMON)}";

export const QUERIES: string =
  "${await compile("queries.ts", `${COMMON} ${SHARED_MEMORY}`)}";
`;
}

if (import.meta.main) Deno.writeTextFileSync(BINARIES_FILE, await compileKernels());
