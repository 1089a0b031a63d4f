import { signalChange } from "./change_signal.ts";

/** Data that can be edited in place. A field that holds it passes each edit on to the network. */
export abstract class Observable {
  #revision = 0;
  readonly #watchers = new Set<() => void>();

  /** Counts the edits, so that a cache can tell when it is out of date. @internal */
  get revision(): number {
    return this.#revision;
  }

  /** Calls `watcher` after each edit. Returns a function that stops it. @internal */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  /** Subclasses call this after each edit. @internal */
  protected edited(): void {
    this.#revision++;
    signalChange();
    if (this.#watchers.size > 0) { for (const watcher of [...this.#watchers]) watcher(); }
  }
}
