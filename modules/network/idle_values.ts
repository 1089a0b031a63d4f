/** Tells a script when a value that it has set waits for a switch that it has not. @module */
import { sameValue } from "./conversion.ts";
import type { FieldState } from "./field_state.ts";
import type { Module } from "./module.ts";

/** Follows the parameters that declare `needs`. Switching off what was in use is no mistake. */
export class IdleValues {
  /** Set since the last computation. */
  readonly #fresh = new Set<FieldState>();
  /** Named in a warning, and not used since. */
  readonly #told = new Set<FieldState>();

  constructor(readonly module: Module) {}

  noteChange(state: FieldState): void {
    // Saved networks are full of values that were once tried.
    if (state.spec.needs && !this.module.parent().loading) this.#fresh.add(state);
  }

  /** Call after a computation. Logs one line for each switch. */
  warn(): void {
    for (const state of this.#told) if (!this.#remedyFor(state)) this.#told.delete(state);
    const idle = [...this.#fresh].filter((state) =>
      !this.#told.has(state) && !sameValue(state.value, state.spec.initial)
    );
    this.#fresh.clear();
    for (const [remedy, states] of Map.groupBy(idle, (state) => this.#remedyFor(state))) {
      if (!remedy) continue;
      for (const state of states) this.#told.add(state);
      const names = states.map(({ name }) => name).join(" and ");
      this.module.logWarning(`${names} ${states.length > 1 ? "are" : "is"} not used: ${remedy}`);
    }
  }

  #remedyFor({ spec }: FieldState): string | undefined {
    if (!spec.needs) return undefined;
    const [name, ...wanted] = spec.needs;
    if (wanted.some((value) => value === this.module.findState(name)!.value)) return undefined;
    if (typeof wanted[0] === "boolean") return `switch ${name} ${wanted[0] ? "on" : "off"}`;
    return `set ${name} to ${wanted.join(" or ")}`;
  }
}
