import { messageOf } from "./errors.ts";
import { type Field, type FieldOf, fieldOf } from "./field.ts";
import type { FieldSpec, FieldSpecs } from "./field_spec.ts";
import { type FieldRole, FieldState, type LazyHolder } from "./field_state.ts";
import { withCleanup } from "./interrupts.ts";
import { logLine } from "./log.ts";
import { batch } from "./scheduler.ts";
import { noteStrayProperties } from "./stray_properties.ts";
import { unknownName } from "./suggest.ts";

/** The declared fields of a module or scene node, by role. */
export interface FieldSections<
  Inputs extends FieldSpecs = FieldSpecs,
  Parameters extends FieldSpecs = FieldSpecs,
  Outputs extends FieldSpecs = FieldSpecs,
> {
  /** The objects that come in. */
  inputs?: Inputs;
  /** The values and triggers that a script sets. */
  parameters?: Parameters;
  /** The objects and values that come out. Scripts only read them. */
  outputs?: Outputs;
}

/** As a value for `publish`: notifies the field and keeps its value. */
export const TOUCH: unique symbol = Symbol("touch");

/** Each declared field with its name and role. */
export function declaredFields(sections: FieldSections): [string, FieldSpec, FieldRole][] {
  return (["input", "parameter", "output"] as const).flatMap((role) =>
    Object.entries(sections[`${role}s`] ?? {})
      .map(([name, spec]): [string, FieldSpec, FieldRole] => [name, spec, role])
  );
}

/** The field declarations of a module or scene node. */
export type SpecsOf<Holder> = Holder extends { specs?(specs: infer Specs): void } ? Specs : never;

/** Anything that has fields: a module or a scene node. */
export abstract class FieldContainer<Specs extends FieldSpecs = FieldSpecs> {
  /** Never set: it only carries the types. */
  specs?(specs: Specs): void;
  readonly #states = new Map<string, FieldState>();
  /**
   * Set while the container writes its own fields.
   * @internal
   */
  writing = false;
  /**
   * Computes the outputs on demand.
   * @internal
   */
  evaluator?: LazyHolder;

  /**
   * Makes the declared fields.
   * @internal
   */
  constructor(sections: FieldSections = {}) {
    for (const declared of declaredFields(sections)) this.addField(...declared);
  }

  /**
   * The container's name in messages.
   * @internal
   */
  abstract label(): string;

  /** The field of that name or deprecated name. Throws, naming the nearest, if there is none. */
  field<Name extends keyof Specs & string>(name: Name): FieldOf<Specs[Name]>;
  /** A field that each of several types has, as in a loop over them. */
  field<Self, Name extends keyof SpecsOf<Self> & string>(
    this: Self,
    name: Name,
  ): FieldOf<SpecsOf<Self>[Name]>;
  field(name: string): unknown {
    const state = this.findState(name);
    if (!state) throw unknownName(`field of ${this.label()}`, name, this.#states.keys());
    return fieldOf(state);
  }

  /** Whether there is a field of that name or deprecated name. */
  hasField(name: string): boolean {
    return this.findState(name) !== undefined;
  }

  /** All fields, in the order of their declaration. */
  fields(): Field[] {
    return [...this.states()].map(fieldOf);
  }

  /**
   * The state of each field.
   * @internal
   */
  states(): Iterable<FieldState> {
    return this.#states.values();
  }

  /**
   * The state of the field of that name or deprecated name.
   * @internal
   */
  findState(name: string): FieldState | undefined {
    return this.#states.get(name) ??
      [...this.states()].find((state) => state.spec.deprecated?.includes(name));
  }

  /**
   * Adds a field that no declaration has.
   * @internal
   */
  addField(name: string, spec: FieldSpec, role: FieldRole): Field {
    return this.adoptField(new FieldState(name, spec, role, this));
  }

  /**
   * Takes over a field of another container, which keeps its access to it.
   * @internal
   */
  adoptField(state: FieldState): Field {
    state.holder = this;
    this.#states.set(state.name, state);
    return fieldOf(state);
  }

  /**
   * Disconnects a field and takes it away.
   * @internal
   */
  removeField(name: string): void {
    this.#states.get(name)?.dispose();
    this.#states.delete(name);
  }

  /**
   * Writes own fields, outputs too, as one change that calls none of the container's handlers.
   * A trigger among them fires, and its handler does run.
   */
  publish(values: Partial<Record<keyof Specs & string, unknown>>): void {
    const states = Object.keys(values).map((name) => (this.field(name) as Field).state);
    this.whileWriting(() => {
      for (const state of states) {
        if (state.spec.type.kind === "trigger" || values[state.name] === TOUCH) state.touch();
        else state.write(values[state.name]);
      }
    });
  }

  /**
   * Calls `handler` when others change the field, before any listener.
   * @internal
   */
  handle(name: string, handler: () => void): void {
    (this.field(name) as Field).state.handlers.add(() => {
      try {
        this.whileWriting(handler);
      } catch (error) {
        logLine("error", `${this.label()}: ${messageOf(error)}`);
      }
    });
  }

  /**
   * Runs `action` as one change made by the container itself.
   * @internal
   */
  whileWriting<Result>(action: () => Result): Result {
    // The fields of a scene node that a module wraps are held by that module.
    const [first] = this.states();
    const holder = first?.holder ?? this;
    return batch(() => {
      const outer = holder.writing;
      return withCleanup(() => {
        holder.writing = true;
        return action();
      }, () => holder.writing = outer);
    });
  }
}

noteStrayProperties(FieldContainer, (container: FieldContainer) => ({
  label: container.label(),
  fieldNames: Array.from(container.states(), (state) => state.name),
}));
