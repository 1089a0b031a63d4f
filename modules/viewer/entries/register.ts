/// <reference lib="dom" />
import type { LinkAddress } from "../link/protocol.ts";

/** Brings one output to life. `link` is absent where no kernel stands behind it. */
export type Mount<Content> = (
  host: HTMLElement,
  content: Content,
  link?: LinkAddress,
) => void | Promise<void>;

/** Hands an entry's function to the loader of display/embed.ts, which has just run the entry. */
export function register<Content>(mount: Mount<Content>): void {
  Object.assign(globalThis, { fieldbookMount: mount });
}
