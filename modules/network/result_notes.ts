/** Tells a script when a number that it reads is no result of the present inputs. @module */
import { isMeasure } from "./automatic_outputs.ts";
import { isBuiltIn } from "./definition.ts";
import type { FieldState } from "./field_state.ts";
import { logLine } from "./log.ts";
import type { Module } from "./module.ts";
import type { ModuleStatus } from "./status.ts";

/** Whether a module's measured results exist, and whether the script has been told if not. */
export class ResultNotes {
  /** Whether the outputs hold what some computation gave. */
  exist = false;
  /** Whether a script has read a result since the module last had one. */
  readInVain = false;
  /** The status that the script was last told of. */
  #told?: string;

  constructor(readonly module: Module) {}

  /** Users' own modules keep their declared defaults. */
  get apply(): boolean {
    const { definition } = this.module;
    return isBuiltIn(definition) && definition.declaration.compute !== undefined;
  }

  covers({ name, role }: FieldState): boolean {
    return role === "output" && this.apply && isMeasure(this.module.definition.declaration, name);
  }

  outputsReplaced(byResults: boolean): void {
    this.exist = byResults;
    if (!byResults) return;
    this.readInVain = false;
    this.#told = undefined;
  }

  /** `logged` is set if this very read has logged a failure. */
  noteRead(state: FieldState, { state: standing, message }: ModuleStatus, logged: boolean): void {
    if ((this.exist && standing !== "outdated") || !this.covers(state)) return;
    if (message !== this.#told && !logged) {
      const problem = this.exist ? "is an earlier result" : "has no value";
      logLine("warning", `${state.path} ${problem}. ${message}`.replace(/\s*\n\s*/g, " "));
    }
    this.#told = message;
    this.readInVain = !this.exist;
  }
}
