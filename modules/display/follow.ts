/** Outputs that the kernel replaces whole when what they show has changed. @module */
import { messageOf } from "../network/errors.ts";
import type { Drawn, Output } from "./output.ts";

/** An output of `first`. With a `key`, it is drawn anew whenever `read` gives something else. */
export function followed<Content extends object>(
  first: Content | string,
  { key, read, render }: {
    key?: string;
    /** A string says why there is nothing to draw. */
    read(): Content | string;
    render(content: Content): Output;
  },
): Drawn {
  const outputOf = (now: Content | string): Output =>
    typeof now === "string" ? { text: now } : render(now);
  let last = { key: keyOf([first]), output: outputOf(first) };
  const redrawn = (now: Content | string): Output => {
    try {
      return outputOf(now);
    } catch (error) {
      // The old picture must not pass for that of the new data.
      return { text: messageOf(error) };
    }
  };
  const current = (): Output => {
    const now = read(), nowKey = keyOf([now]);
    if (nowKey !== last.key) last = { key: nowKey, output: redrawn(now) };
    return last.output;
  };
  return { output: last.output, ...key && { live: { key, plot: current } } };
}

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** JSON in which instances of classes, and long lists, stand by identity. */
export function keyOf(value: object): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, name, converted) {
    // Not `converted`, which is what `toJSON` has made of it.
    const member = this[name];
    if (typeof member !== "object" || member === null) return converted;
    const plain = Array.isArray(member) ? member.length <= 1000 : member.constructor === Object;
    if (plain) return member;
    if (!identities.has(member)) identities.set(member, nextIdentity++);
    return `#${identities.get(member)}`;
  });
}
