import assert from "node:assert/strict";
import { join } from "node:path";
import { saveResultTable } from "../../modules/report/result_table.ts";
import { inTempFolder } from "../formats/support.ts";

Deno.test("a result that is a list of records is saved as CSV, and any other is refused", () => {
  inTempFolder((folder) => {
    const results = { rows: [{ a: "NaN", b: "x" }, { a: "-Infinity" }], count: 2 } as never;
    const path = join(folder, "rows.csv");
    saveResultTable(results, "rows", path);
    assert.equal(Deno.readTextFileSync(path), "a,b\n,x\n-Infinity,\n");
    assert.throws(() => saveResultTable(results, "row", path), /Did you mean "rows"/);
    assert.throws(() => saveResultTable(results, "count", path), /"count" is no table/);
  });
});
