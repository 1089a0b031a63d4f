import { describe } from "../math/checks.ts";
import { declaredFields, type FieldContainer, type FieldSections } from "./field_container.ts";
import {
  field,
  type FieldSpec,
  type FieldSpecs,
  type OutputSpecs,
  type StatusSpec,
  type Unchecked,
} from "./field_spec.ts";
import { checkCallback } from "./listeners.ts";
import { logLine } from "./log.ts";
import type { Module } from "./module.ts";
import { unknownModuleType } from "./module_search.ts";
import { STATUS_CODES, type StatusCode } from "./status.ts";
import { checkOptions, unknownName } from "./suggest.ts";
import { FOLLOW_ALL_CHANGES, type UpdateConvention } from "./updates.ts";

/** A section without fields. */
export type NoFields = Record<never, never>;

/** What `compute` receives for each input and parameter. */
export type Arguments<Specs> = {
  [Name in keyof Specs]: Specs[Name] extends FieldSpec<Unchecked, Unchecked, infer Argument>
    ? Argument
    : never;
};

/** What `compute` may return for each output. Those it leaves out go back to their defaults. */
export type Results<Specs> = {
  [Name in keyof Specs]?: Specs[Name] extends FieldSpec<Unchecked, infer Input, Unchecked> ? Input
    : never;
};

/** The fields that every module has, the last three unless it only wraps a scene node. */
export type CommonFields = {
  /** The module's name in its network. */
  instanceName: FieldSpec<string>;
  /** The kind of failure, or `Ok`. */
  statusCode: StatusSpec<StatusCode>;
  /** The cause of a failure, or what to do about cleared outputs. */
  statusMessage: StatusSpec<string>;
  /** Whether the outputs fit the present inputs and parameters. */
  hasValidOutput: StatusSpec<boolean>;
};

/** All fields of a module: its own, and those it does not declare itself. */
export type AllFields<Own, Convention> =
  & Own
  & Omit<Convention & CommonFields, keyof Own> extends infer All
  ? { [Name in keyof All]: Extract<All[Name], FieldSpec<Unchecked, Unchecked, Unchecked>> }
  : never;

/** The texts that help and reference pages are made from. */
export interface ModuleTexts {
  /** The name that `addModule` takes. */
  type: string;
  /** One sentence on what the module does. */
  summary?: string;
  /** Other words for the job, such as "decimate", by which a search finds the module. */
  keywords?: readonly string[];
  /** Markdown on behaviour and edge cases. */
  details?: string;
  /** A short script that uses the module. */
  example?: string;
}

/** What {@link defineModule} takes. */
export interface ModuleDeclaration<
  Inputs extends FieldSpecs,
  Parameters extends FieldSpecs,
  Outputs extends FieldSpecs,
  Convention extends FieldSpecs,
  State,
> extends ModuleTexts, FieldSections<Inputs, Parameters, Outputs> {
  /** When to compute; one of {@link updates}. Without it, the outputs follow every change. */
  updates?: UpdateConvention<Convention>;
  /** Makes what an instance remembers between calls, at `module.state`. */
  state?: () => State;
  /**
   * Makes a scene node for each instance. The module takes over those of its fields that are
   * declared here, and offers it at `object()` and at the output named `at`.
   */
  wraps?: { create(): FieldContainer<Unchecked>; at: string };
  /** Computes the outputs, synchronously and only when they are needed. Throw to fail. */
  compute?: (
    values: NoInfer<Arguments<Inputs & Parameters>>,
    module: NoInfer<Module<AllFields<Inputs & Parameters & Outputs, Convention>, State>>,
  ) => NoInfer<Results<Outputs & Parameters>> | void;
  /**
   * Lets parameters turn inputs off: those are not computed, and arrive as `null`.
   * @internal
   */
  usesInput?: (input: string, parameter: (name: string) => unknown) => boolean;
  /**
   * Texts that a saved network is to hold in place of some fields' own.
   * @internal
   */
  savedTexts?: (module: Unchecked) => Record<string, string>;
  /**
   * Set if `on` keeps several forms of one value in step, such as a centre and two ends.
   * @internal
   */
  linksFields?: boolean;
  /** Runs at once when others change or touch the named field. Throw to fail. */
  on?: NoInfer<
    {
      [Name in keyof (Inputs & Parameters)]?: (
        module: Module<AllFields<Inputs & Parameters & Outputs, Convention>, State>,
      ) => void;
    }
  >;
}

/** A type of module, as {@link defineModule} returns it and `addModule` takes it. */
export interface ModuleDefinition<Specs extends FieldSpecs = FieldSpecs> extends ModuleTexts {
  /** Every field's declaration, by name. */
  readonly fields: Specs;
  /**
   * Set for a type that a loaded network names and Fieldbook lacks.
   * @internal
   */
  readonly placeholder?: boolean;
  /**
   * The declaration, with the convention's and the status fields filled in.
   * @internal
   */
  readonly declaration: CompleteDeclaration;
}

export type CompleteDeclaration = Required<FieldSections> & {
  updates: UpdateConvention;
  state?: () => unknown;
  wraps?: { create(): FieldContainer<Unchecked>; at: string };
  compute?: (values: Unchecked, module: Unchecked) => unknown;
  usesInput?: (input: string, parameter: (name: string) => unknown) => boolean;
  savedTexts?: (module: Unchecked) => Record<string, string>;
  linksFields?: boolean;
  on: Record<string, (module: Unchecked) => void>;
};

const STATUS_FIELDS = {
  statusCode: field.enum(STATUS_CODES, "Ok", { doc: "The kind of failure, or `Ok`." }),
  statusMessage: field.string("", { doc: "Why the module failed, or has no result." }),
  hasValidOutput: field.bool(false, { doc: "Whether the outputs fit the present inputs." }),
};

export const STATUS_FIELD_NAMES: readonly string[] = Object.keys(STATUS_FIELDS);

const KEYS = [
  ...["type", "summary", "keywords", "details", "example", "inputs", "parameters", "outputs"],
  ...["updates", "state", "wraps", "compute", "usesInput", "savedTexts", "linksFields", "on"],
];

const definitions = new Map<string, ModuleDefinition>();
const builtIns = new WeakSet<ModuleDefinition>();

/** Makes ready, which may throw, and returns the function that then takes the definition on. */
type DefinitionWatcher = (definition: ModuleDefinition) => () => void;

const definitionWatchers = new Set<DefinitionWatcher>();

/**
 * Declares a type of module, which `addModule` then knows by name. Declaring a type again, as a
 * rerun cell does, replaces it; its instances in `ctx` keep their values and connections.
 */
export function defineModule<
  Inputs extends FieldSpecs = NoFields,
  Parameters extends FieldSpecs = NoFields,
  Outputs extends FieldSpecs = NoFields,
  Convention extends FieldSpecs = NoFields,
  State = undefined,
>(
  declaration: ModuleDeclaration<Inputs, Parameters, Outputs, Convention, State>,
): ModuleDefinition<AllFields<Inputs & Parameters & OutputSpecs<Outputs>, Convention>> {
  const definition = makeDefinition(declaration as Unchecked);
  const { type } = definition, replaced = definitions.get(type);
  const commits = Array.from(definitionWatchers, (watcher) => watcher(definition));
  if (replaced && isBuiltIn(replaced)) {
    logLine("warning", `Your ${type} replaces the built-in module. Rename it to have both`);
  }
  definitions.set(type, definition);
  for (const commit of commits) commit();
  return definition as Unchecked;
}

/**
 * What the package calls in place of {@link defineModule} for a built-in type: `declare` runs when
 * more than the type's name is first read.
 * @internal
 */
export function defineModuleLate(type: string, declare: () => ModuleTexts): ModuleDefinition {
  const complete = (_: object, key: PropertyKey): unknown => {
    Object.defineProperties(
      definition,
      Object.getOwnPropertyDescriptors(makeDefinition(declare())),
    );
    return Reflect.get(Object.setPrototypeOf(definition, Object.prototype), key);
  };
  // The prototype hears of a missing member, and leaves a plain record behind.
  const definition = Object.setPrototypeOf({ type }, new Proxy({}, { get: complete }));
  definitions.set(type, definition);
  return definition;
}

/** Like {@link defineModule}, but `addModule` does not learn the name. */
export function makeDefinition(
  given: ModuleTexts & Partial<CompleteDeclaration>,
): ModuleDefinition {
  checkDeclaration(given);
  const { type, summary, keywords, details, example } = given;
  const { updates = FOLLOW_ALL_CHANGES, on = {} } = given;
  const own = { ...given.inputs, ...given.parameters, ...given.outputs };
  const notOwn = (specs: object): FieldSpecs =>
    Object.fromEntries(Object.entries(specs).filter(([name]) => !Object.hasOwn(own, name)));
  const reportsStatus = given.compute !== undefined || given.wraps === undefined;
  const declaration: CompleteDeclaration = {
    ...given,
    inputs: given.inputs ?? {},
    parameters: { ...given.parameters, ...notOwn(updates.parameters) },
    outputs: {
      ...given.outputs,
      ...notOwn({ ...updates.outputs, ...reportsStatus && STATUS_FIELDS }),
    },
    updates,
    on,
  };
  const fields = { ...declaration.inputs, ...declaration.parameters, ...declaration.outputs };
  for (const name of Object.keys(on)) {
    if (!Object.hasOwn(fields, name)) {
      throw unknownName(`field of ${type}`, name, Object.keys(fields));
    }
  }
  return { type, summary, keywords, details, example, fields, declaration };
}

function checkDeclaration(given: ModuleTexts & Partial<CompleteDeclaration>): void {
  checkOptions(given, KEYS, "defineModule");
  checkName(given.type, "A module's type");
  const { type, compute, state, on, updates } = given;
  for (const [name, member] of Object.entries({ compute, state, ...on })) {
    if (member !== undefined) checkCallback(member, `${type}'s ${name}`);
  }
  if (updates !== undefined && typeof updates?.reaction !== "function") {
    const hint = "a call such as updates.autoApply()";
    throw new TypeError(`${type}'s updates must be ${hint}, got ${describe(updates)}`);
  }
  const { keywords = [] } = given;
  if (!Array.isArray(keywords) || keywords.some((word) => typeof word !== "string")) {
    throw new TypeError(`${type}'s keywords must be a list of texts, got ${describe(keywords)}`);
  }
  const seen = new Set(["instanceName"]);
  for (const [name, spec] of declaredFields(given)) {
    checkName(name, "A field's name");
    if (seen.has(name)) throw new RangeError(`${given.type} has the field "${name}" twice`);
    seen.add(name);
    if (typeof spec?.type?.check !== "function") {
      const hint = "a declaration such as field.double(1)";
      throw new TypeError(`${given.type}.${name} must be ${hint}, got ${describe(spec)}`);
    }
  }
}

/** Names go into paths and saved networks, where dots and spaces separate them. */
export function checkName(name: unknown, what: string): void {
  if (typeof name === "string" && /^[\p{L}\p{N}_]+$/u.test(name)) return;
  throw new RangeError(`${what} must be letters, digits and underscores, got ${describe(name)}`);
}

export function findDefinition(type: string): ModuleDefinition | undefined {
  return definitions.get(type);
}

export function allDefinitions(): ModuleDefinition[] {
  return [...definitions.values()];
}

/** The definition that a script means by `type`. `caller` is for the message. */
export function definitionOf(type: string | ModuleDefinition, caller: string): ModuleDefinition {
  const definition = typeof type === "string" ? definitions.get(type) : type;
  if (definition?.declaration) return definition;
  if (typeof type === "string") throw unknownModuleType(type, allDefinitions());
  const wanted = "a type's name, or what defineModule returns";
  throw new TypeError(`${caller} needs ${wanted}, got ${describe(type)}`);
}

export function markBuiltIn(definition: ModuleDefinition): void {
  builtIns.add(definition);
}

export function isBuiltIn(definition: ModuleDefinition): boolean {
  return builtIns.has(definition);
}

export function onDefinition(watcher: DefinitionWatcher): void {
  definitionWatchers.add(watcher);
}
