import type { EventTarget } from "../draw/draw_list.ts";
import { drawScene, interactionOf } from "../draw/flatten.ts";
import {
  SoButtonEvent,
  type SoEvent,
  SoLocation2Event,
  SoMouseButtonEvent,
} from "../events/events.ts";
import { SoHandleEventAction } from "../events/handle_event_action.ts";
import { SoKeyboardEvent } from "../events/keyboard_event.ts";
import { isClick } from "../events/pointer.ts";
import type { SoNode } from "../graph/node.ts";
import type { ViewEvent, ViewFeedback } from "./view_event.ts";
import { SbViewportRegion } from "./viewport_region.ts";

/** One view's dialogue with a scene. Scripts can replay a view's events through it. */
export class ViewSession {
  readonly #root: SoNode;
  readonly #action = new SoHandleEventAction(new SbViewportRegion());
  /** Where the press began that the view shares with the scene. */
  #sharedPress?: ViewEvent["position"];
  #last?: ViewEvent;

  /** Each view needs a session of its own, since grabs last from event to event. */
  constructor(root: SoNode) {
    this.#root = root;
  }

  /** Runs an event through the scene, picking with the event's camera. */
  handle(event: ViewEvent): ViewFeedback {
    const action = this.#action, { pointer } = action;
    // A release can get lost, as when the window loses the focus in the middle of a drag.
    if (event.type === "down") this.#release([event.button ?? 1]);
    this.#last = event;
    if (event.type === "leave") pointer.leave();
    else this.#send(event);
    const grabbed = action.getGrabber() !== null || pointer.switching;
    return { grabbed, cursor: pointer.cursor, status: pointer.status };
  }

  /** Ends any drag, as when the view is closed or loses its link. */
  close(): void {
    this.#release([1, 2, 3]);
    this.#action.releaseGrabber();
    this.#action.pointer.leave();
  }

  #release(buttons: (1 | 2 | 3)[]): void {
    const { pointer } = this.#action;
    for (const button of buttons.filter((button) => pointer.held.has(button))) {
      pointer.turnsView = true;
      this.#send({ ...this.#last!, type: "up", button, wheel: undefined });
    }
  }

  #send(event: ViewEvent): void {
    const action = this.#action, { pointer } = action;
    const target = this.#targetOf(event);
    if (target === "viewer") return;
    if (event.type === "down" && target === "both") this.#sharedPress ??= event.position;
    if (this.#sharedPress && !action.getGrabber() && !pointer.switching) {
      pointer.turnsView ||= !isClick(this.#sharedPress, event.position);
    }
    action.camera = event.camera;
    action.view = event;
    action.hidden = event.hidden ?? [];
    action.setViewportRegion(new SbViewportRegion(...event.viewport));
    action.setEvent(inventorEvent(event));
    action.apply(this.#root);
    // The first pick builds the meshes' hierarchies, which should not hold up the first click.
    if (event.type === "enter") action.getPickedPoint();
    if (pointer.held.size > 0) return;
    this.#sharedPress = undefined;
    pointer.turnsView = false;
  }

  /** Moves always reach the scene, and so does the release of any press that did. */
  #targetOf({ type, button = 1 }: ViewEvent): EventTarget {
    if (type === "move" || type === "enter") return "both";
    if (type === "up") return this.#action.pointer.held.has(button) ? "both" : "viewer";
    const { buttons, keys } = interactionOf(drawScene(this.#root));
    return type === "down" ? buttons[button - 1] : keys;
  }
}

function inventorEvent(given: ViewEvent): SoEvent {
  let event = new SoLocation2Event();
  if (given.type === "down" || given.type === "up") {
    const mouse = event = new SoMouseButtonEvent();
    mouse.setButton(given.button ?? 1);
  } else if (given.type === "keydown" || given.type === "keyup") {
    const keyboard = event = new SoKeyboardEvent();
    keyboard.setKey(given.key ?? SoKeyboardEvent.ANY);
  }
  if (event instanceof SoButtonEvent) {
    event.setState(given.type.endsWith("down") ? SoButtonEvent.DOWN : SoButtonEvent.UP);
  }
  event.setPosition(given.position);
  event.setTime(Date.now() / 1000);
  event.setShiftDown(given.shift);
  event.setCtrlDown(given.ctrl);
  event.setAltDown(given.alt);
  return event;
}
