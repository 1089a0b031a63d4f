import { describe } from "../math/checks.ts";
import { signalChange } from "./change_signal.ts";
import { checkName, definitionOf, type ModuleDefinition } from "./definition.ts";
import { Field, type ListenerHandle } from "./field.ts";
import type { Unchecked } from "./field_spec.ts";
import { prepareFirstValues, prepareValues } from "./given_values.ts";
import { Module } from "./module.ts";
import { apart, batch } from "./scheduler.ts";
import { noteStrayProperties } from "./stray_properties.ts";
import { unknownName } from "./suggest.ts";

const moduleWatchers = new Set<(module: Module) => void>();

/** Calls `watcher` whenever a module of any network is added, or may have got a new name. */
export function onModuleNamed(watcher: (module: Module) => void): void {
  moduleWatchers.add(watcher);
}

/** Named modules and the connections between their fields. */
export abstract class Network {
  /**
   * Set while a saved network is being read into this one.
   * @internal
   */
  loading = false;
  #modules = new Map<string, Module>();

  /** Replaces variables such as `$(NETWORK)` in a file name. */
  abstract expandFilename(path: string): string;

  /**
   * Adds a module, named after its type unless `name` is given. If a module of that name and type
   * exists, it is returned, so a cell can run twice. `values` are set or connected, all or none.
   */
  addModule(
    type: string | ModuleDefinition<Unchecked>,
    name?: string,
    values?: object,
  ): Module<Unchecked> {
    const definition = definitionOf(type, "addModule");
    if (typeof name === "object" && name !== null) {
      throw new TypeError(`The values come third: addModule("${definition.type}", "Name", { … })`);
    }
    let module = name === undefined ? undefined : this.#modules.get(name);
    // As one change, so that nothing computes from half of the values.
    apart(() =>
      batch(() => {
        if (module?.type() === definition.type) return this.#renew(module, definition, values);
        module = this.#create(definition, name ?? this.freeName(definition.type), values);
      })
    );
    return module!;
  }

  #create(definition: ModuleDefinition, name: string, values: object = {}): Module {
    const module = new Module(this, definition, this.checkNewName(name));
    const applyValues = prepareFirstValues(module, values);
    this.#modules.set(name, module);
    for (const watcher of moduleWatchers) watcher(module);
    applyValues();
    signalChange();
    return module;
  }

  #renew(module: Module, definition: ModuleDefinition, values?: object): void {
    if (module.definition !== definition) module.prepare(definition)();
    if (values !== undefined) prepareValues(module, values)();
  }

  /** Takes a module out of the network, and cuts its connections and listeners. */
  removeModule(module: Module<Unchecked>): void {
    if (!(module instanceof Module) || module.parent() !== this) {
      throw new TypeError(`removeModule needs a module of this network, got ${describe(module)}`);
    }
    if (this.#modules.get(module.name) !== module) return;
    batch(() => {
      this.#modules.delete(module.name);
      module.dispose();
      signalChange();
    });
  }

  /** The module of that name, or `null`. */
  module(name: string): Unchecked {
    return this.#modules.get(name) ?? null;
  }

  /** Whether there is a module of that name. */
  hasModule(name: string): boolean {
    return this.#modules.has(name);
  }

  /** The names of the modules, in the order in which they were added. */
  modules(): string[] {
    return [...this.#modules.keys()];
  }

  /**
   * The modules, in the order in which they were added.
   * @internal
   */
  instances(): Module[] {
    return [...this.#modules.values()];
  }

  /** The field at `Module.field`. A bare field name will do if only one module has it. */
  field(path: string): Field {
    const { modules, name } = this.#resolve(path);
    if (modules.length === 1) return modules[0].field(name);
    if (name !== path) throw unknownName("module", path.split(".")[0], this.#modules.keys());
    if (modules.length === 0) {
      if (this.hasModule(path)) throw new RangeError(`"${path}" is a module: add a field's name`);
      const states = this.instances().flatMap((module) => [...module.states()]);
      throw unknownName("field", path, states.map((state) => state.path));
    }
    const choices = modules.map((module) => `${module.name}.${name}`).join(", ");
    throw new RangeError(`Several modules have the field "${name}". Write one of: ${choices}`);
  }

  /** Whether `field(path)` would find a field. */
  hasField(path: string): boolean {
    const { modules, name } = this.#resolve(path);
    return modules.length === 1 && modules[0].hasField(name);
  }

  /** Makes `destination` follow `source`. Repeating a connection changes nothing. */
  connectField(destination: string, source: string): void {
    if ([destination, source].some((end: unknown) => end instanceof Field)) {
      throw new TypeError(
        "connectField takes paths: for fields, call destination.connectFrom(source)",
      );
    }
    this.field(destination).connectFrom(this.field(source));
  }

  /** Cuts the connections into `destination`. */
  disconnectField(destination: string): void {
    this.field(destination).disconnect();
  }

  /** Calls `callback` after each change of the field. MeVisLab's third argument has no effect. */
  addFieldListener(
    field: Field<Unchecked, Unchecked> | string,
    callback: (field: Field) => void,
    _flag?: boolean,
  ): ListenerHandle {
    return (field instanceof Field ? field : this.field(field)).addListener(callback);
  }

  /** Stops a listener. */
  removeFieldListener(handle: ListenerHandle): void {
    if (typeof handle?.remove !== "function") {
      const wanted = "what addFieldListener has returned";
      throw new TypeError(`removeFieldListener needs ${wanted}, got ${describe(handle)}`);
    }
    handle.remove();
  }

  /**
   * Returns `name` if `module`, or a new one, can take it.
   * @internal
   */
  checkNewName(name: unknown, module?: Module): string {
    checkName(name, "A module's name");
    const other = this.#modules.get(name as string);
    if (!other || other === module) return name as string;
    throw new RangeError(`The name "${name}" is taken by a module of type ${other.type()}`);
  }

  /**
   * Catches up with a renamed module.
   * @internal
   */
  reindex(): void {
    this.#modules = new Map(this.instances().map((module) => [module.name, module]));
    for (const watcher of moduleWatchers) this.instances().forEach((module) => watcher(module));
  }

  #resolve(path: string): { modules: Module[]; name: string } {
    if (typeof path !== "string") {
      throw new TypeError(`Expected a path such as "Module.field", got ${describe(path)}`);
    }
    const dot = path.indexOf(".");
    if (dot < 0) return { modules: this.instances().filter((m) => m.hasField(path)), name: path };
    const module = this.#modules.get(path.slice(0, dot));
    return { modules: module ? [module] : [], name: path.slice(dot + 1) };
  }

  /**
   * `stem`, with a number after it if it is taken.
   * @internal
   */
  freeName(stem: string): string {
    let name = stem;
    for (let count = 1; this.#modules.has(name); count++) name = stem + count;
    return name;
  }
}

noteStrayProperties(Network, () => ({ label: "The context" }));
