import { type Matrix4, transformDirection, transformPoint } from "../../math/matrix.ts";
import { normalize, type Vec3 } from "../../math/vector.ts";
import { field } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { DEFAULT_DRAW_STYLE } from "../draw/state.ts";
import { drawSurface, type Surface } from "../draw/surface.ts";
import { SoShape } from "../graph/node.ts";
import { CACHE_HINTS } from "../graph/node_fields.ts";
import { SoDetail } from "../pick/details.ts";
import type { Intersector } from "../pick/intersect.ts";
import { patchIntersector } from "../pick/surfaces.ts";
import type { Guide } from "./guides.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";
import { followHold, type Hold, takeHold } from "./holding.ts";

/**
 * A part of a dragger that the mouse can hold.
 *
 * @internal
 */
export interface Handle {
  /** Tells the user what it does. */
  hint: string;
  /** How the held point may move. */
  guide(held: Vec3): Guide;
  /** The fields' values once the held point has gone from one place to another. */
  move(from: Vec3, to: Vec3): Record<string, unknown>;
}

class HandleDetail extends SoDetail {
  constructor(readonly handle: Handle) {
    super();
  }
}

export const DRAGGER_PARAMETERS = {
  translation: field.vector3([0, 0, 0], { doc: "Where the dragger is." }),
  enable: field.bool(true, { doc: "Whether the mouse can move it." }),
  ...CACHE_HINTS,
};

export const DRAGGER_OUTPUTS = {
  isActive: field.bool(false, { doc: "Whether it is being dragged.", persistent: false }),
};

/** Handles that set fields while the mouse drags them. It moves nothing but itself. */
export abstract class SoDragger extends SoShape {
  #drag?: Hold;

  /**
   * Draws the handles, which glow during a drag.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.wantsEvents ||= this.field("enable").value;
    const selected = this.#drag ? new Set([action.step.key]) : action.state.selected;
    const look = { selected, drawStyle: DEFAULT_DRAW_STYLE, forced: {}, clips: undefined };
    action.separately({ ...look, onSlices: { hidden: true } }, () => this.drawHandles(action));
  }

  /**
   * Draws the parts through `addHandle`.
   * @internal
   */
  protected abstract drawHandles(action: DrawAction): void;

  /**
   * Makes a surface a handle. Without a material it is only picked, and not drawn.
   * @internal
   */
  protected addHandle(action: DrawAction, surface: Surface, handle: Handle): void {
    const intersector = (matrix: Matrix4): Intersector => (ray, all) =>
      ray.thickness !== undefined
        ? []
        : (surface.intersector?.(matrix) ?? patchIntersector(surface.patch, 0, matrix))(ray, all)
          .map((hit) => ({ ...hit, detail: new HandleDetail(handle) }));
    const style = surface.material ? "FILLED" : "INVISIBLE";
    if (!surface.material && !this.field("enable").value) return;
    action.separately(
      { drawStyle: { ...DEFAULT_DRAW_STYLE, style } },
      () => drawSurface(action, { ...surface, intersector }),
    );
  }

  /**
   * Starts, follows or ends a drag.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    if (action.getGrabber() === this) return followHold(action, this, this.#drag);
    const { pointer } = action;
    if (!this.field("enable").value || pointer.turnsView) return;
    const picked = action.getPickedPoint(), detail = picked?.getDetail();
    if (!(detail instanceof HandleDetail) || picked!.getPath().getTail() !== this) return;
    const { handle } = detail, fromWorld = picked!.getWorldToObject();
    const from = picked!.getObjectPoint(), guide = handle.guide(from);
    this.#drag = takeHold(action, this, handle.hint, {
      guide: ({ origin, direction }) =>
        guide({
          origin: transformPoint(fromWorld, origin),
          direction: normalize(transformDirection(fromWorld, direction)),
        }),
      move: (to) => this.publish(handle.move(from, to)),
    });
    if (this.#drag) this.publish({ isActive: true });
  }

  /**
   * Lets go.
   * @internal
   */
  override cancelDrag(): void {
    this.#drag = undefined;
    this.publish({ isActive: false });
  }
}
