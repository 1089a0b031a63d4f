import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { declarations } from "../../modules/cli/pack/declarations.ts";
import { writeText } from "../../modules/cli/pack/files.ts";
import { Project } from "../cli/support.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { PROGRESS_LINE } from "../support/log.ts";
import { anchorOf, DOCS, referencePages } from "./reference.ts";

const pages = ["../README.md", "../notebooks/README.md"]
  .concat(readdirSync(DOCS, { recursive: true, encoding: "utf8" }))
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: Deno.readTextFileSync(new URL(path, DOCS)) }));

const examples = pages.flatMap(({ path, text }) =>
  Array.from(text.matchAll(/^```ts\n([^]*?)^```/gm), ([, code], i) => ({
    name: `${path.replace(/\W+/g, "_")}_${i + 1}`,
    code,
  }))
);

async function deno(args: string[], cwd: string) {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args,
    cwd,
    env: { NO_COLOR: "1" },
  }).output();
  assert(success, new TextDecoder().decode(stderr));
}

/** A comment after `console.log(…);` that is a bare value says what the line prints. */
function promisedLines(code: string) {
  const comments = code.matchAll(
    /^console\.log\(.*\); \/\/ (true|false|-?[\d.]+|\[[-\d., ]+\])$/gm,
  );
  return Array.from(comments, ([, value]) => value.replaceAll(" ", ""));
}

Deno.test("the reference pages match the declarations (else run `deno task docs`)", async () => {
  const expected = await referencePages();
  const generated = pages.filter(({ path }) => expected.has(path) || path.startsWith("modules"));
  assert.deepEqual(new Map(generated.map(({ path, text }) => [path, text])), expected);
  const index = expected.get("modules/README.md")!;
  assert.equal(
    index.match(/^\| \[\w+\]\(\w+\.md/gm)?.length,
    expected.size - 2,
    "the index lists every module",
  );
});

const withoutCode = (text: string) => text.replace(/^```[^]*?^```/gm, "");

const links = pages.flatMap(({ path, text }) =>
  Array.from(withoutCode(text).matchAll(/\]\((?!https?:)([^)]+)/g), ([, target]) => ({
    name: `${path}: ${target}`,
    url: new URL(target, new URL(path, DOCS)),
  }))
);

Deno.test("every link between pages leads to a file, and to its heading", () => {
  const anchorsIn = (url: URL) =>
    withoutCode(Deno.readTextFileSync(url)).match(/(?<=^#+ ).*/gm)?.map(anchorOf) ?? [];
  const broken = links.filter(({ url }) =>
    !existsSync(url) || url.hash && !anchorsIn(url).includes(decodeURI(url.hash.slice(1)))
  );
  assert.deepEqual(broken.map(({ name }) => name), []);
});

Deno.test("every page is linked to", () => {
  const targets = new Set(links.map(({ url }) => url.pathname));
  const lost = pages.slice(1).filter(({ path }) => !targets.has(new URL(path, DOCS).pathname));
  assert.deepEqual(lost.map(({ path }) => path), []);
});

/** A checkout's types would let an example use members that the package hides. */
function installTypes(folder: string) {
  const library = join(folder, "node_modules/fieldbook");
  for (const [file, text] of declarations()) writeText(join(library, file), text);
  const manifest = { name: "fieldbook", type: "module", types: "mod.d.ts", main: "mod.js" };
  writeText(join(library, "package.json"), JSON.stringify(manifest));
  writeText(join(library, "mod.js"), "");
  writeText(join(folder, "package.json"), '{ "dependencies": { "fieldbook": "*" } }');
}

Deno.test("every example type-checks, runs and prints what it says", async (t) => {
  using folder = scratchFolder();
  const fileOf = (name: string) => join(folder.path, name, "example.ts");
  for (const { name, code } of examples) {
    Deno.mkdirSync(join(folder.path, name));
    Deno.writeTextFileSync(fileOf(name), code);
  }
  const root = fileURLToPath(new URL("..", DOCS));
  await t.step("types", async () => {
    using project = new Project(Object.fromEntries(examples.map((e) => [`${e.name}.ts`, e.code])));
    installTypes(project.path);
    await deno(["check", ...examples.map(({ name }) => `${name}.ts`)], project.path);
  });
  const runner = fileURLToPath(new URL("run_examples.ts", import.meta.url));
  await deno(["run", "-qA", runner, ...examples.map(({ name }) => join(folder.path, name))], root);
  for (const { name, code } of examples) {
    await t.step(name, () => {
      const { printed, logged, thrown } = JSON.parse(
        Deno.readTextFileSync(join(folder.path, name, "result.json")),
      );
      assert.equal(thrown, "");
      // An example may show a failure on purpose, and then says that it logs one.
      if (!/\blogs\b/.test(code)) {
        assert.deepEqual(logged.filter((line) => !PROGRESS_LINE.test(line)), []);
      }
      // A long list is printed over several lines.
      const lines = printed.flatMap((text) => [text, ...text.split("\n")]).map((line) =>
        line.replace(/\s/g, "")
      );
      for (const line of promisedLines(code)) assert(lines.includes(line), `${line} in ${printed}`);
    });
  }
});
