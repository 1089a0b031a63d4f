import { describe } from "../math/checks.ts";
import { copyValue, holdsNaN, sameValue } from "./conversion.ts";
import { isBuiltIn } from "./definition.ts";
import {
  InvalidObjectError,
  InvalidParameterError,
  messageOf,
  MissingInputError,
} from "./errors.ts";
import type { FieldState } from "./field_state.ts";
import { type FieldType, isInstance } from "./field_types.ts";
import { onInterrupt } from "./interrupts.ts";
import type { Module } from "./module.ts";
import { withProgress } from "./progress.ts";
import type { ModuleStatus } from "./status.ts";

/** An input is empty because a module before it failed, which has been logged already. */
export class UpstreamFailure extends MissingInputError {}

let running = 0;
onInterrupt(() => running = 0);

/** Whether some module's `compute` is on the stack. */
export function isComputing(): boolean {
  return running > 0;
}

/** Calls the module's `compute` with checked arguments, and checks what it returns. */
export function computeOutputs(module: Module): Record<string, unknown> {
  const { compute } = module.definition.declaration;
  const states = [...module.states()].filter((state) => state.role !== "output");
  const values = Object.fromEntries(
    states.map((
      state,
    ) => [state.name, usesField(module, state) ? argumentOf(module, state) : null]),
  );
  running++;
  try {
    const run = (): unknown => module.whileWriting(() => compute?.(values, module));
    return checkedResults(module, withProgress(module.name, run, true) ?? {});
  } finally {
    running--;
  }
}

/** Whether the module, with its parameters as they stand, looks at this field. */
export function usesField(module: Module, { name, role }: FieldState): boolean {
  const { usesInput } = module.definition.declaration;
  return role !== "input" || !usesInput || usesInput(name, (own) => module.findState(own)?.value);
}

function argumentOf(module: Module, state: FieldState): unknown {
  const { type, optional } = state.spec;
  const value = state.read();
  if (type.kind === "value") {
    checkFollowedResult(module, state);
    return copyValue(value);
  }
  if (type.kind !== "object") return value;
  if (value === null && !optional) throw missingInput(state);
  if (value === null || isInstance(value, type.objectClass)) return value;
  throw new InvalidObjectError(
    `${state.name} needs a ${type.objectClass?.name}, got ${describe(value)}`,
  );
}

/** A parameter must not bring a result that does not exist into a computation. */
function checkFollowedResult(module: Module, state: FieldState): void {
  const { name, spec, value } = state;
  if (spec.passive || spec.noEffect || state.name === "instanceName") return;
  const lacking = state.origins().find((origin) => origin.holder.evaluator?.lacks(origin));
  const upstream = lacking && lacking.holder !== module && upstreamProblem(lacking);
  if (upstream) {
    const Class = upstream.status.state === "failed" ? UpstreamFailure : MissingInputError;
    throw new Class(`${name} is empty. ${upstream.text}`);
  }
  if (!holdsNaN(value) || holdsNaN(spec.initial) || spec.twoWay) return;
  if (!isBuiltIn(module.definition)) return;
  const source = state.sources[0] ? `, as is ${state.sources[0].path}` : "";
  throw new InvalidParameterError(`${name} is NaN${source}`);
}

/** For an optional input: it may be left open, but what it is connected to must deliver. */
export function checkConnectedInput(state: FieldState): void {
  if (state.value === null && state.sources.length > 0) throw missingInput(state);
}

function missingInput(state: FieldState): MissingInputError {
  if (state.sources.length === 0) return new MissingInputError(`${state.name} is not connected`);
  const upstream = upstreamProblem(state);
  const Class = upstream?.status.state === "failed" ? UpstreamFailure : MissingInputError;
  return new Class(`${state.name} is empty${upstream ? `. ${upstream.text}` : ""}`);
}

/** What is wrong with the module that writes this field or feeds it, if anything. */
export function upstreamProblem(
  state: FieldState,
): { status: ModuleStatus; text: string } | undefined {
  for (const { holder } of state.role === "output" ? [state] : state.origins()) {
    const status = holder.evaluator?.status;
    if (!status || status.state === "valid") continue;
    // Passing on the first cause alone keeps the message short at the end of a long chain.
    const cause = status.message.match(/^\w+ is empty\. (.*)$/s)?.[1];
    return { status, text: cause ?? `${holder.label()}: ${status.message}` };
  }
}

function checkedResults(module: Module, results: unknown): Record<string, unknown> {
  if (results instanceof Promise) {
    results.catch(() => {});
    throw new TypeError("compute must not be async: results are read on the next line");
  }
  if (Object.getPrototypeOf(results) !== Object.prototype) {
    throw new TypeError(`compute must return a record of outputs, got ${describe(results)}`);
  }
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(results as object)) {
    const state = module.findState(name);
    if (!state?.isComputed) throw new TypeError(`compute returned "${name}", which is no output`);
    if (value === undefined) continue;
    try {
      checked[state.name] = checkedResult(state.spec.type, value);
    } catch (error) {
      throw new TypeError(`compute returned a wrong ${name}: ${messageOf(error)}`);
    }
  }
  return checked;
}

/** A result, unlike a parameter, may be NaN or infinite. It must still have the right shape. */
function checkedResult(type: FieldType<unknown>, value: unknown): unknown {
  if (type.kind === "trigger") return value;
  const finite = type.kind === "value" ? withFiniteNumbers(value) : value;
  const checked = type.check(finite);
  return sameValue(finite, value) ? checked : copyValue(value);
}

function withFiniteNumbers(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withFiniteNumbers);
  return typeof value === "number" && !Number.isFinite(value) ? 0 : value;
}
