import assert from "node:assert/strict";
import { BINARIES_FILE, compileKernels } from "./compile_kernels.ts";

Deno.test("the committed WebAssembly is what its source compiles to", async () => {
  const committed = Deno.readTextFileSync(BINARIES_FILE).replaceAll("\r\n", "\n");
  assert(committed === await compileKernels(), "Run `deno task wasm`");
});
