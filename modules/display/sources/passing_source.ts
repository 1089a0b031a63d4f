import type { ViewFeedback } from "../../scene/view/view_event.ts";
import type { Request } from "../../viewer/link/protocol.ts";
import type { Content, LiveSource } from "./source.ts";

/** The voxels that such sources may keep alive together. The latest is kept whatever its size. */
const KEPT_BYTES = 2 ** 30;

/**
 * The source of a view that is live only to fetch voxels. Each run of a cell may load a large image
 * anew, so older views let go of theirs, and then show what they have.
 */
export class PassingSource implements LiveSource {
  static #kept: PassingSource[] = [];
  #held?: { source: LiveSource; voxels: ArrayBufferView[] };

  constructor(source: LiveSource, voxels: ArrayBufferView[]) {
    this.#held = { source, voxels };
    const seen = new Set<ArrayBufferLike>();
    let bytes = 0;
    PassingSource.#kept = [this, ...PassingSource.#kept].filter((each) => {
      for (const { buffer } of each.#held!.voxels) {
        if (!seen.has(buffer)) bytes += buffer.byteLength;
        seen.add(buffer);
      }
      if (each !== this && bytes > KEPT_BYTES) each.#held = undefined;
      return each.#held !== undefined;
    });
  }

  content(): Content | Promise<Content> | undefined {
    return this.#held?.source.content();
  }

  handle(request: Request): ViewFeedback | void {
    if (this.#held) return this.#held.source.handle(request);
    throw new Error("The kernel has let go of this image. Run the cell again for exact slices");
  }
}
