import assert from "node:assert/strict";
import { createContext, loadNetwork, saveNetwork } from "fieldbook";
import * as catalog from "../../modules/catalog/mod.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";

Deno.test("a network of every module at its defaults loads with all its values", () => {
  using folder = scratchFolder();
  const context = createContext(), path = `${folder.path}/all.mlab`;
  for (const type of Object.keys(catalog)) context.addModule(type);
  captureLog(() => {
    saveNetwork(context, path);
    // The loaders have no files.
    assert.deepEqual(loadNetwork(path).loadProblems().filter(({ kind }) => kind !== "data"), []);
  });
});
