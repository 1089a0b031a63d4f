/** The values and connections that a script gives to `addModule` or `runModule`. @module */
import { describe } from "../math/checks.ts";
import { resultSpecs } from "./automatic_outputs.ts";
import { canConnect, sameValue } from "./conversion.ts";
import { messageOf } from "./errors.ts";
import { Field } from "./field.ts";
import type { FieldState } from "./field_state.ts";
import { isInstance } from "./field_types.ts";
import { Module } from "./module.ts";
import { schedule } from "./scheduler.ts";

const NUMBER = /^(Integer|Float|Double)$/;

/**
 * Checks all of `values`, and returns the function that applies them. Call that inside `batch`.
 * Their order does not matter: modes go first, then inputs and parameters, and triggers fire last.
 */
export function prepareValues(module: Module, values: object): () => void {
  const prototype = typeof values === "object" && values && Object.getPrototypeOf(values);
  if (prototype !== Object.prototype && (prototype !== null || values === null)) {
    throw new TypeError(
      `The values of ${module.name} must be a record by field name, got ${describe(values)}`,
    );
  }
  const { updates, linksFields } = module.definition.declaration;
  const rankOf = ({ name, spec, carriesObjects }: FieldState): number =>
    spec.type.kind === "trigger" ? 3 : name in updates.parameters ? 0 : carriesObjects ? 1 : 2;
  const steps = new Map<FieldState, () => void>();
  for (const [name, value] of Object.entries(values)) {
    const { state } = module.field(name);
    if (state.holder !== module) throw new RangeError(`"${name}" is no field of ${module.name}`);
    if (steps.has(state)) throw new RangeError(`${state.path} is given twice, once as "${name}"`);
    if (value !== undefined) steps.set(state, stepFor(state, value));
  }
  const ordered = [...steps].sort(([a], [b]) => rankOf(a) - rankOf(b));
  return () => {
    module.evaluator.together(() => ordered.forEach(([, step]) => step()));
    if (linksFields) upholdValues(module, [...steps.keys()]);
  };
}

/**
 * Linked fields overwrite each other as the module reacts, and one that had the given value already
 * sets off no reaction. So what has not stood is set once more; what fails again is a contradiction.
 */
function upholdValues(module: Module, given: FieldState[]): void {
  const wanted = given.filter(({ spec, sources }) => spec.type.kind === "value" && !sources.length)
    .map((state) => ({ state, value: state.value }));
  const lost = (): typeof wanted =>
    wanted.filter(({ state, value }) => {
      state.refresh(true);
      return !sameValue(state.value, value);
    });
  schedule("settle", {}, () => {
    for (const { state, value } of lost()) state.write(value);
    schedule("settle", {}, () => {
      for (const { state: { name, spec, value } } of lost()) {
        module.logWarning(
          `${name} became ${
            spec.type.format(value)
          }, as it follows the other values. Give only one form`,
        );
      }
    });
  });
}

/** `prepareValues` for a module that was just made. If they are wrong, it never computes. */
export function prepareFirstValues(newModule: Module, values: object): () => void {
  try {
    return prepareValues(newModule, values);
  } catch (error) {
    newModule.evaluator.request("clear");
    throw error;
  }
}

function stepFor(state: FieldState, value: unknown): () => void {
  if (state.role === "output") throw new TypeError(`${state.path} is a result, and cannot be set`);
  const { type } = state.spec;
  if (type.kind === "objects") return connectionsTo(state, value === null ? [] : [value].flat());
  if (value instanceof Field || value instanceof Module) return connectionsTo(state, [value]);
  if (type.kind === "trigger" && typeof value === "boolean") return () => value && state.touch();
  const checked = checkedValue(state, value);
  return () => {
    state.cut();
    state.assign(checked);
  };
}

function checkedValue({ path, spec: { type } }: FieldState, value: unknown): unknown {
  try {
    if (type.kind === "trigger") {
      throw new TypeError(`Give true to fire it, got ${describe(value)}`);
    }
    const checked = type.check(value);
    if (type.kind === "value" || checked === null || isInstance(checked, type.objectClass)) {
      return checked;
    }
    throw new TypeError(`Expected a ${type.objectClass!.name}, got ${describe(value)}`);
  } catch (error) {
    throw new (error instanceof RangeError ? RangeError : TypeError)(
      `${path}: ${messageOf(error)}`,
    );
  }
}

/** The given sources replace all that the field had. */
function connectionsTo(state: FieldState, given: unknown[]): () => void {
  const sources = given.map((source) => {
    if (source instanceof Field) return source.state;
    if (source instanceof Module) return fittingOutput(source, state);
    throw new TypeError(`${state.path} takes modules or fields, got ${describe(source)}`);
  });
  if (new Set(sources).size < sources.length) {
    throw new RangeError(`${state.path} takes each source once. Put a second use in a group`);
  }
  for (const source of sources) {
    if (!state.sources.includes(source)) state.checkConnection(source);
    if (state.spec.type.kind === "trigger" || classFits(source, state)) continue;
    const [has, needs] = [source, state].map(({ spec }) => spec.type.objectClass!.name);
    throw new TypeError(`Cannot connect ${state.path} from ${source.path}: ${has} is no ${needs}`);
  }
  return () => {
    if (state.spec.type.kind === "objects") {
      const firstChange = state.sources.findIndex((source, i) => source !== sources[i]);
      if (firstChange >= 0) state.cut(state.sources.slice(firstChange));
    }
    for (const source of sources) state.connectFrom(source);
  };
}

function fittingOutput(module: Module, destination: FieldState): FieldState {
  const { type } = destination.spec;
  const results = new Set(resultSpecs(module.definition.declaration).map(([name]) => name));
  const fitting = [...module.states()].filter((state) => {
    const own = state.spec.type;
    if (state.role !== "output") return false;
    if (destination.carriesObjects) return canConnect(own, type) && classFits(state, destination);
    const sameType = own.name === type.name || (NUMBER.test(own.name) && NUMBER.test(type.name));
    return sameType && results.has(state.name);
  });
  const refuse = (reason: string): never => {
    throw new TypeError(`Cannot connect ${destination.path} from ${module.name}: ${reason}`);
  };
  if (fitting.length === 0) refuse(`it has no ${type.objectClass?.name ?? type.name} output`);
  if (fitting.length > 1 && NUMBER.test(type.name)) {
    // The first of several numbers would be a plausible wrong one.
    refuse(`give one of its fields: ${fitting.map(({ name }) => name).join(", ")}`);
  }
  return fitting[0];
}

/** Whether the source's objects could be what the destination needs. */
function classFits(source: FieldState, destination: FieldState): boolean {
  const has = source.spec.type.objectClass, needs = destination.spec.type.objectClass;
  return !has || !needs || has === needs || isInstance(has.prototype, needs) ||
    isInstance(needs.prototype, has);
}
