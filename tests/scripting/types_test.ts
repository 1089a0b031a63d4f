import { join } from "node:path";
import { scratchFolder } from "../support/jupyter.ts";
import { assertTypesCheck } from "../support/types.ts";
import { SHORT_FORMS, TYPED_SCRIPT } from "./typed_script.ts";

Deno.test("a ported script type-checks without casts, and a misspelling does not", async () => {
  using folder = scratchFolder();
  const file = join(folder.path, "script.ts");
  Deno.writeTextFileSync(file, TYPED_SCRIPT);
  const short = join(folder.path, "short.ts");
  Deno.writeTextFileSync(short, SHORT_FORMS);
  await assertTypesCheck([file, short]);
});
