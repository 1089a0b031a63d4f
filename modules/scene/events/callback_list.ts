import { describe } from "../../math/checks.ts";
import { messageOf } from "../../network/errors.ts";
import type { Unchecked } from "../../network/field_spec.ts";
import { logLine } from "../../network/log.ts";
import type { SoNode } from "../graph/node.ts";

/** Gets the `userData` that it was added with, and then what it is called about. */
export type SoCallback<Subject, Result = void> = (userData: Unchecked, subject: Subject) => Result;

export function checkCallback(callback: unknown): void {
  if (typeof callback === "function") return;
  throw new TypeError(`A callback must be a function, got ${describe(callback)}`);
}

/** Runs a user's callback. If it fails, that is logged, and the event goes on without it. */
export function guarded<Result>(owner: SoNode, call: () => Result): Result | undefined {
  const report = (error: unknown): void =>
    logLine("error", `A callback of ${owner.label()} failed: ${messageOf(error)}`);
  try {
    const result = call();
    if (result instanceof Promise) result.catch(report);
    return result;
  } catch (error) {
    report(error);
  }
}

/** Callbacks in the order of their adding. Each may carry a tag that says when it is wanted. */
export class CallbackList<Subject, Tag = undefined> {
  #entries: readonly { callback: SoCallback<Subject>; userData: unknown; tag?: Tag }[] = [];

  constructor(readonly owner: SoNode) {}

  add(callback: SoCallback<Subject>, userData: unknown, tag?: Tag): void {
    checkCallback(callback);
    this.#entries = [...this.#entries, { callback, userData, tag }];
  }

  remove(callback: SoCallback<Subject>, userData: unknown, tag?: Tag): void {
    const index = this.#entries.findLastIndex((entry) =>
      entry.callback === callback && entry.userData === userData && entry.tag === tag
    );
    if (index >= 0) this.#entries = this.#entries.toSpliced(index, 1);
  }

  /** Callbacks that are added or removed meanwhile count from the next time on. */
  invoke(subject: Subject, isWanted: (tag: Tag) => boolean = () => true): void {
    for (const { callback, userData, tag } of this.#entries) {
      if (isWanted(tag!)) guarded(this.owner, () => callback(userData, subject));
    }
  }
}
