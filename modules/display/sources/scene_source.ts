import type { Vec3 } from "../../math/vector.ts";
import type { DrawList } from "../../scene/draw/draw_list.ts";
import type { SlicePlace } from "../../scene/draw/figure.ts";
import { drawScene, flatten } from "../../scene/draw/flatten.ts";
import type { SoNode } from "../../scene/graph/node.ts";
import type { ViewFeedback } from "../../scene/view/view_event.ts";
import { ViewSession } from "../../scene/view/view_session.ts";
import type { Size } from "../../still/raster/projection.ts";
import type { Request } from "../../viewer/link/protocol.ts";
import { viewOf } from "../views.ts";
import { encodeScene, type WireScene } from "../wire/encode_scene.ts";
import type { Places } from "../wire/pack_images.ts";
import type { LiveSource } from "./source.ts";

export interface ViewChoice {
  /** As `viewIndices` gives it. */
  index: number;
  size: Size;
  whole: boolean;
}

/** What a reader chose, and what the script said then. It holds until the script says otherwise. */
interface Choice<Value> {
  chosen: Value;
  scripted: string;
}

/** A view of a scene. It takes events and the moves of slices, and offers no field. */
export class SceneSource implements LiveSource {
  readonly #session: ViewSession;
  readonly #points = new Map<string, Choice<Vec3>>();
  #timePoint?: Choice<number>;

  constructor(readonly root: SoNode, readonly choice: ViewChoice) {
    this.#session = new ViewSession(root);
  }

  content(): Promise<WireScene> {
    const { index, size, whole } = this.choice, all = flatten(this.root);
    const list = viewOf(all, index, size);
    if (!list) throw new Error(all.notes.join(" ") || "The image is gone");
    return encodeScene(list, { whole, places: this.#places(list) });
  }

  handle(request: Request): ViewFeedback | void {
    if (request.type === "event") return this.#session.handle(request.event);
    if (request.type !== "slice") throw new RangeError("A view has no controls");
    this.#move(request.pane, request.place);
  }

  release(): void {
    this.#session.close();
  }

  #move(key: string, place: SlicePlace): void {
    const { index, size } = this.choice, list = viewOf(flatten(this.root), index, size);
    const figure = list?.figures[0];
    if (!figure?.panes.some((pane) => pane.key === key)) return;
    for (const pane of figure.panes) {
      if (pane.kind !== "slice" || (pane.key !== key && !figure.linked)) continue;
      this.#points.set(pane.key!, { chosen: place.at, scripted: String(pane.at) });
    }
    this.#timePoint = { chosen: place.timePoint, scripted: String(timePointOf(list!)) };
    drawScene(this.root).followers.get(key)?.(place);
  }

  #places(list: DrawList): Places {
    const points = new Map<string, Vec3>(), timePoint = timePointOf(list);
    for (const pane of list.figures[0]?.panes ?? []) {
      const choice = this.#points.get(pane.key!);
      if (pane.kind === "slice" && choice?.scripted === String(pane.at)) {
        points.set(pane.key!, choice.chosen);
      } else this.#points.delete(pane.key!);
    }
    if (this.#timePoint?.scripted !== String(timePoint)) this.#timePoint = undefined;
    return { points, timeShift: (this.#timePoint?.chosen ?? timePoint) - timePoint };
  }
}

/** That of the first image which has several. */
function timePointOf({ images }: DrawList): number {
  return images.find(({ image }) => image.imageExtent()[4] > 1)?.timePoint ?? 0;
}
