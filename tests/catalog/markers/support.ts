import assert from "node:assert/strict";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { createContext } from "../../../modules/scripting/context.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";

export const list = XMarkerList.from;

/** Sets the fields of a new module, updates it, and gives a function that reads a field. */
export function run(type: string, values: Record<string, unknown>) {
  const context = createContext();
  const module = context.addModule(type, "M");
  for (const [name, value] of Object.entries(values)) context.field(`M.${name}`).value = value;
  if (module.hasField("update")) context.field("M.update").touch();
  return (name: string) => context.field(`M.${name}`).value;
}

export function assertFails(
  type: string,
  values: Record<string, unknown>,
  code: "object" | "parameter",
  message: RegExp,
) {
  const log = captureLog(() => {
    const read = run(type, values);
    assert.equal(read("statusCode"), `Invalid input ${code}`);
    assert.match(read("statusMessage"), message);
    assert.equal(read("hasValidOutput"), false);
  });
  assert.equal(log.length, 1);
}

export function randomPoints(seed: number, count: number) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [0, 1, 2].map(() => 40 * random() - 20));
}
