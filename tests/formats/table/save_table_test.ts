import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { withoutFormulaGuard } from "../../../modules/formats/io/csv_cell.ts";
import { save, type Saveable } from "../../../modules/formats/save.ts";
import { histogram } from "../../../modules/geometry/curves/histogram.ts";
import { Table } from "../../../modules/geometry/table/table.ts";
import { runPython } from "../../support/python.ts";

function saved(object: Saveable, name = "table.csv") {
  const folder = Deno.makeTempDirSync();
  try {
    save(object, join(folder, name));
    return Deno.readTextFileSync(join(folder, name));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

Deno.test("a table is saved with all digits, empty missing cells and a column for each axis", () => {
  const rows = [
    { name: "=1+1", v: 0.1 + 0.2, at: [1, 2, 3], ok: true },
    { name: 'a, "b"', v: -Infinity },
    { v: NaN, at: [4, NaN, -6], ok: false },
  ];
  const text = "name,v,at_x,at_y,at_z,ok\n'=1+1,0.30000000000000004,1,2,3,true\n" +
    '"a, ""b""",-Infinity,,,,\n,,4,,-6,false\n';
  assert.equal(saved(Table.from(rows)), text);
  assert.equal(saved(rows), text);
  assert.equal(saved([{ q: [1, 2, 3, 4] }], "t.tsv"), "q_0\tq_1\tq_2\tq_3\n1\t2\t3\t4\n");
  assert.equal(saved([{ v: NaN }, { v: 1 }]), 'v\n""\n1\n');
  assert.equal(saved(Table.from([], { columns: ["a", "b"] })), "a,b\n");
  assert.equal(saved(histogram([0, 1, 4], { bins: 2 })), "from,to,count\n0,2,2\n2,4,1\n");
});

Deno.test("Python's csv module reads back any text and number", async () => {
  const text = fc.string({ unit: fc.constantFrom(...`a,;"'\t\n\r =-#é`) });
  const row = fc.record({ text, number: fc.double({ noNaN: true, noDefaultInfinity: true }) });
  const rows = await fc.sample(row, { seed: 2, numRuns: 300 });
  const read: [string, number][][] = await runPython(
    `
    import csv, io
    def read(text, delimiter):
        rows = csv.DictReader(io.StringIO(text.lstrip("\\ufeff"), newline=""), delimiter=delimiter)
        return [[row["text"], float(row["number"])] for row in rows]
    result = [read(data[0], ","), read(data[1], "\\t")]`,
    [saved(rows), saved(rows, "table.tsv")],
  );
  for (const cells of read) {
    const plain = cells.map(([text, number]) => [withoutFormulaGuard(text), number]);
    assert.deepEqual(plain, rows.map(({ text, number }) => [text, number + 0]));
  }
});

Deno.test("a table that cannot be saved says why", () => {
  assert.throws(() => saved([{ a: 1 }], "t.xlsx"), /Tables are saved as .csv or .tsv, or plotted/);
  assert.throws(() => saved([{ at: [1, 2], at_x: 0 }]), /Two columns would be named "at_x"/);
});
