import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Type-checks scripts that import the library. Unlike `deno check`, it takes those in .cache/. */
export async function assertTypesCheck(files: string[]): Promise<void> {
  // Deno keeps what it has checked under the first file's name, so all callers share the library's.
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["cache", "--check", "mod.ts", ...files],
    cwd: ROOT,
    env: { NO_COLOR: "1" },
  }).output();
  const text = new TextDecoder().decode(stderr);
  assert(success, text);
  assert.equal(text.match(/^Check (?!mod\.ts)/gm)?.length, files.length, text);
}
