import assert from "node:assert/strict";
import { CHECKOUT } from "../../modules/cli/pack/files.ts";
import { readExports } from "./exports.ts";
import { brokenFields, currentLists, describeBreaks } from "./list.ts";
import { brokenExports } from "./old_programs.ts";

const exports = readExports();
const lists = currentLists(exports);

Deno.test("programs that use what was promised still work", () => {
  for (const { broken } of lists) assert(broken.size === 0, describeBreaks(broken));
});

Deno.test("the lists hold what is public", () => {
  const stale = lists.flatMap(({ stale }) => stale);
  const advice = "Run `deno task api` to promise these changes, or mark additions @internal:";
  assert(stale.length === 0, [advice, ...stale].join("\n  "));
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

const ORIGINAL = `
  export type Kind = "a" | "b";
  export interface Options { size?: number }
  export interface Result { area: number }
  export declare class A { constructor(name?: string); readonly id: number; f(kind: Kind, options?: Options): Result; }
  export declare function g(done: (result: Result) => void, text: string | number): string;`;

const read = (code: string, list = "{ A, Kind, Options, Result, g }") =>
  readExports(new Map([["mod.d.ts", `export ${list} from "./a.js";`], ["a.d.ts", code]]));

Deno.test("a change is a break only if an old program would no longer type-check", () => {
  const { lines } = read(ORIGINAL);
  const breaks = ([from, to]: string[]) => {
    assert(ORIGINAL.includes(from));
    return brokenExports(lines, read(ORIGINAL.replace(from, to))).size > 0;
  };
  const harmless = [
    ["f(", "h(): 1; private p; f("],
    ["options?: Options", "options?: Options, more?: number"],
    ["f(kind: Kind", "f(kind: Kind | number"],
    ["f(kind: Kind", "f(renamed: Kind"],
    ["f(", "f(): void; f("],
    ['"b"', '"b" | "c"'],
    ["size?: number", "size?: number | string; color?: string"],
    ["area: number", "area: number; volume: number"],
    ["): string", '): "yes" | "no"'],
    ["name?: string", "name?: string, id?: number"],
  ];
  const harmful = [
    ["options?: Options", "options: Options"],
    ["options?: Options", "more?: number"],
    ["f(kind: Kind", 'f(kind: "a"'],
    ["f(", "renamed("],
    ['"b"', '"c"'],
    ["size?: number", "size?: number; color: string"],
    ["size?: number", "size?: 1 | 2"],
    ["size?: number", "width?: number"],
    ["area: number", "area?: number"],
    ["id: number", "id: number | null"],
    ["string | number", "string"],
    ["): string", "): string | null"],
    ["name?: string", "name: string"],
  ];
  assert.deepEqual(harmless.filter(breaks), []);
  assert.deepEqual(harmful.filter((change) => !breaks(change)), []);
  const typesOnly = read(ORIGINAL, "type { A }");
  assert(brokenExports(lines, typesOnly).has("A | exists at run time"));
  assert.deepEqual(typesOnly.unexported, ["Kind", "Options", "Result"]);
});

Deno.test("a field may take more kinds of object, but keeps its default", () => {
  const promised = ["A.in | input MLBase (WEM)", 'A.size | parameter Double = "1"'];
  const broken = brokenFields(promised, ["A.in | input MLBase", 'A.size | parameter Double = "2"']);
  assert.deepEqual([...broken.keys()], [promised[1]]);
});
