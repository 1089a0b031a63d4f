import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Table } from "../../../modules/geometry/table/table.ts";
import { field } from "../../../modules/network/field_spec.ts";
import { runPython } from "../../support/python.ts";

const organs = () =>
  Table.from([
    { name: "liver", volume: 1500, centre: [1, 2, 3] },
    { name: "spleen", volume: NaN, centre: [4, 5, 6] },
    { name: "kidney", volume: 150, centre: [1, 0, 9] },
  ], { units: { volume: "ml" }, title: "Organs" });

Deno.test("Table.from gives plain rows, with columns in the order of first appearance", () => {
  const table = Table.from([{ b: 1 }, { a: "x", b: 2 }]);
  assert.deepEqual(table.columns, ["b", "a"]);
  assert.deepEqual(table.rows, [{ b: 1, a: null }, { b: 2, a: "x" }]);
  assert.deepEqual([...table], table.rows);
  assert.equal(JSON.stringify(table), '[{"b":1,"a":null},{"b":2,"a":"x"}]');
});

Deno.test("a missing number is NaN, so that it never adds up as 0", () => {
  const table = Table.from([{ v: 1 }, { v: null }, { v: undefined }, {}, { v: -Infinity }]);
  assert.deepEqual(table.column("v"), [1, NaN, NaN, NaN, -Infinity]);
  assert.deepEqual([...Table.from([{ v: null }]).numbers("v")], [NaN]);
});

Deno.test("a table copies what it is given, and cannot be changed", () => {
  const given = { at: new Float32Array([1, 2]), count: 3n };
  const table = Table.from([given]);
  given.at[0] = 9;
  assert.deepEqual(table.rows, [{ at: [1, 2], count: 3 }]);
  assert.throws(() => table.rows[0].at[0] = 5, TypeError);
  assert.throws(() => Object.assign(table.rows[0], { count: 1 }), TypeError);
});

Deno.test("rows keep their types, and a typed table fits where any does", () => {
  const table = Table.from([{ name: "a", volume: 1 as number | null }]);
  const volume: number = table.withColumn("twice", (row) => 2 * row.volume).rows[0].twice;
  const loose: Table = table;
  assert.deepEqual([volume, loose.rows[0].name], [2, "a"]);
  // @ts-expect-error: there is no such column.
  assert.throws(() => table.column("volum"), /Unknown column "volum". Did you mean "volume"/);
  assert.equal(field.object<typeof table>(Table).type.check(table), table);
});

Deno.test("columns may have the names of Object's members, or be numerals", () => {
  const table = Table.from([JSON.parse('{"__proto__": [1], "constructor": 2}'), {}]);
  assert.deepEqual(table.column("__proto__"), [[1], null]);
  assert.deepEqual(table.column("constructor"), [2, NaN]);
  assert.equal(table.heading("constructor"), "constructor");
  const years = Table.from([{ name: "a", 2020: 1 }], { columns: ["name", "2020"] });
  assert.deepEqual(years.head().withColumn("x", [0]).columns, ["name", "2020", "x"]);
});

Deno.test("a table without rows keeps its header", () => {
  const table = Table.from([], { columns: ["label", "volume"], units: { volume: "ml" } });
  assert.deepEqual([table.size(), table.heading("volume")], [0, "volume (ml)"]);
  assert.deepEqual(organs().filter(() => false).select("name").columns, ["name"]);
  assert.deepEqual(Table.from([], { units: { volume: "ml" } }).columns, []);
});

Deno.test("select, filter, head and withColumn keep the title and the units that still hold", () => {
  const table = organs().filter((row) => row.volume > 0).select("volume", "name").head(1);
  assert.deepEqual(table.rows, [{ volume: 1500, name: "liver" }]);
  assert.deepEqual([table.title, table.units], ["Organs", { volume: "ml" }]);
  assert.deepEqual(table.withColumn("volume", [1.5]).units, {});
  assert.deepEqual(table.withColumn("litres", [1.5], "l").units, { volume: "ml", litres: "l" });
});

Deno.test("sortBy is stable, and puts missing cells last in both directions", async () => {
  const cell = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constantFrom(NaN, Infinity));
  await fc.assert(
    fc.asyncProperty(fc.array(cell), fc.boolean(), (v, descending) => {
      const table = Table.fromColumns({ v, index: [...v.keys()] }).sortBy("v", { descending });
      const values = [-3, -2, -1, 0, 1, 2, 3, Infinity];
      const expected = [...descending ? values.reverse() : values, NaN]
        .flatMap((value) => [...v.keys()].filter((i) => Object.is(v[i], value)));
      assert.deepEqual(table.column("index"), expected);
    }),
    { seed: 1 },
  );
  assert.deepEqual(organs().sortBy("name").column("name"), ["kidney", "liver", "spleen"]);
  assert.deepEqual(organs().sortBy("centre").column("name"), ["kidney", "liver", "spleen"]);
});

Deno.test("describe agrees with NumPy, and leaves out missing cells and other columns", async () => {
  const v = [1e9 + 3, NaN, 1e9 - 1, 1e9 + 4.5, 1e9 + 1, 1e9 + 5, 1e9 + 9];
  const expected = await runPython(
    `
    import numpy as np
    v = np.array(data, float)
    result = [6, np.nanmean(v), np.nanstd(v, ddof=1), *np.nanpercentile(v, [0, 25, 50, 75, 100])]`,
    v,
  );
  const { rows } = Table.fromColumns({ v, text: v.map(String) }).describe();
  const [name, ...figures] = Object.values(rows[0]);
  assert.deepEqual([rows.length, name], [1, "v"]);
  figures.forEach((value, i) => assert(Math.abs(+value / expected[i] - 1) < 1e-7, `figure ${i}`));
  const [endless, none] = Table.fromColumns({ a: [1, 2, Infinity], b: [NaN, NaN, NaN] }).describe();
  assert.deepEqual([endless.mean, endless.median, endless.std], [Infinity, 2, NaN]);
  assert.deepEqual([none.count, none.mean, none.min], [0, NaN, NaN]);
});

Deno.test("a table names what is wrong with its input", () => {
  const cases: [() => unknown, RegExp][] = [
    [() => Table.from({ x: [1] } as never), /use Table.fromColumns/],
    [() => Table.from([[1, 2]]), /Row 0 must be a plain record.*got \[1, 2\]/],
    [() => Table.from([{ a: 1 }, { a: new Date() }]), /cell "a" of row 1 .* got a Date/],
    [() => Table.from([{ a: ["x"] }]), /cell "a" of row 0 must be a list of numbers/],
    [() => Table.from([{ a: 2n ** 60n }]), /got 1152921504606846976n/],
    [() => Table.from([{ area: 1 }], { columns: ["aera"] }), /Did you mean "area"/],
    [() => Table.from([{ area: 1 }], { units: { aera: "mm²" } }), /Did you mean "area"/],
    [() => Table.from([{ a: 1 }], { columns: ["a", "a"] }), /different names/],
    [() => Table.fromColumns({ x: [1, 2], y: [1] }), /"y" has 1 cells for 2 rows/],
    [() => organs().numbers("name"), /"name" must hold numbers, but row 0 has "liver"/],
    [() => organs().head(-1), /whole number/],
    [() => Table.from(Array.from({ length: 8000 }, (_, i) => ({ [`c${i}`]: 1 }))), /at most/],
  ];
  for (const [action, message] of cases) assert.throws(action, message);
});
