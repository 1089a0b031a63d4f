import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildScript } from "../../../modules/display/wire/build_script.ts";
import { viewerScript } from "../../../modules/display/wire/viewer_bundle.ts";
import { testScript } from "../../viewer/scene/stage.ts";

Deno.test("the 3D view's script is under 215 KB as an output embeds it", async () => {
  const size = gzipSync(await testScript()).toString("base64").length;
  assert(size < 215_000, `${size} bytes`);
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
