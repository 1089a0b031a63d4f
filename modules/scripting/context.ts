import * as catalog from "../catalog/mod.ts";
import { markBuiltIn, type ModuleDefinition, onDefinition } from "../network/definition.ts";
import type { FieldSpecs, Unchecked } from "../network/field_spec.ts";
import { logLine } from "../network/log.ts";
import type { Module } from "../network/module.ts";
import { Network } from "../network/network.ts";
import type { ModuleValues, Offering, OutputValue } from "../network/value_types.ts";
import type { LoadProblem, NetworkOrigin } from "./saved/origin.ts";
import { Timers } from "./timers.ts";
import { expandVariables, unexpandVariables } from "./variables.ts";

/** The built-in module types, by name. */
export type Catalog = typeof catalog;

/** Any type name; editors still offer the built-in ones. */
export type ModuleTypeName = keyof Catalog | (string & Record<never, never>);

/** The instances of a type: those of a built-in or a definition know their fields. */
export type ModuleOf<Type> = (Type extends keyof Catalog ? Catalog[Type] : Type) extends
  ModuleDefinition<infer Specs extends FieldSpecs> ? Module<Specs> & Offering<OutputValue<Specs>>
  : Module;

/** The field declarations of a type; unknown for a name that is no built-in one. */
export type SpecsOfType<Type> = (Type extends keyof Catalog ? Catalog[Type] : Type) extends
  ModuleDefinition<infer Specs extends FieldSpecs> ? Specs
  : FieldSpecs;

/** `Type`, unless it is a literal name that no built-in has. Give your own by its definition. */
export type KnownType<Type> = Type extends string
  ? string extends Type ? Type : Type extends keyof Catalog ? Type : keyof Catalog
  : Type;

/** A network with the calls of MeVisLab's `ctx`. */
export class Context extends Network {
  readonly #timers = new Timers();
  readonly #folder?: string;
  /**
   * What `loadNetwork` read, which `saveNetwork` writes back.
   * @internal
   */
  origin?: NetworkOrigin;

  /**
   * Scripts use `createContext` or `loadNetwork`.
   * @internal
   */
  constructor(folder?: string) {
    super();
    this.#folder = folder;
  }

  /**
   * Adds a module, named after its type unless `name` is given. If a module of that name and type
   * exists, it is returned, so a cell can run twice.
   */
  override addModule<Type extends ModuleTypeName | ModuleDefinition<Unchecked>>(
    type: Type,
    name?: string,
  ): ModuleOf<Type>;
  /**
   * Also sets `values`, all or none. A field among them is connected; so is a module, by its first
   * output that fits. `true` fires a trigger. A second run applies the values again.
   */
  override addModule<Type extends ModuleTypeName | ModuleDefinition<Unchecked>>(
    type: KnownType<Type>,
    name: string | undefined,
    values: NoInfer<ModuleValues<SpecsOfType<Type>>>,
  ): ModuleOf<Type>;
  override addModule(type: string | ModuleDefinition, name?: string, values?: object): Module {
    return super.addModule(type, name, values);
  }

  /** The same as `addModule` without a name. */
  createModule<Type extends ModuleTypeName>(type: Type): ModuleOf<Type> {
    return this.addModule(type);
  }

  /** The context itself, for scripts that call `ctx.network().removeModule(m)`. */
  network(): Context {
    return this;
  }

  /** What `loadNetwork` could not use, in the order of the file. */
  loadProblems(): LoadProblem[] {
    return [...this.origin?.problems ?? []];
  }

  /** The folder of the file that the network was loaded from, or else the working directory. */
  networkPath(): string {
    return this.#folder ?? Deno.cwd();
  }

  /** The same as `networkPath`. */
  localPath(): string {
    return this.networkPath();
  }

  /** Replaces `$(NETWORK)`, `$(LOCAL)`, and variables of `MLAB` or the environment. */
  override expandFilename(path: string): string {
    return expandVariables(path, this);
  }

  /** Writes a path below `$(NETWORK)`, or below one of `MLAB`'s variables, with that variable. */
  unexpandFilename(path: string): string {
    return unexpandVariables(path, this.networkPath());
  }

  /** Prints a line. */
  log(text: unknown): void {
    logLine("info", text);
  }

  /** Prints a warning. */
  logWarning(text: unknown): void {
    logLine("warning", text);
  }

  /** Prints an error. */
  logError(text: unknown): void {
    logLine("error", text);
  }

  /** Calls `callback` once, after `seconds`. */
  callLater(seconds: number, callback: () => void): void {
    this.#timers.start(seconds, callback, false);
  }

  /** Calls `callback` every `seconds`, until `removeTimers` or a new run of the cell. */
  callWithInterval(seconds: number, callback: () => void): void {
    this.#timers.start(seconds, callback, true);
  }

  /** Stops all timers of this context. */
  removeTimers(): void {
    this.#timers.stopAll();
  }
}

/** Makes an empty network that shares nothing with {@link ctx}. */
export function createContext(): Context {
  return new Context();
}

/** The network of this notebook or script. */
export const ctx: Context = createContext();

for (const definition of Object.values(catalog)) markBuiltIn(definition);

onDefinition((definition) => {
  const commits = ctx.instances().filter((module) => module.type() === definition.type)
    .map((module) => module.prepare(definition));
  return () => commits.forEach((commit) => commit());
});
