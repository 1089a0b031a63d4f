import { computeOutputs, isComputing, UpstreamFailure } from "./computation.ts";
import type { CompleteDeclaration } from "./definition.ts";
import { MissingInputError } from "./errors.ts";
import { type FieldState, type LazyHolder, markDownstream } from "./field_state.ts";
import { logLine } from "./log.ts";
import type { Module } from "./module.ts";
import { batch, schedule } from "./scheduler.ts";
import { failure, type ModuleStatus, VALID } from "./status.ts";
import type { Reaction } from "./updates.ts";

type Change = "parameter" | "input";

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
  #status = VALID;
  /** Set from a handler's failure to the next success. */
  handlerFailure?: ModuleStatus;

  constructor(readonly module: Module) {}

  /** The status as of the last settling. */
  get status(): ModuleStatus {
    return this.handlerFailure ?? this.#status;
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
    const fed = [...this.module.states()].some((s) => s.carriesObjects && s.sources.length > 0);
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

  /** Runs one of the module's handlers. Its failure shows in the status until the next success. */
  runHandler(handler: () => void): void {
    const before = this.handlerFailure;
    try {
      handler();
      this.handlerFailure = undefined;
    } catch (error) {
      this.handlerFailure = failure(error);
      this.#log(this.handlerFailure);
    }
    if (before || this.handlerFailure) this.#report();
  }

  markUnsettled(): void {
    if (this.unsettled) return;
    this.unsettled = true;
    if (toMark) return void toMark.push(this);
    toMark = [this];
    try {
      for (const evaluator of toMark) {
        markDownstream([...evaluator.module.states()].filter((s) => s.isComputed), evaluator);
      }
    } finally {
      toMark = undefined;
    }
  }

  willChange(state: FieldState): void {
    if (state.role === "output" || state.name === "instanceName" || this.module.writing) return;
    // Work that is still owed must not see a change that would not have caused it.
    const mixed = state.role === "parameter" &&
      this.#reaction("parameter") !== this.#reaction("input");
    if (mixed || this.#isMode(state)) this.settle(true);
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
    if (this.#closingRing.has(state) || this.#passesOnEdit(state)) return;
    const change = state.carriesObjects ? "input" : "parameter";
    this.#missed.add(change);
    this.request(this.#reaction(change));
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
    if (!this.unsettled || this.#settling) return;
    const path: Evaluator[] = [];
    const visited: Evaluator[] = [];
    const enter = (evaluator: Evaluator): void => {
      evaluator.#settling = true;
      path.push(evaluator);
      visited.push(evaluator);
    };
    batch(() => {
      try {
        enter(this);
        while (path.length > 0) {
          const last = path.at(-1)!;
          const source = last.#unsettledSource();
          if (source) enter(source);
          else {
            last.#run((last === this && forced) || last.#pending, quiet);
            path.pop();
          }
        }
      } finally {
        for (const evaluator of visited) {
          evaluator.#settling = false;
          evaluator.#closingRing.clear();
        }
      }
    });
  }

  #unsettledSource(): Evaluator | undefined {
    for (const state of this.module.states()) {
      if (state.sources.length === 0) continue;
      for (const { holder: { evaluator } } of state.origins()) {
        if (!(evaluator instanceof Evaluator) || !evaluator.unsettled) continue;
        if (!evaluator.#settling) return evaluator;
        this.#closingRing.add(state);
      }
    }
  }

  #run(reaction: Reaction | undefined, quiet: boolean): void {
    const start = performance.now();
    let outputs: Record<string, unknown> | undefined;
    if (reaction === "compute") outputs = this.#compute(quiet);
    else if (reaction === "clear") {
      this.#missed.add("parameter").add("input");
      outputs = {};
      this.#status = this.#waiting("cleared", "The outputs are cleared");
    } else if (reaction === "ignore" && this.#status === VALID) {
      this.#status = this.#waiting("outdated", "The outputs are out of date");
    }
    const seconds = (performance.now() - start) / 1000;
    this.#pending = undefined;
    if (outputs) this.module.publish({ ...this.#emptyOutputs(), ...outputs });
    if (reaction) this.#report(reaction === "compute" ? seconds : undefined);
    this.unsettled = this.#settling = false;
  }

  /** The new outputs, or nothing if the old ones are to stay. */
  #compute(quiet: boolean): Record<string, unknown> | undefined {
    this.#missed.clear();
    this.#status = VALID;
    if (!this.#declaration.compute) return undefined;
    this.handlerFailure = undefined;
    try {
      return computeOutputs(this.module);
    } catch (error) {
      this.#status = failure(error);
      const known = error instanceof UpstreamFailure ||
        (quiet && error instanceof MissingInputError);
      if (!known) this.#log(this.#status);
      return this.module.findState("doNotClearOnFailedUpdate")?.value ? undefined : {};
    }
  }

  #waiting(state: "cleared" | "outdated", text: string): ModuleStatus {
    const { computeOn } = this.#declaration.updates;
    const message = computeOn ? `${text}: touch ${this.module.name}.${computeOn}` : text;
    return { state, code: "Ok", message };
  }

  #emptyOutputs(): Record<string, unknown> {
    const { outputs, updates, wraps } = this.#declaration;
    const reported = ["statusCode", "statusMessage", "hasValidOutput", wraps?.at];
    return Object.fromEntries(
      Object.entries(outputs)
        .filter(([name]) => !reported.includes(name) && !Object.hasOwn(updates.outputs, name))
        .filter(([, spec]) => spec.type.kind !== "trigger")
        .map(([name, spec]) => [name, spec.initial]),
    );
  }

  #report(seconds?: number): void {
    const { outputs, updates } = this.#declaration;
    const { state, code, message } = this.status;
    const values = {
      statusCode: code,
      statusMessage: message,
      hasValidOutput: state === "valid",
      // Some MeVisLab modules have a `status` text of their own, which tells of failures too.
      ...(state !== "valid" && outputs.status?.type.name === "String" && { status: message }),
      ...updates.report?.(this.status, seconds),
    };
    this.module.publish(
      Object.fromEntries(Object.entries(values).filter(([name]) => Object.hasOwn(outputs, name))),
    );
  }

  #log({ message }: ModuleStatus): void {
    logLine(
      "error",
      `${this.module.name} (${this.module.type()}): ${message}`.replace(/\s*\n\s*/g, " "),
    );
  }
}
