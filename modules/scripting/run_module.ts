import { resultSpecs } from "../network/automatic_outputs.ts";
import { copyValue } from "../network/conversion.ts";
import { definitionOf, type ModuleDefinition } from "../network/definition.ts";
import { messageOf } from "../network/errors.ts";
import type { Unchecked } from "../network/field_spec.ts";
import { prepareFirstValues } from "../network/given_values.ts";
import { withCleanup } from "../network/interrupts.ts";
import { Module } from "../network/module.ts";
import { apart, batch } from "../network/scheduler.ts";
import type { ModuleResults, ModuleValues } from "../network/value_types.ts";
import { createContext, type KnownType, type ModuleTypeName, type SpecsOfType } from "./context.ts";

/**
 * Computes a module once, outside any network and whatever its update mode, and returns its
 * outputs by name. A field or module among `values` stands for what it holds now. Throws on failure.
 */
export function runModule<Type extends ModuleTypeName | ModuleDefinition<Unchecked>>(
  type: KnownType<Type>,
  values?: NoInfer<ModuleValues<SpecsOfType<Type>>>,
): ModuleResults<SpecsOfType<Type>>;
export function runModule(type: string | ModuleDefinition, values: object = {}): object {
  const definition = definitionOf(type, "runModule");
  const errors: unknown[] = [];
  let module: Module | undefined;
  return withCleanup(() => {
    apart(() =>
      batch(() => {
        module = new Module(createContext(), definition, definition.type);
        module.evaluator.onFailure = (error) => errors.push(error);
        prepareFirstValues(module, withSaving(definition, values))();
        module.evaluator.request("compute");
      })
    );
    if (module!.getStatus().state === "failed") throw named(errors.at(-1), definition.type);
    return resultsOf(module!);
  }, () => {
    // A scene node reads its inputs when it is drawn.
    if (module && !definition.declaration.wraps) release(module);
  });
}

/** Saving is all that a writer does, so it is not left waiting for its trigger. */
function withSaving({ fields }: ModuleDefinition, values: object): object {
  const saves = fields.save?.type.kind === "trigger" && values?.constructor === Object;
  return saves ? { save: true, ...values } : values;
}

function resultsOf(module: Module): Record<string, unknown> {
  const { declaration } = module.definition, { wraps, parameters } = declaration;
  const results = [...wraps ? [wraps.at] : [], ...resultSpecs(declaration).map(([name]) => name)];
  const names = results.length > 0 ? results : Object.keys(parameters);
  return Object.fromEntries(names.map((name) => [name, copyValue(module.findState(name)!.value)]));
}

/** Lets go of the inputs, whose later edits must not set the module off again. */
function release(module: Module): void {
  batch(() => {
    module.dispose();
    module.evaluator.request("clear");
  });
}

/** Keeps the error's class and stack, which a caller may need. */
function named(error: unknown, type: string): Error {
  const message = `${type}: ${messageOf(error)}`;
  if (!(error instanceof Error)) return new Error(message, { cause: error });
  const stack = error.stack?.replace(error.message, () => message);
  Reflect.defineProperty(error, "message", { value: message });
  Reflect.defineProperty(error, "stack", { value: stack });
  return error;
}
