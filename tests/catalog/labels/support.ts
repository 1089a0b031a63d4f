import { runModule } from "fieldbook";
import type { Unchecked } from "../../../modules/network/field_spec.ts";
import { captureLog } from "../../support/log.ts";

/** A module's outputs, and at `log` what it printed. */
export function run(type: string, values: Record<string, unknown>): Unchecked {
  let outputs = {};
  const log = captureLog(() => outputs = runModule(type as Unchecked, values as Unchecked));
  return { ...outputs, log: log.join("\n") };
}

export const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);
