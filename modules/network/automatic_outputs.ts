/** The values that a module's outputs get without its `compute`. @module */
import { type CompleteDeclaration, STATUS_FIELD_NAMES } from "./definition.ts";
import type { FieldSpec } from "./field_spec.ts";
import type { ModuleStatus } from "./status.ts";

const FLOATING = /^(Float|Double|Vector\d|Plane|Rotation|Matrix)$/;

/** The outputs that `compute` gives, without those that tell how it went. */
export function resultSpecs(declaration: CompleteDeclaration): [string, FieldSpec][] {
  const { outputs, updates, wraps } = declaration;
  const reported = [...STATUS_FIELD_NAMES, wraps?.at];
  return Object.entries(outputs)
    .filter(([name]) => !reported.includes(name) && !Object.hasOwn(updates.outputs, name))
    .filter(([, spec]) => spec.type.kind !== "trigger");
}

/** The default of each result. With `asNaN`, NaN stands in for each floating-point number. */
export function emptyOutputs(
  declaration: CompleteDeclaration,
  asNaN: boolean,
): Record<string, unknown> {
  return Object.fromEntries(
    resultSpecs(declaration).map(([name, { type, initial }]) => [
      name,
      asNaN && FLOATING.test(type.name) ? allNaN(initial) : initial,
    ]),
  );
}

/** Whether the field is a result made of numbers, whose default could pass for a measurement. */
export function isMeasure(declaration: CompleteDeclaration, name: string): boolean {
  return resultSpecs(declaration).some(([own, { type }]) =>
    own === name && (type.name === "Integer" || FLOATING.test(type.name))
  );
}

function allNaN(value: unknown): unknown {
  return Array.isArray(value) ? value.map(allNaN) : NaN;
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
