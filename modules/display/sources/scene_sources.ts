import type { SliceView } from "../../scene/draw/draw_list.ts";
import { flatten } from "../../scene/draw/flatten.ts";
import type { SoNode } from "../../scene/graph/node.ts";
import type { ViewFeedback } from "../../scene/view/view_event.ts";
import { ViewSession } from "../../scene/view/view_session.ts";
import type { Request } from "../../viewer/link/protocol.ts";
import type { WireSlices } from "../../viewer/slice/wire_slices.ts";
import { encodeScene, type WireScene } from "../wire/encode_scene.ts";
import { encodeSlices } from "../wire/encode_slices.ts";
import type { LiveSource } from "./source.ts";

/** A 3D view. It takes pointer and key events, and offers no field. */
export class SceneSource implements LiveSource {
  readonly #session: ViewSession;

  constructor(readonly root: SoNode, readonly whole: boolean) {
    this.#session = new ViewSession(root);
  }

  content(): Promise<WireScene> {
    return encodeScene(flatten(this.root), { whole: this.whole });
  }

  handle(request: Request): ViewFeedback {
    if (request.type !== "event") throw new RangeError("A 3D view has no controls");
    return this.#session.handle(request.event);
  }

  release(): void {
    this.#session.close();
  }
}

/** One of a scene's slice views. It only follows; its slider works in the browser alone. */
export class SlicesSource implements LiveSource {
  #last?: { image: WeakRef<object>; settings: string; content: Promise<WireSlices> };

  constructor(readonly root: SoNode, readonly index: number) {}

  content(): Promise<WireSlices> {
    const { slices, notes } = flatten(this.root);
    const view = slices[this.index];
    if (!view) throw new Error(notes.join(" ") || "The image is gone");
    return this.encode(view);
  }

  encode(view: SliceView): Promise<WireSlices> {
    const { image, ...rest } = view;
    const settings = JSON.stringify(rest);
    if (this.#last?.image.deref() !== image || this.#last.settings !== settings) {
      this.#last = { image: new WeakRef(image), settings, content: encodeSlices(view) };
    }
    return this.#last.content;
  }

  handle(): never {
    throw new RangeError("A slice view has no controls");
  }
}
