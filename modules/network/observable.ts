import { signalChange } from "./change_signal.ts";

type Reference = { deref(): { touch(): void } | undefined };

/**
 * One mesh may be fed into context after context, and must not keep them all alive. The first few
 * watchers are held firmly even so, as nothing that has a `WeakRef` is freed within a running loop.
 */
const FIRM_WATCHERS = 8;

const collected = new FinalizationRegistry<{ from: WeakRef<Set<Reference>>; reference: Reference }>(
  ({ from, reference }) => from.deref()?.delete(reference),
);

/** Data that can be edited in place. A field that holds it passes each edit on to the network. */
export abstract class Observable {
  #revision = 0;
  readonly #watchers = new Set<Reference>();

  /**
   * Counts the edits, so that a cache can tell when it is out of date.
   * @internal
   */
  get revision(): number {
    return this.#revision;
  }

  /**
   * Touches `watcher` after each edit. Returns a function that stops it.
   * @internal
   */
  watch(watcher: { touch(): void }): () => void {
    const weak = this.#watchers.size >= FIRM_WATCHERS;
    const reference = weak ? new WeakRef(watcher) : { deref: () => watcher };
    this.#watchers.add(reference);
    if (weak) {
      collected.register(watcher, { from: new WeakRef(this.#watchers), reference }, reference);
    }
    return () => {
      this.#watchers.delete(reference);
      collected.unregister(reference);
    };
  }

  /**
   * Subclasses call this after each edit.
   * @internal
   */
  protected edited(): void {
    this.#revision++;
    signalChange();
    if (this.#watchers.size === 0) return;
    for (const reference of [...this.#watchers]) reference.deref()?.touch();
  }
}
