import { sha256 } from "../../formats/io/sha256.ts";
import type { ViewFeedback } from "../../scene/view/view_event.ts";
import type { Request } from "../../viewer/link/protocol.ts";

/** What a view shows, as JSON. Its buffers are named by their content. */
export type Content = object & { buffers?: Record<string, unknown> };

/** The kernel's side of a live view. */
export interface LiveSource {
  /** What the view should show now, unless it is to stay as it is. Cheap if nothing has changed. */
  content(): Content | Promise<Content> | undefined;
  /** Acts on a request, or throws if the view offers no such thing. */
  handle(request: Request): ViewFeedback | void;
  /** A view has gone away, perhaps in the middle of a drag. */
  release?(): void;
}

const digests = new WeakMap<Content, string>();

export function digestOf(content: Content): string {
  let digest = digests.get(content);
  if (!digest) {
    const json = JSON.stringify({ ...content, buffers: undefined });
    digests.set(content, digest = sha256(json).slice(0, 32));
  }
  return digest;
}

/** The content as it is sent to a view that has the `known` buffers already. */
export function withoutBuffers<Shown extends Content>(
  content: Shown,
  known: ReadonlySet<string>,
): Shown {
  const lacking = Object.entries(content.buffers ?? {}).filter(([id]) => !known.has(id));
  return { ...content, buffers: Object.fromEntries(lacking) };
}
