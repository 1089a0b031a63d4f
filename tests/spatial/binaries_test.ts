import assert from "node:assert/strict";
import { binariesFile, compileKernels, kernelFolders } from "./compile_kernels.ts";

for (const folder of kernelFolders()) {
  Deno.test(`the committed WebAssembly of ${folder} is what its source compiles to`, async () => {
    const committed = Deno.readTextFileSync(binariesFile(folder)).replaceAll("\r\n", "\n");
    assert(committed === await compileKernels(folder), "Run `deno task wasm`");
  });
}
