import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildScript } from "../../../modules/display/wire/build_script.ts";
import { viewerScript } from "../../../modules/display/wire/viewer_bundle.ts";

Deno.test("an output embeds under 250 KB of code, and only the code that it uses", async () => {
  const [scene, slices, images] = await Promise.all(
    ["scene", "slices", "images"].map(viewerScript),
  );
  const [plain, flat, all] = [scene, slices, images].map((s) =>
    gzipSync(s).toString("base64").length
  );
  assert(plain < 230_000 && flat < 50_000 && all < 250_000, `${[plain, flat, all]} bytes`);
  const has = (script: string) =>
    [/Sagittal/, /cannot hold a volume/, /WebGL 2/].map((mark) => mark.test(script));
  assert.deepEqual([scene, slices, images].map(has), [[false, false, true], [true, false, false], [
    true,
    true,
    true,
  ]]);
});

Deno.test("buildScript follows changes to imported files, and may run twice at once", async () => {
  const folder = await Deno.makeTempDir(), entry = pathToFileURL(join(folder, "probe.ts")).href;
  try {
    await Deno.writeTextFile(new URL(entry), `import { n } from "./n.ts"; report(n);`);
    for (const n of [1, 2]) {
      await Deno.writeTextFile(join(folder, "n.ts"), `export const n: number = ${n};`);
      const results: number[] = [];
      for (const script of await Promise.all([buildScript(entry), buildScript(entry)])) {
        new Function("report", script)((value: number) => results.push(value));
      }
      assert.deepEqual(results, [n, n]);
    }
    await Deno.writeTextFile(join(folder, "n.ts"), "export const = ;");
    await assert.rejects(buildScript(entry), /Could not build the viewer from .*probe\.ts/);
    await assert.rejects(viewerScript("nonsense"), /entries.nonsense\.ts/);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
