import assert from "node:assert/strict";
import { oldDenoNote } from "../../modules/notebook/deno_version.ts";

Deno.test("only a Deno before 2.9 is told which version it takes", () => {
  for (const version of ["1.46.3", "2.7.14", "2.8.3"]) {
    assert.match(
      oldDenoNote(version),
      new RegExp(`needs Deno 2.9 or later, and this is ${version}`),
    );
  }
  for (const version of ["2.9.0", "2.10.1", "3.0.0-rc.1"]) {
    assert.equal(oldDenoNote(version), undefined);
  }
});
