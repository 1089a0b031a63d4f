import assert from "node:assert/strict";
import { createContext } from "fieldbook";
import * as catalog from "../../modules/catalog/mod.ts";
import { captureLog } from "../support/log.ts";
import { sharedPath, testWithShared } from "../support/shared.ts";

interface Specified {
  type: string;
  default?: string;
  minimum?: string;
  maximum?: string;
  deprecated?: string[];
  persistent?: boolean;
}

const reference = (name: string) => Deno.readTextFileSync(sharedPath(`reference/${name}`));
const specified = (): Record<string, Record<string, Specified>> =>
  JSON.parse(reference("fields.json"));

/** The reference prints single-precision defaults, such as 0.40000001 for 0.4. */
const single = (text: string) => text.replace(/\d+\.\d+/g, (n) => String(Math.fround(Number(n))));

testWithShared("every specified field has its type, default, limits and old names", () => {
  let count = 0;
  for (const [type, fields] of Object.entries(specified())) {
    for (const [name, expected] of Object.entries(fields)) {
      const module = createContext().addModule(type);
      const field = module.field(name), { spec, role } = field.state, what = `${type}.${name}`;
      assert.equal(field.getName(), name, what);
      assert.equal(field.getType(), expected.type.replace(/.*\((\w+)\)/, "$1"), what);
      if (expected.default !== undefined) {
        captureLog(() =>
          assert.equal(single(field.stringValue()), single(expected.default!), what)
        );
      }
      assert.equal(spec.min ?? -Infinity, Number(expected.minimum ?? -Infinity), `${what} minimum`);
      assert.equal(spec.max ?? Infinity, Number(expected.maximum ?? Infinity), `${what} maximum`);
      for (const old of expected.deprecated ?? []) assert.equal(module.field(old), field, what);
      if (expected.persistent === false) {
        assert(role === "output" || spec.persistent === false, `${what} must not be saved`);
      }
      count++;
    }
  }
  assert.equal(count, 243);
});

testWithShared("every enum item that a page lists is offered, and no other", () => {
  const wrong = Object.entries(specified()).flatMap(([type, fields]) => {
    const page = reference(`${type}.txt`);
    const module = createContext().addModule(type);
    return Object.keys(fields).filter((name) => fields[name].type === "Enum").flatMap((name) => {
      const [, table] = page.split(new RegExp(`name:\\s+${name}\\b`))[1].split(/\bname:/)[0]
        .split("Values:");
      if (!table) return [];
      const items = module.field(name).items();
      const constants = table.match(/(?<=\| )[A-Z][A-Z\dx]*(_[A-Z\dx]+)+(?= \|)/g) ?? [];
      return [
        ...items.filter((item) => !table.includes(item)),
        ...constants.filter((constant) => !items.includes(constant)),
      ].map((item) => `${type}.${name}: ${item}`);
    });
  });
  assert.deepEqual(wrong, []);
});

Deno.test("every module is listed under its type, and documents itself and each field", () => {
  const gaps = Object.entries(catalog).flatMap(([name, { type, summary, example, fields }]) => [
    ...name === type && summary && example?.includes(type) ? [] : [name],
    ...Object.entries<{ doc?: string; noEffect?: string }>(fields)
      .filter(([, { doc, noEffect }]) => !doc && !noEffect).map(([field]) => `${name}.${field}`),
  ]);
  assert.deepEqual(gaps, []);
});

Deno.test("no module meets an internal error when it is empty, or given the wrong object", () => {
  for (const type of Object.keys(catalog)) {
    const module = createContext().addModule(type);
    const exercise = () => {
      for (const field of module.fields()) {
        if (field.getType() === "Trigger" && field.state.role === "parameter") field.touch();
        const { code, message } = module.getStatus();
        assert.notEqual(code, "Internal error", `${type}.${field.getName()}: ${message}`);
      }
    };
    captureLog(() => {
      exercise();
      for (const input of module.inputs().map((name) => module.field(name))) {
        if (input.getType() === "MLBase") input.setObject(new Map());
      }
      exercise();
    });
  }
});
