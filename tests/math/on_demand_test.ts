import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as fc from "fast-check";
import { survivesAsPath } from "../../modules/math/on_demand.ts";
import { Project, ROOT } from "../cli/support.ts";
import { copyOfCheckout, run } from "../package/support.ts";
import { seededRandom } from "../support/random.ts";

const CONFIG = ["--config", join(ROOT, "deno.json")];
const addressOf = (...path: string[]) => pathToFileURL(join(...path)).href;

/** Takes objects from the first files to those loaded later, and back. */
const userScript = (library: string) => `
  import * as fieldbook from ${JSON.stringify(library)};
  const { ctx, panel, renderPNG, show, WEM } = fieldbook;
  const shape = ctx.addModule("WEMInitialize"), cube = shape.field("outWEM").object();
  const { distance } = new fieldbook.WEMBoundingVolumeHierarchy(cube).closestPoint([5, 0, 0]);
  await show(cube, panel(shape));
  const picture = await renderPNG(cube, { width: 8, height: 8 });
  console.log(JSON.stringify([cube instanceof WEM, distance, String.fromCharCode(picture[1])]));`;

async function assertWorks(library: string, flags: string[]) {
  using project = new Project({ "script.js": userScript(library) });
  const output = await run(project, [
    "deno",
    "run",
    "--no-prompt",
    ...CONFIG,
    ...flags,
    "script.js",
  ]);
  assert.deepEqual(JSON.parse(output), [true, 4.5, "P"]);
}

Deno.test("the import itself takes in no catalog, format, renderer or kernel", async () => {
  using project = new Project();
  const root = addressOf(ROOT, "mod.ts");
  const { modules } = JSON.parse(await run(project, ["deno", "info", "--json", ...CONFIG, root]));
  const eager = new Set([root]);
  for (const address of eager) {
    const module = modules.find(({ specifier }: { specifier: string }) => specifier === address);
    for (const { code, isDynamic } of module?.dependencies ?? []) {
      if (code && !isDynamic) eager.add(code.specifier);
    }
  }
  const heavy = /catalog\/|formats\/(?!io\/|mod)|still\/|wire\/|binaries|^npm:(?!\/fastest)/;
  assert(eager.has(addressOf(ROOT, "modules/geometry/wem/wem.ts")));
  assert.deepEqual([...eager].filter((address) => heavy.test(address)), []);
});

Deno.test("parts load where reading is denied", () => assertWorks("fieldbook", ["--deny-read"]));

Deno.test("parts share their classes with a checkout that is reached through a link", async () => {
  using folder = new Project();
  symlinkSync(ROOT, join(folder.path, "länk"), "junction");
  await assertWorks(addressOf(folder.path, "länk/mod.ts"), []);
});

Deno.test("a checkout works at an address that a path would spell differently", async () => {
  using copy = copyOfCheckout();
  await assertWorks(addressOf(copy.path, "mod.ts").replace("project", "proj%65ct"), []);
});

Deno.test("a checkout works from a web server", async () => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => new Response(Deno.readFileSync(join(ROOT, new URL(url).pathname))),
  );
  const host = `127.0.0.1:${server.addr.port}`;
  await assertWorks(`http://${host}/mod.ts`, [
    "--no-lock",
    `--allow-import=${host}`,
    `--reload=http://${host}`,
  ]);
});

Deno.test("an address that is trusted comes back from its path unchanged", async () => {
  const name = fc.string({ unit: fc.constantFrom(..."aZ0 ._-+@:~[]^|%#?é字/"), maxLength: 5 });
  let trusted = 0;
  await fc.assert(
    fc.property(name, (text) => {
      const url = new URL(`file:///home/${text}/mod.ts`).href;
      if (!survivesAsPath(url)) return;
      trusted++;
      assert.equal(pathToFileURL(fileURLToPath(url)).href, url);
    }),
    { seed: 1, numRuns: 2000 },
  );
  assert(trusted > 200);
});

Deno.test("parts load in any order, also while they are being imported", async () => {
  const modules = join(ROOT, "modules");
  const parts = readdirSync(modules, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && !/^cli|on_demand/.test(name))
    .flatMap((name) => {
      const text = Deno.readTextFileSync(join(modules, name));
      return Array.from(
        text.matchAll(/\(\) =>\s+import\("(.+?)"\)/g),
        ([, path]) => addressOf(modules, name, "..", path),
      );
    });
  assert(parts.length > 10);
  for (const seed of [1, 2, 3, 4, 5]) {
    const random = seededRandom(seed);
    const shuffled = parts.map((part) => ({ part, key: random() })).sort((a, b) => a.key - b.key);
    using project = new Project({
      "script.js": `
        import "fieldbook";
        import { onDemand } from "${addressOf(modules, "math/on_demand.ts")}";
        const loads = [${shuffled.map(({ part }) => `() => import("${part}")`)}];
        let same = 0;
        for (const [i, load] of loads.entries()) {
          const imported = load();
          for (let turns = i % 3; turns > 0; turns--) await new Promise((go) => setTimeout(go));
          const now = onDemand(import.meta, load)();
          same += now === await imported;
        }
        console.log(String(same));`,
    });
    const output = await run(project, ["deno", "run", "--no-prompt", ...CONFIG, "script.js"]);
    assert.equal(Number(output), parts.length);
  }
});

Deno.test("a script's module keeps the name of a built-in that is loaded after it", async () => {
  using project = new Project({
    "script.js": `
      import { ctx, defineModule, field } from "fieldbook";
      defineModule({ type: "WEMInfo", parameters: { own: field.string("mine") } });
      const early = ctx.addModule("WEMInfo", "Early");
      ctx.addModule("WEMLoad");
      console.log(early.field("own").value, ctx.addModule("WEMInfo").field("own").value);`,
  });
  assert.equal(await run(project, ["deno", "run", ...CONFIG, "script.js"]), "mine mine\n");
});

Deno.test("loading a part lets no promise job into the middle of a script or its timers", async () => {
  using project = new Project({
    "script.js": `
      import { ctx, diagnoseWEM, WEM, WEMBoundingVolumeHierarchy } from "fieldbook";
      const wem = WEM.from({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [0, 1, 2] });
      function undisturbed(work) {
        let state = "undisturbed";
        queueMicrotask(() => state = "interrupted");
        work();
        console.log(state);
      }
      undisturbed(() => ctx.addModule("WEMInfo"));
      await new Promise((done) => setTimeout(done));
      undisturbed(() => diagnoseWEM(wem));
      ctx.callLater(0, () => undisturbed(() => new WEMBoundingVolumeHierarchy(wem)));`,
  });
  const output = await run(project, ["deno", "run", ...CONFIG, "script.js"]);
  assert.equal(output, "undisturbed\n".repeat(3));
});
