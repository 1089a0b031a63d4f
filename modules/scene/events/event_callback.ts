import { describe } from "../../math/checks.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { withCleanup } from "../../network/interrupts.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { checkedPath, type SoPath } from "../graph/path.ts";
import { SoType } from "../graph/type_id.ts";
import type { SoPickedPoint } from "../pick/picked_point.ts";
import { CallbackList, type SoCallback } from "./callback_list.ts";
import { SoEvent } from "./events.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";

export const EVENT_CALLBACK_FIELDS = nodeFields({});

/** Calls a script's functions for the events that reach it. */
export class SoEventCallback extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = EVENT_CALLBACK_FIELDS;
  readonly #callbacks = new CallbackList<SoEventCallback, SoType>(this);
  #path: SoPath | null = null;
  #action: SoHandleEventAction | null = null;
  #grabbed?: SoHandleEventAction;

  /** Calls `callback(userData, node)` for events of that type and its subtypes. */
  addEventCallback(
    type: SoType,
    callback: SoCallback<SoEventCallback>,
    userData: unknown = null,
  ): void {
    if (!(type instanceof SoType) || !type.isDerivedFrom(SoEvent.getClassTypeId())) {
      const wanted = "an event type, such as SoMouseButtonEvent.getClassTypeId()";
      throw new TypeError(`Expected ${wanted}, got ${describe(type)}`);
    }
    this.#callbacks.add(callback, userData, type);
  }

  /** Takes back an `addEventCallback` with the same three arguments. */
  removeEventCallback(
    type: SoType,
    callback: SoCallback<SoEventCallback>,
    userData: unknown = null,
  ): void {
    this.#callbacks.remove(callback, userData, type);
  }

  /** Calls back only if the pick leads along a copy of this path; `null` lifts that. */
  setPath(path: SoPath | null): void {
    this.#path = path === null ? null : checkedPath(path).copy();
  }

  /** The path that must be picked, or `null`. */
  getPath(): SoPath | null {
    return this.#path;
  }

  /** In a callback, the action; else `null`. */
  getAction(): SoHandleEventAction | null {
    return this.#action;
  }

  /** In a callback, the event; else `null`. */
  getEvent(): SoEvent | null {
    return this.#action?.getEvent() ?? null;
  }

  /** In a callback, the nearest point under the pointer; else, or if there is none, `null`. */
  getPickedPoint(): SoPickedPoint | null {
    return this.#action?.getPickedPoint() ?? null;
  }

  /** In a callback, keeps the event from later nodes. This node's other callbacks still run. */
  setHandled(): void {
    this.#running("setHandled").setHandled();
  }

  /** In a callback, whether the event has been handled. */
  isHandled(): boolean {
    return this.#action?.isHandled() ?? false;
  }

  /** In a callback, makes this node the only one to get events. A view does not turn meanwhile. */
  grabEvents(): void {
    this.#grabbed = this.#running("grabEvents");
    this.#grabbed.setGrabber(this);
  }

  /** Ends this node's grab. */
  releaseEvents(): void {
    const action = this.#action ?? this.#grabbed;
    if (action?.getGrabber() === this) action.releaseGrabber();
    this.#grabbed = undefined;
  }

  /**
   * Asks views for their events.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.wantsEvents = true;
  }

  /**
   * Runs the callbacks.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    const event = action.getEvent()!, grabbing = action.getGrabber() === this, path = this.#path;
    // A drag that has left the path must still hear of its release.
    const onPath = (): boolean =>
      !path || grabbing || (action.getPickedPoint()?.getPath().containsPath(path) ?? false);
    const outer = this.#action;
    withCleanup(() => {
      this.#action = action;
      this.#callbacks.invoke(this, (type) => event.isOfType(type) && onPath());
    }, () => this.#action = outer);
    if (grabbing) action.setHandled();
  }

  #running(method: string): SoHandleEventAction {
    if (!this.#action) throw new TypeError(`${method} works only inside an event callback`);
    return this.#action;
  }
}
