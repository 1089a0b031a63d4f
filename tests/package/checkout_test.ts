import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../../modules/report/version.ts";
import manifest from "../../package.json" with { type: "json" };
import { Project, ROOT } from "../cli/support.ts";
import { checkFirstUse, fixture, run } from "./support.ts";

const CONFIG = ["--config", join(ROOT, "deno.json")];

Deno.test("package.json has the library's version and no dependencies", () => {
  assert.equal(manifest.version, VERSION);
  const advice = "`deno add` writes to package.json: move its entry to the imports of deno.json";
  assert.deepEqual(Object.keys(manifest).filter((key) => /dependencies/i.test(key)), [], advice);
});

Deno.test("deno.lock, all of which `deno task` downloads, holds no compiler or large data", () => {
  const lock = Deno.readTextFileSync(join(ROOT, "deno.lock"));
  const advice = "These have lock files of their own: take the change of deno.lock back";
  assert.equal(/assemblyscript|papaya|daikon|dragon/.exec(lock)?.[0], undefined, advice);
});

Deno.test("a checkout computes and draws with no permissions and no node_modules", async () => {
  using project = new Project({ "rays.ts": fixture("rays.ts") });
  const output = await run(project, ["deno", "run", "--no-prompt", ...CONFIG, "rays.ts"]);
  assert.equal(JSON.parse(output).hits, 50_000);
  assert(!existsSync(join(ROOT, "node_modules")));
});

Deno.test("in a checkout, loading on first use goes unnoticed", async () => {
  using project = new Project();
  await checkFirstUse(project, CONFIG);
});

Deno.test("the library and the command import no test tools and no data", async () => {
  using project = new Project();
  const main = join(ROOT, "modules/cli/run/session.ts"),
    command = join(ROOT, "modules/cli/main.ts");
  project.write(
    "both.ts",
    [main, command].map((path) => `import ${JSON.stringify(path)};`).join(""),
  );
  const graph = JSON.parse(await run(project, ["deno", "info", "--json", ...CONFIG, "both.ts"]));
  const packages = graph.modules.map(({ npmPackage }: { npmPackage?: string }) => npmPackage)
    .join();
  assert.match(packages, /gl-matrix@/);
  const tools =
    /playwright|assemblyscript|typescript|fast-check|three-mesh-bvh|daikon|bunny|dragon/;
  assert.doesNotMatch(packages, tools);
});
