import assert from "node:assert/strict";

Deno.test("the committed WebAssembly is what its source compiles to", async () => {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--config", "compiler.json", "compile_kernels.ts", "--check"],
    cwd: import.meta.dirname,
  }).output();
  assert(success, new TextDecoder().decode(stderr));
  assert.match(new TextDecoder().decode(stdout), /^imaging$.*^spatial$/ms);
});
