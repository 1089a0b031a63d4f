import assert from "node:assert/strict";
import { join } from "node:path";
import { startLab } from "../support/jupyter.ts";
import { LabKernel } from "../support/lab_kernel.ts";
import { Project } from "./support.ts";

Deno.test("lab knows fieldbook in a user's folder, beside their own imports", async () => {
  const config = `{ "imports": { "answer": "./answer.ts" } }`;
  using project = new Project({
    "deno.json": config,
    "answer.ts": "export default 42;",
    "study/near.ts": "export default 'near';",
  });
  await using lab = await startLab(project.path);
  assert.match(await (await fetch(lab.url("lab"))).text(), /"buildCheck": false/);
  await using kernel = await LabKernel.start(lab, "study");
  const cell = `import { ctx } from "fieldbook"; import a from "answer"; import b from "./near.ts";
    console.log(ctx.modules(), a, b, Deno.cwd())`;
  const expected = `[] 42 near ${join(project.path, "study")}\n`;
  assert.equal((await kernel.run(cell)).printed, expected);
  await kernel.restart();
  assert.equal((await kernel.run(cell)).printed, expected);
  assert.equal(project.read("deno.json"), config);
  assert(!project.names().includes("deno.lock"));
});

Deno.test("without Python, lab says what to install, or takes the Jupyter on PATH", async () => {
  using project = new Project({ "home/.jupyter/mine.json": "{}" });
  const [bin, cache] = [join(project.path, "bin"), join(project.path, "cache")];
  const env = { PATH: bin, FIELDBOOK_CACHE: cache, JUPYTER_CONFIG_DIR: "home/.jupyter" };

  const missing = await project.fieldbook("lab", { env });
  assert.equal(missing.code, 3);
  assert.match(missing.stderr, /^fieldbook: .*needs Python 3.11.*apt install python3 .*\n$/);

  project.write(
    "bin/jupyter",
    `#!/bin/sh\nif [ "$2" = --version ]; then echo 4.1.0; else echo "$JUPYTER_CONFIG_DIR $*"; fi`,
  );
  Deno.chmodSync(join(bin, "jupyter"), 0o755);
  const { code, stdout, stderr } = await project.fieldbook("lab --port=8890", { env });
  assert.equal(code, 0);
  assert.match(stderr, /Using JupyterLab 4.1.0 from PATH/);
  assert(stdout.startsWith(`${cache}/jupyter/config lab --ServerApp.root_dir=${project.path} `));
  assert(stdout.endsWith(" --port=8890\n"));
  assert(
    project.json("cache/jupyter/data/kernels/deno/kernel.json").argv.includes(Deno.execPath()),
  );
});
