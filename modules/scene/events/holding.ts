/** A drag with the left button, of a point that a guide leads. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { SoNode } from "../graph/node.ts";
import { SoLocation2Event, SoMouseButtonEvent } from "./events.ts";
import type { Guide } from "./guides.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";

export interface Hold {
  /** It is given the pointer's ray in world space. */
  guide: Guide;
  move(to: Vec3): void;
}

/** Offers a drag at the pointer. If the event is the press, grabs and gives `hold` back. */
export function takeHold(
  action: SoHandleEventAction,
  node: SoNode,
  hint: string,
  hold: Hold,
): Hold | undefined {
  action.pointer.cursor = "grab";
  action.pointer.status = hint;
  const isPress = SoMouseButtonEvent.isButtonPressEvent(
    action.getEvent(),
    SoMouseButtonEvent.BUTTON1,
  );
  if (!isPress) return undefined;
  action.setGrabber(node);
  action.setHandled();
  return hold;
}

/** Handles an event for the grabbing node, and ends its drag with the release. */
export function followHold(action: SoHandleEventAction, node: SoNode, hold?: Hold): void {
  action.setHandled();
  const to = hold?.guide(action.getRay());
  if (to && action.getEvent() instanceof SoLocation2Event) hold!.move(to);
  if (action.pointer.held.has(SoMouseButtonEvent.BUTTON1)) action.pointer.cursor = "grabbing";
  else {
    action.releaseGrabber();
    node.cancelDrag();
  }
}
