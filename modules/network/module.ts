import { signalChange } from "./change_signal.ts";
import { sameValue } from "./conversion.ts";
import type { ModuleDefinition } from "./definition.ts";
import { Evaluator } from "./evaluator.ts";
import type { Field, FieldOf, ListenerHandle } from "./field.ts";
import { declaredFields, FieldContainer, type SpecsOf } from "./field_container.ts";
import { field, type FieldSpec, type FieldSpecs, type Unchecked } from "./field_spec.ts";
import type { FieldRole, FieldState } from "./field_state.ts";
import { stringType } from "./field_types.ts";
import { Help } from "./help.ts";
import { logLine, textOf } from "./log.ts";
import type { Network } from "./network.ts";
import { batch } from "./scheduler.ts";
import type { ModuleStatus } from "./status.ts";
import { refuseAssignment } from "./stray_properties.ts";

const OUTER_PATH = /^parent:(.*)/s;

/** An instance of a module type in a network. `addModule` makes it. */
export class Module<Specs extends FieldSpecs = FieldSpecs, State = Unchecked>
  extends FieldContainer<Specs> {
  /** What the declaration's `state` made for this instance. */
  state!: State;
  /**
   * Computes the outputs on demand.
   * @internal
   */
  override readonly evaluator: Evaluator = new Evaluator(this as Module<Unchecked>);
  readonly #network: Network;
  readonly #listeners = new Set<ListenerHandle>();
  #definition!: ModuleDefinition;
  #wrapped?: FieldContainer;

  /**
   * Scripts use `addModule`.
   * @internal
   */
  constructor(network: Network, definition: ModuleDefinition, name: string) {
    super();
    this.#network = network;
    const check = (input: unknown): string =>
      network.checkNewName(input, this as Module<Unchecked>);
    const spec = field.string(name, { doc: "The module's name.", hidden: true, passive: true });
    const type = { ...stringType, check, parse: check };
    this.addField("instanceName", { ...spec, type }, "parameter");
    this.handle("instanceName", () => network.reindex());
    this.prepare(definition)();
  }

  /** The name in the network. Assign to the field `instanceName` to change it. */
  get name(): string {
    return this.findState("instanceName")!.value as string;
  }

  /**
   * The type's declaration.
   * @internal
   */
  get definition(): ModuleDefinition {
    return this.#definition;
  }

  /**
   * The name in messages.
   * @internal
   */
  override label(): string {
    return this.name;
  }

  /** The name of the module's type. */
  type(): string {
    return this.#definition.type;
  }

  /** The field of that name or deprecated name. Throws, naming the nearest, if there is none. */
  override field<Name extends keyof Specs & string>(name: Name): FieldOf<Specs[Name]>;
  /** A field elsewhere in the module's network. */
  override field(path: `parent:${string}`): Field;
  /** A field that each of several types of module has, as in a loop over them. */
  override field<Self, Name extends keyof SpecsOf<Self> & string>(
    this: Self,
    name: Name,
  ): FieldOf<SpecsOf<Self>[Name]>;
  override field(name: string): unknown {
    const outer = OUTER_PATH.exec(name);
    return outer ? this.#network.field(outer[1]) : super.field(name);
  }

  /** Whether `field(name)` would find a field. */
  override hasField(name: string): boolean {
    const outer = OUTER_PATH.exec(name);
    return outer ? this.#network.hasField(outer[1]) : super.hasField(name);
  }

  /** The names of the inputs. */
  inputs(): string[] {
    return this.#names((state) => state.carriesObjects && state.role !== "output");
  }

  /** The names of the outputs that carry objects. */
  outputs(): string[] {
    return this.#names((state) => state.carriesObjects && state.role === "output");
  }

  /** The names of all other fields: parameters, triggers and results. */
  parameters(): string[] {
    return this.#names((state) => !state.carriesObjects);
  }

  /** Brings the module up to date, and says whether its outputs are valid or why not. */
  getStatus(): ModuleStatus {
    this.evaluator.settle(true);
    return this.evaluator.status;
  }

  /** Has the module compute again when a result is next needed, as after a change of `state`. */
  invalidate(): void {
    batch(() => this.evaluator.request("compute"));
    signalChange();
  }

  /** The scene node that the module wraps, or `null`. */
  object(): Unchecked {
    return this.#wrapped ?? null;
  }

  /** The network that the module is in. */
  parent(): Network {
    return this.#network;
  }

  /** Takes the module out of its network, and cuts its connections and listeners. */
  remove(): void {
    this.#network.removeModule(this as Module<Unchecked>);
  }

  /** The network's `expandFilename`. */
  expandFilename(path: string): string {
    return this.#network.expandFilename(path);
  }

  /** The network's `addFieldListener`. The listener goes when the module does. */
  addFieldListener(
    field: Field,
    callback: (field: Field) => void,
    _flag?: boolean,
  ): ListenerHandle {
    const handle = this.#network.addFieldListener(field, callback);
    this.#listeners.add(handle);
    return handle;
  }

  /** Stops a listener. */
  removeFieldListener(handle: ListenerHandle): void {
    this.#network.removeFieldListener(handle);
    this.#listeners.delete(handle);
  }

  /** Prints a line with the module's name. */
  log(text: unknown): void {
    logLine("info", `${this.name}: ${textOf(text)}`);
  }

  /** Prints a warning with the module's name. */
  logWarning(text: unknown): void {
    logLine("warning", `${this.name}: ${textOf(text)}`);
  }

  /** Prints an error with the module's name. */
  logError(text: unknown): void {
    logLine("error", `${this.name}: ${textOf(text)}`);
  }

  /** The reference page of the module's type. A cell shows it, and so does `console.log`. */
  help(): Help {
    return new Help(this.#definition);
  }

  /**
   * Runs the parts of a definition that may throw, and returns the function that takes it on.
   * Fields that keep name, role and type keep all else too.
   * @internal
   */
  prepare(definition: ModuleDefinition): () => void {
    const { state, wraps } = definition.declaration;
    const made = state?.() as State, node = wraps?.create();
    return () => this.#define(definition, made, node);
  }

  #define(definition: ModuleDefinition, state: State, node?: FieldContainer): void {
    const { declaration } = definition;
    const { wraps, on, updates } = declaration;
    const old = Object.keys(this.#definition?.fields ?? {});
    const present = new Map(Array.from(this.states(), (own) => [own.name, own]));
    batch(() => {
      this.#definition = definition;
      this.state = state;
      this.#wrapped = node;
      for (const name of old) if (!Object.hasOwn(definition.fields, name)) this.removeField(name);
      for (const [name, spec, role] of declaredFields(declaration)) {
        this.#declare(name, spec, role, present.get(name));
      }
      // The node's undeclared fields follow too, so that all of them have one holder.
      for (const own of this.#wrapped?.states() ?? []) own.holder = this;
      if (wraps) this.publish({ [wraps.at]: this.#wrapped } as Unchecked);

      const { evaluator } = this;
      evaluator.handlerFailure = undefined;
      for (const [name, handler] of Object.entries(on)) {
        // A cut trigger has done nothing. A cut change has left the module behind its field.
        const interrupted = this.findState(name)!.spec.type.kind === "trigger" ? undefined : () => {
          throw new Error(`An interrupt cut the reaction to ${name}: touch ${this.name}.${name}`);
        };
        this.#react(name, () => evaluator.runHandler(() => handler(this), interrupted));
      }
      if (updates.computeOn) this.#react(updates.computeOn, () => evaluator.runNow("compute"));
      if (updates.clearOn) this.#react(updates.clearOn, () => evaluator.runNow("clear"));
      evaluator.reset();
    });
  }

  /**
   * Unhooks the module from all that would keep it alive.
   * @internal
   */
  dispose(): void {
    for (const handle of this.#listeners) this.removeFieldListener(handle);
    // Results that are on their way out need the inputs.
    for (const state of this.states()) state.disconnectOutputs();
    for (const state of this.states()) state.dispose();
  }

  /** No trigger acts while a network loads, since one might write a file. */
  #react(name: string, handler: () => void): void {
    const isTrigger = this.findState(name)?.spec.type.kind === "trigger";
    this.handle(name, () => isTrigger && this.#network.loading || handler());
  }

  #declare(name: string, spec: FieldSpec, role: FieldRole, old?: FieldState): void {
    const wrapped = this.#wrapped?.findState(name);
    const fits = old?.role === role && old.spec.type.name === spec.type.name &&
      old.spec.type.kind === spec.type.kind;
    if (fits && !wrapped) {
      return this.whileWriting(() => respecify(old, spec));
    }
    this.removeField(name);
    if (wrapped) this.adoptField(wrapped);
    else this.addField(name, spec, role);
  }

  #names(keep: (state: FieldState) => boolean): string[] {
    return [...this.states()].filter(keep).map((state) => state.name);
  }
}

refuseAssignment(Module, "name", 'set field("instanceName").value');

/** A value that was never changed, or is no item any more, follows the new default. */
function respecify(state: FieldState, spec: FieldSpec): void {
  const { value } = state;
  const lapses = (sameValue(value, state.spec.initial) && state.sources.length === 0) ||
    spec.type.items?.includes(value as string) === false;
  Object.assign(state, { spec, min: spec.min ?? -Infinity, max: spec.max ?? Infinity });
  state.handlers.clear();
  if (spec.type.kind === "value") state.write(lapses ? spec.initial : value);
}
