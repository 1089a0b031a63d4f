import type { Unchecked } from "../../network/field_spec.ts";
import { checkCallback, runCallback } from "../../network/listeners.ts";
import { replaceEarlierRuns } from "../../network/reruns.ts";
import type { SoNode } from "../graph/node.ts";
import type { SoType } from "../graph/type_id.ts";

/** Gets the `userData` that it was added with, and then what it is called about. */
export type SoCallback<Subject, Result = void> = (userData: Unchecked, subject: Subject) => Result;

/** Runs a user's callback. If it fails, that is logged, and the event goes on without it. */
export function guarded<Result>(owner: SoNode, call: () => Result): Result | undefined {
  return runCallback(call, `A callback of ${owner.label()}`);
}

interface Entry<Subject, Tag> {
  callback: SoCallback<Subject>;
  userData: unknown;
  tag?: Tag;
  forget(): void;
}

/** Callbacks in the order of their adding. Each may carry a tag that says when it is wanted. */
export class CallbackList<Subject, Tag extends SoType | undefined = undefined> {
  #entries: readonly Entry<Subject, Tag>[] = [];

  constructor(readonly owner: SoNode) {}

  /** A cell that is run again replaces its callback. */
  add(callback: SoCallback<Subject>, userData: unknown, tag?: Tag): void {
    checkCallback(callback, "A callback");
    // Each run makes its objects anew, so only plain values can tell two callbacks apart.
    const data = Object(userData) === userData ? "" : String(userData);
    const name = JSON.stringify([callback.name || String(callback), tag?.getName(), data]);
    const forget = replaceEarlierRuns(this, { name }, () => this.#drop(entry));
    const entry: Entry<Subject, Tag> = { callback, userData, tag, forget };
    this.#entries = [...this.#entries, entry];
  }

  remove(callback: SoCallback<Subject>, userData: unknown, tag?: Tag): void {
    const found = this.#entries.findLast((entry) =>
      entry.callback === callback && entry.userData === userData && entry.tag === tag
    );
    if (found) this.#drop(found);
  }

  /** Callbacks that are added or removed meanwhile count from the next time on. */
  invoke(subject: Subject, isWanted: (tag: Tag) => boolean = () => true): void {
    for (const { callback, userData, tag } of this.#entries) {
      if (isWanted(tag!)) guarded(this.owner, () => callback(userData, subject));
    }
  }

  #drop(entry: Entry<Subject, Tag>): void {
    entry.forget();
    this.#entries = this.#entries.filter((other) => other !== entry);
  }
}
