import { signalChange } from "./change_signal.ts";
import { canConnect, convert, sameValue } from "./conversion.ts";
import { messageOf } from "./errors.ts";
import type { FieldSpec } from "./field_spec.ts";
import { carriesObjects } from "./field_types.ts";
import { logLine } from "./log.ts";
import { Observable } from "./observable.ts";
import { batch, indivisibly, schedule } from "./scheduler.ts";
import type { ModuleStatus } from "./status.ts";

/** Inputs take objects, parameters take values, and outputs are written by their module. */
export type FieldRole = "input" | "parameter" | "output";

/** What a field needs from the module or scene node that holds it. */
export interface FieldHolder {
  /** The holder's name in messages. */
  label(): string;
  /** Set while the holder writes its own fields, which must not call its handlers again. */
  writing: boolean;
  /** Absent if the holder computes nothing. */
  evaluator?: LazyHolder;
  states(): Iterable<FieldState>;
}

export interface LazyHolder {
  readonly unsettled: boolean;
  readonly status: ModuleStatus;
  /** Set while saved values go in. A result made from half of them would overwrite others. */
  readonly loading: boolean;
  /** Brings the outputs up to date. `quiet` keeps a missing input out of the log. */
  settle(quiet?: boolean): void;
  /** Something upstream of the holder may have a new value. */
  markUnsettled(): void;
  willChange(state: FieldState): void;
  didChange(state: FieldState): void;
  /** What made the holder fail may be gone, though `state` has kept its value. */
  retry(state: FieldState): void;
  /** Whether `state` is a measured result, and the holder has none to give. */
  lacks(state: FieldState): boolean;
  /** A script has read the output. `logged` is set if that very read has logged a failure. */
  noteRead(state: FieldState, logged: boolean): void;
}

/** A field's value and connections, and how changes travel. `Field` is its face to scripts. */
export class FieldState {
  value: unknown;
  min: number;
  max: number;
  /** Counts notifications, so that a cache can tell when it is out of date. */
  revision = 0;
  readonly sources: FieldState[] = [];
  readonly destinations = new Set<FieldState>();
  /** The holder's own reactions. They run before all listeners. */
  readonly handlers = new Set<() => void>();
  readonly listeners = new Set<() => void>();
  /** Lets the holder turn a source down, by giving the reason. */
  refuses?: (source: FieldState) => string | undefined;
  /** Keeps the value against scripts and connections. Only the holder can still change it. */
  pinned = false;
  /** Keeps the field's changes from live views. */
  quiet = false;
  /** Set once the field, or its module, is gone. */
  removed = false;
  #stopWatching?: () => void;
  /** Set while a source keeps the field at a limit, which is said only once. */
  #heldAtLimit = false;

  constructor(
    readonly name: string,
    public spec: FieldSpec,
    readonly role: FieldRole,
    public holder: FieldHolder,
  ) {
    this.value = spec.initial;
    this.min = spec.min ?? -Infinity;
    this.max = spec.max ?? Infinity;
  }

  get path(): string {
    return `${this.holder.label()}.${this.name}`;
  }

  get carriesObjects(): boolean {
    return carriesObjects(this.spec.type);
  }

  /** Whether the holder's computation writes this field. */
  get isComputed(): boolean {
    return this.role === "output" || this.spec.twoWay === true;
  }

  /** Whether a change has an effect that cannot wait until somebody reads the field. */
  get isObserved(): boolean {
    // The holder's own writes call no handler, so only a connection can set one off.
    if (this.listeners.size > 0 || (this.handlers.size > 0 && this.sources.length > 0)) return true;
    return this.spec.type.kind === "trigger" && this.role !== "output";
  }

  /** The computed fields from which this one's value arrives, through any chain of connections. */
  origins(): FieldState[] {
    const seen = new Set(this.sources);
    for (const state of seen) {
      if (!state.isComputed) { for (const source of state.sources) seen.add(source); }
    }
    return [...seen].filter((state) => state.isComputed);
  }

  /** Computes whatever the value depends on. */
  refresh(quiet = false): void {
    if (this.isComputed) this.holder.evaluator?.settle(quiet);
    if (this.sources.length === 0) return;
    for (const origin of this.origins()) origin.holder.evaluator?.settle(quiet);
  }

  read(): unknown {
    this.refresh();
    if (this.spec.type.kind !== "objects") return this.value;
    return this.sources.map((source) => source.value).filter((object) => object !== null);
  }

  /** Stores a checked value and passes it on. An equal value changes nothing; an object always. */
  write(value: unknown): void {
    if (this.pinned && !this.holder.writing) return;
    const clamped = this.#clamp(value);
    const isObject = this.carriesObjects && clamped !== null;
    if (isObject || !sameValue(clamped, this.value)) this.#spread(clamped, false);
  }

  /** `write` for a value that a script has given, which is told if the value does not fit. */
  assign(value: unknown): void {
    if (this.pinned && !this.holder.writing) return;
    if (sameValue(value, this.value)) this.holder.evaluator?.retry(this);
    const clamped = this.#clamp(value);
    if (!sameValue(clamped, value) && !this.holder.writing) this.#noteLimit(value, clamped);
    this.write(clamped);
  }

  /** Notifies everything connected, without a new value. */
  touch(): void {
    this.#spread(this.value, true);
  }

  connectFrom(source: FieldState): void {
    if (this.sources.includes(source)) return;
    this.checkConnection(source);
    const { kind } = this.spec.type;
    const copies = kind !== "trigger" && source.spec.type.kind !== "trigger";
    batch(() =>
      indivisibly(() => {
        if (kind !== "objects") this.#unlink([...this.sources]);
        if (!this.sources.includes(source)) this.sources.push(source);
        source.destinations.add(this);
        const value = copies ? this.#received(source, source.value) : undefined;
        if (copies && (this.carriesObjects || !sameValue(value, this.value))) {
          this.#spread(value, false);
        }
        for (const { holder: { evaluator } } of this.origins()) {
          if (evaluator?.unsettled) markDownstream([this], evaluator);
        }
        signalChange();
      })
    );
  }

  /** Throws unless `connectFrom` would work. It changes nothing, but may compute the source. */
  checkConnection(source: FieldState): void {
    this.#checkEnds(source);
    if (this.spec.type.kind !== "value" || source.spec.type.kind === "trigger") return;
    if (this.#needsTrueValue(source)) source.refresh(true);
    this.#converted(source, source.value);
  }

  /** A value stays as it last arrived; an object goes with its source. */
  disconnect(sources: readonly FieldState[] = [...this.sources]): void {
    if (sources.length === 0) return;
    if (!this.carriesObjects) this.refresh(true);
    this.cut(sources);
  }

  /** `disconnect` for a field whose value is about to be replaced, so none is fetched. */
  cut(sources: readonly FieldState[] = [...this.sources]): void {
    if (sources.length === 0) return;
    batch(() =>
      indivisibly(() => {
        this.#unlink(sources);
        if (this.carriesObjects) this.#spread(this.spec.initial, false);
        signalChange();
      })
    );
  }

  disconnectOutputs(): void {
    batch(() => [...this.destinations].forEach((destination) => destination.disconnect([this])));
  }

  /** Unhooks the field from everything that would keep it alive. */
  dispose(): void {
    this.removed = true;
    this.listeners.clear();
    this.handlers.clear();
    this.disconnectOutputs();
    this.#unlink([...this.sources]);
    this.#store(this.carriesObjects ? this.spec.initial : this.value, false);
  }

  #unlink(sources: readonly FieldState[]): void {
    for (const source of sources) {
      source.destinations.delete(this);
      if (this.sources.includes(source)) this.sources.splice(this.sources.indexOf(source), 1);
    }
  }

  #checkEnds(source: FieldState): void {
    const refuse = (reason: string): never => {
      throw new TypeError(`Cannot connect ${this.path} from ${source.path}: ${reason}`);
    };
    if (this.role === "output") refuse("it is an output (the destination comes first)");
    if (source.removed) refuse("the source has been removed");
    if (source === this) refuse("they are the same field");
    if (!canConnect(source.spec.type, this.spec.type)) {
      refuse(`${source.spec.type.name} does not fit ${this.spec.type.name}`);
    }
    if (this.carriesObjects && this.#feeds(source, (state) => state.carriesObjects)) {
      refuse("that would close a cycle");
    }
    const reason = this.refuses?.(source);
    if (reason) refuse(reason);
  }

  /** Whether what arrives here leads on to `target`, through the fields that `passes` accepts. */
  #feeds(target: FieldState, passes: (state: FieldState) => boolean): boolean {
    const reached = new Set<FieldState>([this]);
    for (const state of reached) {
      const outputs = state.role === "output" ? [] : [...state.holder.states()];
      for (const next of [...state.destinations, ...outputs.filter((s) => s.role === "output")]) {
        if (passes(next)) reached.add(next);
      }
    }
    return reached.has(target);
  }

  /**
   * A new connection usually starts with the source's old value, which the true one replaces when
   * it is read. That will not do if it may not fit, if a handler would act on it, or in a ring.
   */
  #needsTrueValue(source: FieldState): boolean {
    const { name, kind } = this.spec.type;
    if (kind !== "value") return false;
    if (this.handlers.size > 0) return true;
    if (name === "Enum" || (name !== "String" && source.spec.type.name === "String")) return true;
    return source.holder.evaluator?.unsettled === true && this.#feeds(source, () => true);
  }

  #received(source: FieldState, value: unknown): unknown {
    if (this.spec.type.kind === "trigger" || source.spec.type.kind === "trigger") return this.value;
    if (this.spec.type.kind === "objects" || this.pinned) return this.value;
    const converted = this.#converted(source, value), clamped = this.#clamp(converted);
    // A source that has yet to compute brings a value that nobody will see.
    const isStale = source.isComputed && source.holder.evaluator?.unsettled &&
      !source.holder.writing;
    const held = !sameValue(clamped, converted) && !isStale;
    if (held && !this.#heldAtLimit) this.#noteLimit(converted, clamped);
    this.#heldAtLimit = held;
    return clamped;
  }

  #converted(source: FieldState, value: unknown): unknown {
    try {
      return convert(value, source.spec.type, this.spec.type);
    } catch (error) {
      throw new TypeError(`${this.path} cannot follow ${source.path}: ${messageOf(error)}`);
    }
  }

  #noteLimit(given: unknown, limit: unknown): void {
    const end = limit === this.min ? "least" : "most";
    logLine("warning", `${this.path} takes at ${end} ${limit}, and uses that in place of ${given}`);
  }

  #clamp(value: unknown): unknown {
    if (typeof value !== "number" || !(value < this.min || value > this.max)) return value;
    // The module's computation may be about to move the limit.
    if (this.spec.twoWay && !this.holder.writing) this.holder.evaluator?.settle(true);
    return Math.min(this.max, Math.max(this.min, value));
  }

  /** Visits each connected field once, so a ring ends, and stores all values before any reaction. */
  #spread(value: unknown, touched: boolean): void {
    const changes = new Map<FieldState, unknown>([[this, value]]);
    for (const [source, sourceValue] of changes) {
      for (const state of source.destinations) {
        if (changes.has(state)) continue;
        try {
          const received = state.#received(source, sourceValue);
          const always = touched || state.spec.type.kind !== "value";
          if (always || !sameValue(received, state.value)) changes.set(state, received);
        } catch (error) {
          logLine("error", messageOf(error));
        }
      }
    }
    batch(() => {
      for (const state of changes.keys()) state.holder.evaluator?.willChange(state);
      const byHolder = this.holder.writing;
      indivisibly(() => {
        for (const [state, newValue] of changes) state.#store(newValue, state.sources.length === 0);
        for (const state of changes.keys()) state.#notify(state === this && byHolder);
        if (changes.keys().some((state) => !state.quiet)) signalChange();
      });
    });
  }

  #store(value: unknown, watchEdits: boolean): void {
    this.value = value;
    this.revision++;
    this.#stopWatching?.();
    const watched = watchEdits && value instanceof Observable;
    this.#stopWatching = watched ? value.watch(this) : undefined;
  }

  #notify(byHolder: boolean): void {
    if (!byHolder || this.spec.type.kind === "trigger") {
      this.holder.evaluator?.didChange(this);
      const vital = this.spec.type.kind !== "trigger";
      for (const handler of this.handlers) schedule("handler", handler, handler, vital);
    }
    for (const listener of this.listeners) {
      schedule("listener", listener, () => this.listeners.has(listener) && listener());
    }
  }
}

/**
 * Tells the holders downstream of `states` that `origin` may bring new values. Nothing is computed
 * unless a field on the way is observed.
 */
export function markDownstream(states: Iterable<FieldState>, origin: LazyHolder): void {
  const reached = new Set(states);
  let observed = false;
  for (const state of reached) {
    observed ||= state.isObserved;
    if (state.sources.length > 0) state.holder.evaluator?.markUnsettled();
    for (const destination of state.destinations) reached.add(destination);
  }
  if (observed) schedule("settle", {}, () => origin.settle(true));
}
