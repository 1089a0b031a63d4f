import { computeOutputs, isComputing, UpstreamFailure, usesField } from "./computation.ts";
import { emptyOutputs, statusOutputs } from "./automatic_outputs.ts";
import { type CompleteDeclaration, isBuiltIn } from "./definition.ts";
import { MissingInputError } from "./errors.ts";
import { type FieldState, type LazyHolder, markDownstream } from "./field_state.ts";
import { IdleValues } from "./idle_values.ts";
import { withCleanup } from "./interrupts.ts";
import { logLine } from "./log.ts";
import type { Module } from "./module.ts";
import { ResultNotes } from "./result_notes.ts";
import { batch, indivisibly, interruptCount, isRecovering, schedule } from "./scheduler.ts";
import { failure, type ModuleStatus, VALID } from "./status.ts";
import type { Reaction } from "./updates.ts";

type Change = "parameter" | "input";

interface Walk {
  quiet: boolean;
  /** What the first module is to do, whatever its mode. */
  forced?: Reaction;
  /** Collects the modules that have had their turn. */
  reacted: Set<Evaluator>;
}

/** The evaluators that have yet to tell their destinations; it keeps long chains off the stack. */
let toMark: Evaluator[] | undefined;

/**
 * Decides when a module computes. A change only marks the module and all that follow it as
 * unsettled; reading a result settles what it depends on, each module once.
 */
export class Evaluator implements LazyHolder {
  unsettled = false;
  #settling = false;
  #pending?: Reaction;
  /** The kinds of change since the last computation. */
  readonly #missed = new Set<Change>();
  /** Those that the mode did not follow, noted just before it changes. */
  #unfollowed: Change[] = [];
  /** Fields that get their value from a module that is waiting for this one. */
  readonly #closingRing = new Set<FieldState>();
  /** One of those, if it has changed since the module's turn. */
  #changedLate?: FieldState;
  #status = VALID;
  /** Set from a handler's failure to the next success. */
  handlerFailure?: ModuleStatus;
  /** Takes the errors in place of the log. */
  onFailure?: (error: unknown) => void;
  readonly #results: ResultNotes;
  readonly #idleValues: IdleValues;
  /** The interrupt count when the modules downstream were told. An interrupt drops what they plan. */
  #markedAt = 0;
  /** Set while the work that is owed is not to start just because a field is about to change. */
  #holdsBack = false;

  constructor(readonly module: Module) {
    this.#results = new ResultNotes(module);
    this.#idleValues = new IdleValues(module);
  }

  /** Whether a script has read a measured result since the module last had one. */
  get readInVain(): boolean {
    return this.#results.readInVain;
  }

  /** The status as of the last settling. */
  get status(): ModuleStatus {
    return this.handlerFailure ?? this.#status;
  }

  get loading(): boolean {
    return this.module.parent().loading;
  }

  /** What the module will do when it next settles. */
  get pending(): Reaction | undefined {
    return this.#pending;
  }

  get #declaration(): CompleteDeclaration {
    return this.module.definition.declaration;
  }

  /** Starts afresh, as after a change of everything. */
  reset(): void {
    // MeVisLab's generators have their output after loading, even if they wait for `apply`.
    const fed = (this.loading && Object.keys(this.#declaration.inputs).length === 0) ||
      [...this.module.states()].some((s) => s.carriesObjects && s.sources.length > 0);
    const computes = !this.#declaration.compute || this.#reaction("parameter") === "compute" ||
      (fed && this.#reaction("input") === "compute");
    this.request(computes ? "compute" : "clear");
  }

  /** For the triggers that compute and clear. */
  runNow(reaction: Reaction): void {
    this.markUnsettled();
    this.#settle(false, reaction);
  }

  settle(quiet = false): void {
    this.#settle(quiet);
  }

  lacks(state: FieldState): boolean {
    return !this.#results.exist && !this.#settling && this.#results.covers(state);
  }

  noteRead(state: FieldState, logged: boolean): void {
    if (!this.#settling) this.#results.noteRead(state, this.status, logged);
  }

  /** Makes several changes that no computation comes between. Call inside `batch`. */
  together(changes: () => void): void {
    const outer = this.#holdsBack;
    withCleanup(() => {
      this.#holdsBack = true;
      indivisibly(changes);
    }, () => this.#holdsBack = outer);
  }

  /**
   * Runs one of the module's handlers. Its failure shows in the status until the next success.
   * `interrupted` runs in its place if an interrupt cuts it.
   */
  runHandler(handler: () => void, interrupted?: () => void): void {
    const before = this.handlerFailure;
    try {
      indivisibly(handler, () => interrupted && this.runHandler(interrupted));
      this.handlerFailure = undefined;
    } catch (error) {
      this.handlerFailure = failure(error, isBuiltIn(this.module.definition));
      this.#log(this.handlerFailure, error);
    }
    if (before || this.handlerFailure) this.#report();
  }

  markUnsettled(): void {
    if (this.unsettled && this.#markedAt === interruptCount()) return;
    const isFirst = !toMark, marking = toMark ?? [];
    const mark = (): void => {
      marking.push(this);
      this.unsettled = true;
      this.#markedAt = interruptCount();
    };
    if (!isFirst) return mark();
    const markAll = (): void =>
      withCleanup(() => {
        toMark = marking;
        mark();
        for (const evaluator of marking) {
          evaluator.unsettled = true;
          markDownstream([...evaluator.module.states()].filter((s) => s.isComputed), evaluator);
        }
      }, () => toMark = undefined);
    indivisibly(markAll);
  }

  willChange(state: FieldState): void {
    if (state.role === "output" || state.name === "instanceName" || this.module.writing) return;
    // Work that is still owed must not see a change that would not have caused it.
    const mixed = state.role === "parameter" &&
      this.#reaction("parameter") !== this.#reaction("input");
    // What was owed before an interrupt is likely what the change is meant to get rid of.
    const holdsBack = this.#holdsBack || this.#markedAt !== interruptCount();
    if ((mixed || this.#isMode(state)) && !holdsBack) this.settle(true);
    this.#unfollowed = [...this.#missed].filter((change) => this.#reaction(change) !== "compute");
  }

  didChange(state: FieldState): void {
    const { role, spec } = state;
    if (role === "output" || spec.type.kind === "trigger" || !this.#declaration.compute) return;
    if (this.#isMode(state)) {
      const catchesUp = this.#unfollowed.some((change) => this.#reaction(change) === "compute");
      return catchesUp ? this.request("compute") : undefined;
    }
    if (spec.passive || spec.noEffect) return;
    this.#idleValues.noteChange(state);
    if (!usesField(this.module, state) || this.#passesOnEdit(state)) return;
    if (this.#closingRing.has(state)) return void (this.#changedLate = state);
    const change = state.carriesObjects ? "input" : "parameter";
    this.#missed.add(change);
    this.request(this.#reaction(change));
  }

  retry({ spec }: FieldState): void {
    if (this.#status.state !== "failed" || this.module.writing) return;
    const counts = spec.type.name === "String" && !spec.passive && !spec.noEffect;
    if (counts && this.#reaction("parameter") === "compute") batch(() => this.request("compute"));
  }

  request(reaction: Reaction): void {
    if (reaction !== "ignore" || !this.#pending) this.#pending = reaction;
    this.markUnsettled();
    // Waiting would let a later input, which this mode does not follow, slip into the result.
    if (reaction === "compute" && this.#reaction("input") !== "compute") {
      schedule("settle", {}, () => this.settle(true));
    }
  }

  #reaction(change: Change): Reaction {
    return this.#declaration.updates.reaction(change, (name) => this.module.findState(name)?.value);
  }

  #isMode({ name, spec }: FieldState): boolean {
    return Object.hasOwn(this.#declaration.updates.parameters, name) && spec.type.kind === "value";
  }

  /** Modules that work on their input in place must not start each other again and again. */
  #passesOnEdit(input: FieldState): boolean {
    return isComputing() && input.carriesObjects && input.value !== null &&
      [...this.module.states()].some((s) => s.role === "output" && s.value === input.value);
  }

  #settle(quiet: boolean, forced?: Reaction): void {
    if (!this.unsettled || this.#settling || isRecovering()) return;
    const reacted = new Set<Evaluator>();
    batch(() => {
      let late = this.#walk({ quiet, forced, reacted });
      // A change made in the middle of a ring has yet to reach the modules that were passed over.
      while (late.length > 0) {
        for (const [evaluator, state] of late) {
          reacted.add(evaluator);
          evaluator.didChange(state);
        }
        late = this.#walk({ quiet, reacted });
      }
    });
  }

  /** Settles sources first. Returns the changes that came too late for modules that did nothing. */
  #walk({ quiet, forced, reacted }: Walk): [Evaluator, FieldState][] {
    const path: Evaluator[] = [];
    const visited: Evaluator[] = [];
    const enter = (evaluator: Evaluator): void => {
      visited.push(evaluator);
      evaluator.#settling = true;
      evaluator.#changedLate = undefined;
      path.push(evaluator);
    };
    withCleanup(() => {
      enter(this);
      while (path.length > 0) {
        const last = path.at(-1)!;
        const source = last.#unsettledSource();
        if (source) enter(source);
        else {
          const reaction = (last === this && forced) || last.#pending;
          if (reaction) reacted.add(last);
          last.#run(reaction, quiet);
          path.pop();
        }
      }
    }, () => {
      for (const evaluator of visited) {
        evaluator.#settling = false;
        evaluator.#closingRing.clear();
      }
    });
    return visited.filter((evaluator) => evaluator.#changedLate && !reacted.has(evaluator))
      .map((evaluator) => [evaluator, evaluator.#changedLate!]);
  }

  #unsettledSource(): Evaluator | undefined {
    const { wraps, compute } = this.#declaration;
    // A scene node reads its inputs when it is drawn, and a hidden one never does.
    if (wraps && !compute) return undefined;
    // Parameters come first, as they decide which inputs are used.
    const fed = [...this.module.states()].filter((state) => state.sources.length > 0)
      .sort((a, b) => Number(a.carriesObjects) - Number(b.carriesObjects));
    for (const state of fed) {
      if (!usesField(this.module, state)) continue;
      for (const { holder: { evaluator } } of state.origins()) {
        if (!(evaluator instanceof Evaluator) || !evaluator.unsettled) continue;
        if (!evaluator.#settling) return evaluator;
        this.#closingRing.add(state);
      }
    }
  }

  #run(reaction: Reaction | undefined, quiet: boolean): void {
    const start = performance.now(), before = this.#status, missed = [...this.#missed];
    let outputs: Record<string, unknown> | undefined;
    const react = (): void => {
      if (reaction === "compute") outputs = this.#compute(quiet);
      else if (reaction === "clear") {
        this.#missed.add("parameter").add("input");
        outputs = {};
        this.#status = this.#waiting("cleared", "The outputs are cleared");
      } else if (reaction === "ignore" && this.#status === VALID) {
        this.#status = this.#waiting("outdated", "The outputs are out of date");
      }
    };
    const undo = (): void => {
      this.#status = before;
      for (const change of missed) this.#missed.add(change);
    };
    let seconds: number | undefined;
    const finish = (): void => {
      this.#pending = undefined;
      if (outputs) this.#publish(outputs);
      if (this.#status.message !== before.message) this.#passOnCause();
      if (reaction) this.#report(reaction === "compute" ? seconds : undefined);
      this.unsettled = this.#settling = false;
    };
    indivisibly(() => {
      react();
      seconds = (performance.now() - start) / 1000;
      finish();
    }, () => seconds === undefined ? undo() : finish());
  }

  #publish(outputs: Record<string, unknown>): void {
    this.#results.outputsReplaced(this.#status === VALID);
    const empty = emptyOutputs(this.#declaration, this.#results.apply && !this.#results.exist);
    this.module.publish({ ...empty, ...outputs });
  }

  /**
   * An output that stays empty, or a count that stays 0, notifies nobody. Yet the modules that
   * follow it fail without it, and name the cause.
   */
  #passOnCause(): void {
    for (const state of this.module.states()) {
      if (state.role !== "output" || state.destinations.size === 0) continue;
      const isNumber = this.#results.covers(state);
      if (state.value !== null && !isNumber) continue;
      const followers = new Set(state.destinations);
      for (const follower of followers) {
        if (isNumber) follower.destinations.forEach((next) => followers.add(next));
        const { evaluator } = follower.holder;
        if (!(evaluator instanceof Evaluator)) continue;
        if (evaluator.#status.state !== "failed" && (!isNumber || this.#results.exist)) continue;
        const follows = evaluator.#reaction(isNumber ? "parameter" : "input") === "compute";
        if (follows) evaluator.didChange(follower);
      }
    }
  }

  /** The new outputs, or nothing if the old ones are to stay. */
  #compute(quiet: boolean): Record<string, unknown> | undefined {
    this.#missed.clear();
    this.#status = VALID;
    if (!this.#declaration.compute) return undefined;
    this.handlerFailure = undefined;
    try {
      const outputs = computeOutputs(this.module);
      this.#idleValues.warn();
      return outputs;
    } catch (error) {
      this.#status = failure(error, isBuiltIn(this.module.definition));
      const known = error instanceof UpstreamFailure ||
        (quiet && error instanceof MissingInputError);
      if (!known || this.onFailure) this.#log(this.#status, error);
      const keeps = this.#results.exist && this.module.findState("doNotClearOnFailedUpdate")?.value;
      return keeps ? undefined : {};
    }
  }

  #waiting(state: "cleared" | "outdated", text: string): ModuleStatus {
    const { computeOn } = this.#declaration.updates;
    const message = computeOn ? `${text}: touch ${this.module.name}.${computeOn}` : text;
    return { state, code: "Ok", message };
  }

  #report(seconds?: number): void {
    this.module.publish(statusOutputs(this.#declaration, this.status, seconds));
  }

  #log({ message }: ModuleStatus, error: unknown): void {
    if (this.onFailure) return this.onFailure(error);
    logLine(
      "error",
      `${this.module.name} (${this.module.type()}): ${message}`.replace(/\s*\n\s*/g, " "),
    );
  }
}
