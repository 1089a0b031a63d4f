/** The values that a module's outputs get without its `compute`. @module */
import { type CompleteDeclaration, STATUS_FIELD_NAMES } from "./definition.ts";
import type { ModuleStatus } from "./status.ts";

/** The default of each result. */
export function emptyOutputs(declaration: CompleteDeclaration): Record<string, unknown> {
  const { outputs, updates, wraps } = declaration;
  const reported = [...STATUS_FIELD_NAMES, wraps?.at];
  return Object.fromEntries(
    Object.entries(outputs)
      .filter(([name]) => !reported.includes(name) && !Object.hasOwn(updates.outputs, name))
      .filter(([, spec]) => spec.type.kind !== "trigger")
      .map(([name, spec]) => [name, spec.initial]),
  );
}

/** The status, in those fields that the module has. `seconds` is given after a computation. */
export function statusOutputs(
  { outputs, updates }: CompleteDeclaration,
  status: ModuleStatus,
  seconds?: number,
): Record<string, unknown> {
  const { state, code, message } = status;
  const values = {
    statusCode: code,
    statusMessage: message,
    hasValidOutput: state === "valid",
    // Some MeVisLab modules have a `status` text of their own, which tells of failures too.
    ...(state !== "valid" && outputs.status?.type.name === "String" && { status: message }),
    ...updates.report?.(status, seconds),
  };
  return Object.fromEntries(
    Object.entries(values).filter(([name]) => Object.hasOwn(outputs, name)),
  );
}
