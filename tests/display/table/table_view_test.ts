import assert from "node:assert/strict";
import { createContext, defineModule, field } from "../../../mod.ts";
import { drawArguments } from "../../../modules/display/show.ts";
import { summarize } from "../../../modules/display/summary.ts";
import { Table } from "../../../modules/geometry/table/table.ts";
import { resultsHTML } from "../../../modules/report/provenance/provenance_html.ts";
import { tableIn, toJsonValue } from "../../../modules/scripting/json_value.ts";

const shown = async (...things: unknown[]) => (await drawArguments(things))[0].output;
const counting = (length: number) => Table.from(Array.from({ length }, (_, n) => ({ n })));
const cellsOf = (html = "") => Array.from(html.matchAll(/<td[^>]*>([^<]*)/g), ([, text]) => text);

Deno.test("a table's text has six digits, aligned at the point, and units in its header", () => {
  const table = Table.from([
    { name: "liver", volume: 1500.123456, at: [1 / 3, 2] },
    { name: "a\nb", volume: 1234567 },
    { volume: NaN },
  ], { units: { volume: "ml" } });
  assert.deepEqual(summarize(table).split("\n  "), [
    "Table: 3 rows, 3 columns",
    "name    volume (ml)  at",
    "liver       1500.12  (0.333333, 2)",
    "a\\x0ab   1234567",
    "             NaN",
  ]);
});

Deno.test("the text of cells, headers and titles stays text", async () => {
  const text = "<img src=x onerror=f()> $a$";
  const { html } = await shown(Table.from([{ [text]: text }], { title: text }));
  assert.equal(html!.split("&lt;img src=x onerror=f()&gt; $a$").length, 4);
  assert.match(html!, /^<div class="tex2jax_ignore mathjax_ignore">/);
});

Deno.test("a long table keeps its two ends, and says so", async () => {
  const { html, text } = await shown(counting(2000), { maxRows: 3 });
  assert.deepEqual(cellsOf(html), ["0", "1", "⋮", "1999"]);
  for (const form of [html!, text]) assert.match(form, /Showing 3 of 2,000 rows/);
  assert.equal(cellsOf((await shown(counting(60))).html).length, 60);
  assert.equal(cellsOf((await shown(counting(99), { maxRows: Infinity })).html).length, 99);
  const wide = Table.from([Object.fromEntries(Array.from({ length: 70 }, (_, i) => [`c${i}`, i]))]);
  assert.match((await shown(wide)).html!, /Showing 50 of 70 columns/);
  assert.match((await shown(Table.from([], { columns: ["a"] }))).html!, />a<\/th>.*No rows/);
});

Deno.test("show takes digits, and names what is wrong", async () => {
  const third = Table.from([{ v: 1 / 3 }]);
  assert.deepEqual(cellsOf((await shown(third, { digits: 2 })).html), ["0.33"]);
  await assert.rejects(shown(third, { digits: 0 }), /digits must be a whole number/);
  await assert.rejects(shown([{ label: 1, volume: 2 }]), /Make it a table with Table.from/);
});

Deno.test("a field's table is followed, through a failure and back", async () => {
  const Counter = defineModule({
    type: "TableCounter",
    parameters: { count: field.integer(2) },
    outputs: { outTable: field.object(Table) },
    compute({ count }) {
      if (count < 0) throw new RangeError("Too few");
      return { outTable: counting(count) };
    },
  });
  const counter = createContext().addModule(Counter);
  const [{ output, live }] = await drawArguments([counter.field("outTable")]);
  assert(live && "plot" in live);
  assert.deepEqual(cellsOf(output.html), ["0", "1"]);
  assert.equal(live.plot(), output);
  counter.field("count").value = -1;
  assert.match(live.plot().text, /outTable is empty.*Too few/);
  counter.field("count").value = 3;
  assert.deepEqual(cellsOf(live.plot().html), ["0", "1", "2"]);
  assert.deepEqual(cellsOf((await shown(counter, { maxRows: 5 })).html), ["0", "1", "2"]);
  assert.match((await shown(counter)).text, /outTable +Table: 3 rows, 1 column/);
});

Deno.test("a result that is a table, or a list of flat records, is reported as a table", () => {
  const table = Table.from([{ a: NaN, b: "NaN", c: [Infinity] }, { a: 2, b: "x", c: null }]);
  const json = toJsonValue(table, "t");
  assert.deepEqual(json, [{ a: "NaN", b: "NaN", c: ["Infinity"] }, { a: 2, b: "x", c: null }]);
  assert.deepEqual(tableIn(json)?.rows, table.rows);
  for (const other of [[], [1], [{ a: { b: 1 } }], [{ a: ["x"] }], { a: 1 }]) {
    assert.equal(tableIn(other), undefined);
  }
  const html = resultsHTML("Results", { count: 0.123456789, rows: [{ a: 1 }, { a: 2 }] });
  assert.deepEqual(cellsOf(html), ["0.123456789", "1", "2"]);
});
