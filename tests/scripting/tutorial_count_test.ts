import assert from "node:assert/strict";
import { join } from "node:path";
import { loadNetwork } from "fieldbook";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";
import { sharedPath, testWithShared } from "../support/shared.ts";
import { TUTORIALS } from "./tutorial_networks.ts";

Deno.test("28 or more tutorials lack no module, and the manual says how many and what is missing", () => {
  using folder = scratchFolder();
  const path = join(folder.path, "types.mlab");
  const missing = Object.entries(TUTORIALS).map(([name, { types, partly }]) => {
    Deno.writeTextFileSync(path, types.replace(/\S+/g, "module $& { }"));
    let lacking: string[] = [];
    captureLog(() => {
      lacking = loadNetwork(path).loadProblems().filter(({ kind }) => kind === "module")
        .map(({ subject }) => subject);
    });
    assert(!partly || lacking.length > 0, `Read all of ${name} before it is counted`);
    return lacking;
  });
  const complete = missing.filter((types) => types.length === 0).length;
  assert(complete >= 28, `Only ${complete}`);

  const manual = Deno.readTextFileSync(new URL("../../docs/mevislab.md", import.meta.url));
  const section = manual.split(/^## /m).find((text) => text.startsWith("MeVisLab's tutorials"))!;
  assert.match(section, new RegExp(`\\b${complete} load\\b`));
  assert.match(section, new RegExp(`\\b${missing.length} of\\b`));
  const unnamed = missing.flat().filter((type) =>
    !section.includes(type.replace(/(?<=Tracer).*/, ""))
  );
  assert.deepEqual(unnamed, []);
});

testWithShared("the listed types of the sample tutorials are those in their files", () => {
  const samples = Object.values(TUTORIALS).filter(({ sample }) => sample);
  assert.equal(samples.length, 17);
  for (const { sample, types } of samples) {
    const text = Deno.readTextFileSync(sharedPath(`samples/mevislab/${sample}.mlab`));
    assert.deepEqual(
      new Set(text.match(/(?<=^module )\w+/gm)),
      new Set(types.split(/\s+/)),
      sample,
    );
  }
});
