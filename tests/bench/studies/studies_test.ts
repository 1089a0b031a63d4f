import assert from "node:assert/strict";
import { linesOfCode, scriptsOf, STUDIES } from "./studies.ts";

// The scripts are type-checked with the lessons, which saves reading the library's types again.
Deno.test("no study takes more lines than its twin, or hides from the formatter", () => {
  for (const scripts of Object.keys(STUDIES).map(scriptsOf)) {
    const [ours, theirs] = scripts.map(linesOfCode);
    assert(ours > 0 && ours <= theirs, `${scripts[0]} has ${ours} lines, and its twin ${theirs}`);
    for (const path of scripts) assert.doesNotMatch(Deno.readTextFileSync(path), /fmt[-:]/);
  }
});
