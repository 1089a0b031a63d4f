import assert from "node:assert/strict";
import { join } from "node:path";
import { scratchFolder } from "../support/jupyter.ts";
import { SHORT_FORMS, TYPED_SCRIPT } from "./typed_script.ts";

Deno.test("a ported script type-checks without casts, and a misspelling does not", async () => {
  using folder = scratchFolder();
  const file = join(folder.path, "script.ts");
  Deno.writeTextFileSync(file, TYPED_SCRIPT);
  const short = join(folder.path, "short.ts");
  Deno.writeTextFileSync(short, SHORT_FORMS);
  // Named on the command line, a file below .cache would be skipped as excluded.
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["cache", "--check", file, short],
    env: { NO_COLOR: "1" },
  }).output();
  assert(success, new TextDecoder().decode(stderr));
  assert.match(new TextDecoder().decode(stderr), /Check .*script\.ts/);
});
