import assert from "node:assert/strict";
import { CHECKOUT } from "../../modules/cli/pack/files.ts";
import { readExports } from "./exports.ts";
import { compare, currentLists, describeBreaks, readList } from "./list.ts";

const exports = readExports();
const changes = currentLists(exports).map(([file, lines]) => compare(readList(file), lines));

Deno.test("no export, member, module or field that was promised has gone or changed", () => {
  for (const change of changes) assert(change.broken.length === 0, describeBreaks(change));
});

Deno.test("all that is public is in the lists", () => {
  const added = changes.flatMap(({ added }) => added);
  const advice = "Run `deno task api` to promise these additions, or mark them @internal:";
  assert(added.length === 0, [advice, ...added].join("\n+ "));
});

Deno.test("the package's types are sound without their internal members", () => {
  assert.equal(exports.errors, "");
  assert(exports.lines.some((line) => line.startsWith("Field | touch(")));
  assert(!exports.lines.some((line) => line.includes("FieldState")));
});

Deno.test("every type that a public signature mentions is exported", () => {
  assert.deepEqual(exports.unexported, []);
});

Deno.test("deno doc --lint passes", async () => {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["doc", "--lint", "mod.ts"],
    cwd: CHECKOUT,
  }).output();
  assert(success, new TextDecoder().decode(stderr));
});

Deno.test("the lists tell a break from an addition", () => {
  const read = (code: string, list = "{ A, Kind }") =>
    readExports(new Map([["mod.d.ts", `export ${list} from "./a.js";`], ["a.d.ts", code]]));
  const original = `export type Kind = "a" | "b"; export declare class A { f(kind: Kind): void; }`;
  const { lines } = read(original);
  const after = (from: string, to: string) =>
    compare(lines, read(original.replace(from, to)).lines);

  assert.deepEqual(after("f(", "/** Comment. */ private p; f("), { broken: [], added: [] });
  assert.deepEqual(after("f(", "g(): 1; f("), { broken: [], added: ["A | g(): 1"] });
  assert.deepEqual(after('"b"', '"b" | "c"').broken, []);
  assert.deepEqual(after('"b"', '"c"').broken, ['Kind | type Kind may be "b"']);
  assert.deepEqual(after("void", "1").broken, ["A | f(kind: Kind): void"]);
  const typesOnly = read(original, "type { A }");
  assert(compare(lines, typesOnly.lines).broken.includes("A | exists at run time"));
  assert.deepEqual(typesOnly.unexported, ["Kind"]);
});
