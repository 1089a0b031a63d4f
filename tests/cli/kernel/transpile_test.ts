import assert from "node:assert/strict";
import { CellSyntaxError, transpile } from "../../../modules/cli/kernel/transpile.ts";

const MODULE = `"data:text/javascript,export default 1; export const a = 2, type = 3, as = 4"`;

/** Runs a cell that ends in an assignment to `result`. */
async function resultOf(source: string) {
  const { script } = transpile(source);
  return await (async () => {}).constructor(`let result; ${script}; return result`)();
}

Deno.test("every form of import binds what it does in a module", async () => {
  const cases = {
    [`import d from ${MODULE}; result = d`]: 1,
    [`import d, { a } from ${MODULE}\nresult = d + a`]: 3,
    [`import d, * as all from ${MODULE}; result = d + all.a`]: 3,
    [`import*as all from${MODULE};result = all.a`]: 2,
    [`import {\n  a as größe, // from "x"\n  /* b, */ type T,\n} from ${MODULE}; result = größe`]:
      2,
    [`import { type, as as b, default as c } from ${MODULE}; result = type + b + c`]: 8,
    [`import { type as t } from ${MODULE}; result = t`]: 3,
    [`import type from ${MODULE}; result = type`]: 1,
    [`import type { T } from "nowhere"; import type U from "nowhere"; result = 5`]: 5,
    [`import ${MODULE}\n;[result] = [6]`]: 6,
    [`import n from "data:application/json,7" with {\n type: "json" }; result = n`]: 7,
    [`result = (await import(${MODULE})).a`]: 2,
    ["export const e = 8; export function f() { return e; } result = f()"]: 8,
  };
  for (const [source, expected] of Object.entries(cases)) {
    assert.equal(await resultOf(source), expected, source);
  }
});

Deno.test("text that only looks like an import or export stays as it is", async () => {
  const text = `\nimport a from "b";\nexport const c = 1;`;
  assert.equal(await resultOf(`// import "a"\nresult = \`${text}\``), text);
  assert.equal(
    await resultOf(`result = 'import "a"' + /import "b"/.source`),
    'import "a"import "b"',
  );
});

Deno.test("a place in the script leads back to its line in the cell", () => {
  const lines = [
    ...["import {", "  a,", `} from ${MODULE};`, "interface Gone {", "}", "", "enum E { A, B }"],
    ...["[1].map(line8)", "  .map(line9)", "  .map(() => ({ x: line10, y: 2 }));", "line11();"],
  ];
  const { script, placeOf } = transpile(lines.join("\n"));
  const found = script.split("\n").flatMap((text, i) =>
    [...text.matchAll(/line(\d+)/g)].map((match) =>
      [placeOf({ line: i + 1, column: match.index + 1 }).line, Number(match[1])].join()
    )
  );
  assert.deepEqual(found, ["8,8", "9,9", "10,10", "11,11"]);
});

Deno.test("a syntax error has its line", () => {
  for (const [source, line] of [["1;\nconst = 2;\n3", 2], ["\n\n'open", 3], ["f(1 2)", 1]]) {
    assert.throws(
      () => transpile(source),
      (error) => error instanceof CellSyntaxError && error.line === line,
      source,
    );
  }
});
