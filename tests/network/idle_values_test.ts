import assert from "node:assert/strict";
import { createContext, loadNetwork, runModule, saveNetwork } from "fieldbook";
import * as catalog from "../../modules/catalog/mod.ts";
import type { FieldSpecs } from "../../modules/network/field_spec.ts";
import { scratchFolder } from "../support/jupyter.ts";
import { captureLog } from "../support/log.ts";

function modifier() {
  const context = createContext(), inWEM = context.addModule("WEMInitialize");
  const module = context.addModule("WEMModify", "Edit", { inWEM });
  return { context, module, logOfRead: () => captureLog(() => module.field("outWEM").value) };
}

Deno.test("a value that waits for a switch is named, with the switch", () => {
  const inWEM = runModule("WEMInitialize").outWEM;
  const logOf = (values: object) => captureLog(() => runModule("WEMModify", { inWEM, ...values }));
  assert.deepEqual(logOf({ label: "Liver", description: "Left lobe" }), [
    "Warning: WEMModify: label and description are not used: switch overwriteLabelDescription on",
  ]);
  assert.deepEqual(logOf({ nodeValue: 2 }), [
    "Warning: WEMModify: nodeValue is not used: set nodeValueMode to Set or Add or Multiply",
  ]);
  assert.match(logOf({ translate: [1, 0, 0], useTransformMatrix: true })[0], /Matrix off$/);
  assert.deepEqual(logOf({ nodeValue: 2, nodeValueMode: "Add" }), []);
  assert.deepEqual(logOf({ nodeValue: 0 }), []);
});

Deno.test("an idle value is named once, and not when its switch is turned off later", () => {
  const { module, logOfRead } = modifier();
  module.field("nodeAlpha").value = 0.5;
  assert.equal(logOfRead().length, 1);
  module.field("nodeAlpha").value = 0.4;
  assert.deepEqual(logOfRead(), []);
  for (const on of [true, false]) {
    module.field("setNodeAlpha").value = on;
    assert.deepEqual(logOfRead(), []);
  }
  module.field("nodeAlpha").value = 0.3;
  assert.equal(logOfRead().length, 1);
});

Deno.test("the idle values of a saved network pass without a word", () => {
  using folder = scratchFolder();
  const { context, module } = modifier(), path = `${folder.path}/idle.mlab`;
  module.field("nodeAlpha").value = 0.5;
  saveNetwork(context, path);
  assert.deepEqual(captureLog(() => assert(loadNetwork(path).field("Edit.outWEM").value)), []);
});

Deno.test("every `needs` names a parameter of its module, and values that it can have", () => {
  const wrong = Object.values(catalog).flatMap(({ type, declaration }) => {
    const parameters: FieldSpecs = declaration.parameters;
    return Object.entries(parameters).filter(([, { needs }]) => {
      if (!needs) return false;
      const [name, ...values] = needs, other = parameters[name]?.type;
      const possible: readonly unknown[] = other?.name === "Bool"
        ? [true, false]
        : other?.items ?? [];
      return values.length === 0 || !values.every((value) => possible.includes(value));
    }).map(([name]) => `${type}.${name}`);
  });
  assert.deepEqual(wrong, []);
});
