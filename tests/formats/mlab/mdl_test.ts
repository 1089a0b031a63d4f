import assert from "node:assert/strict";
import * as fc from "fast-check";
import { readMdl } from "../../../modules/formats/mlab/mdl_reader.ts";
import { writeMdl } from "../../../modules/formats/mlab/mdl_writer.ts";
import { fuzz } from "../../support/fuzz.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const values = (text: string | Uint8Array) =>
  readMdl(typeof text === "string" ? bytes(text) : text).entries.map(({ value }) => value);

Deno.test("readMdl knows every form of a value", () => {
  const text = String.raw`a = http://x/y#z  b = "two
lines \\ one"  // a comment
c = "***" d = "*"*" /* another */ e = "*x*\"y*" f = @@raw \\ "@ @@ g = "" h=1`;
  assert.deepEqual(values(text), [
    ...["http://x/y#z", "two\nlines \\ one", "*", '"', 'x*"y', 'raw \\\\ "@ ', "", "1"],
  ]);
});

Deno.test("readMdl reads the same from any encoding and line end", () => {
  const text = 'a = "Größe\n2"\n';
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer);
  const latin1Header = new Uint8Array([...bytes("// "), 0xa9, 10, ...bytes(text)]);
  for (const form of [`\ufeff${text}`, text.replaceAll("\n", "\r\n"), utf16, latin1Header]) {
    assert.deepEqual(values(form), ["Größe\n2"]);
  }
});

Deno.test("readMdl names the line of a fault", () => {
  const faults: [string, RegExp][] = [
    ['a = 1\nb = "open', /line 2: This " is never closed/],
    ["a {\n b = 1\n", /ends inside "a" of line 1/],
    ["a = 1\n}", /line 2: This "}" closes nothing/],
    ["a { b = }", /"b" has no value/],
    ["x y z", /Expected "=" or "{" after "x"/],
    ['#include "other"', /Directives/],
    ["a {".repeat(1e5), /nested more than 100 deep/],
  ];
  for (const [text, message] of faults) assert.throws(() => values(text), message);
});

Deno.test("any text survives writing and reading", async () => {
  const unit = fc.constantFrom(...'ab *"\\@/{}=\n\rü#');
  await fc.assert(
    fc.property(fc.string({ unit }), (value) => {
      const text = writeMdl({
        entries: [{ name: "a", value }, { name: "b", value }],
        comments: [],
      });
      assert.deepEqual(values(text), [value, value]);
    }),
    { seed: 4, numRuns: 2000 },
  );
});

Deno.test("a mutated network is read, or refused as a format error", () => {
  const sample = '// MDL\nmodule A { fields { a = "1 2" b = "*x*" c = @@y@@ } }\nconnections = ""';
  fuzz(bytes(sample), readMdl, { seed: 5, runs: 1000 });
});
