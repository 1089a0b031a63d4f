import assert from "node:assert/strict";
import { createContext, WEM } from "../../../mod.ts";
import type { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { captureLog } from "../../support/log.ts";

export * from "../../geometry/wem/support.ts";

export const wemOf = (...patches: WEMPatch[]) => new WEM(patches);

/** A module in a context of its own, with these inputs and parameters set. */
export function moduleWith(type: string, values: Record<string, unknown> = {}) {
  const context = createContext();
  context.addModule(type, "M");
  const field = (name: string) => context.field(`M.${name}`);
  const set = (changes: Record<string, unknown>) => {
    for (const [name, value] of Object.entries(changes)) {
      if (/^(inWEM|input)\d?$/.test(name)) field(name).setObject(value);
      else field(name).value = value;
    }
  };
  set(values);
  const get = (name: string) => field(name).value;
  const wem = (): WEM => field("outWEM").object();
  return { context, field, set, get, wem, patch: () => wem().patches[0] };
}

/** The first patch of a module's result. */
export const run = (type: string, values: Record<string, unknown> = {}) =>
  moduleWith(type, values).patch();

export function assertFails(type: string, values: Record<string, unknown>, message: RegExp) {
  const { get, field, set } = moduleWith(type);
  captureLog(() => {
    set(values);
    assert.match(get("statusCode"), /^Invalid input/);
  });
  assert.match(get("statusMessage"), message);
  if (type !== "WEMInfo") assert.equal(field("outWEM").object(), null);
}
