import { type FieldSections, TOUCH } from "../../network/field_container.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { OptionalProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { valuesOf } from "../graph/node_fields.ts";
import { CSS_CURSORS } from "./cursors.ts";
import { type SoEvent, SoMouseButtonEvent } from "./events.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";
import { type Contender, trackButtons } from "./pointer.ts";
import { POINTING_ACTION_FIELDS } from "./pointing_action_fields.ts";
import { matchesButtons, matchesKeys } from "./requirements.ts";

/** The drag that spans the whole range at sensitivity 1. */
export const PIXELS_PER_RANGE = 400;

interface Drag {
  held: Set<number>;
  position: [number, number];
}

/** @ignore */
export interface GenericPointingAction extends OptionalProperties<typeof POINTING_ACTION_FIELDS> {}

/** Turns hovering and dragging into field values. The first one that applies gets the pointer. */
export class GenericPointingAction extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = POINTING_ACTION_FIELDS;
  #drag?: Drag;
  readonly #contender: Contender = {
    lose: () => this.publish({ isSelected: false }),
    leave: () => this.publish({ inViewer: false }),
  };

  /**
   * Asks views for their events.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.wantsEvents = true;
  }

  /**
   * Goes on with a drag, or competes for the pointer.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    const event = action.getEvent()!, enabled = this.field("enabled").value;
    if (enabled) this.#follow(action, event);
    if (this.#drag) this.#continueDrag(action, event, this.#drag);
    else if (enabled) this.#compete(action, event);
  }

  /**
   * Ends the drag.
   * @internal
   */
  override cancelDrag(): void {
    this.#drag = undefined;
    this.publish({ dragging: false, draggingMode: 0, draggingEnded: TOUCH });
  }

  #follow(action: SoHandleEventAction, event: SoEvent): void {
    const viewport = action.getViewportRegion();
    const relativePosition = event.getNormalizedPosition(viewport);
    action.pointer.meet(this.#contender);
    this.publish({
      absolutePosition: event.getPosition(viewport),
      relativePosition,
      inViewer: relativePosition.every((part) => part >= 0 && part <= 1),
    });
  }

  #compete(action: SoHandleEventAction, event: SoEvent): void {
    const { pointer } = action, hovers = pointer.held.size === 0;
    const pressed = SoMouseButtonEvent.isButtonPressEvent(event, SoMouseButtonEvent.ANY);
    if (pointer.isTaken || !this.field("inViewer").value) return;
    if (!hovers && !pressed && !pointer.switching) return;
    const buttons = hovers ? new Set([SoMouseButtonEvent.BUTTON1]) : pointer.held;
    if (!matchesButtons(this, buttons) || !matchesKeys(this, event) || !this.#appliesHere()) return;
    pointer.take(this.#contender);
    this.publish({ isSelected: true });
    if (!hovers) {
      action.setGrabber(this);
      this.#drag = { held: new Set(pointer.held), position: event.getPosition() };
      pointer.switching = false;
      action.setHandled();
      this.publish({ draggingMode: this.#modeOf(event), dragging: true, draggingStarted: TOUCH });
    }
    this.#giveFeedback(action);
  }

  #continueDrag(action: SoHandleEventAction, event: SoEvent, drag: Drag): void {
    const { enabled, positionSensitive, numberOfModes } = valuesOf(this, POINTING_ACTION_FIELDS);
    const [x, y] = event.getPosition(), [fromX, fromY] = drag.position;
    trackButtons(drag.held, event);
    drag.position = [x, y];
    if (enabled) {
      this.publish({
        draggingMode: this.#modeOf(event),
        offsetX: this.#moved("X", x - fromX),
        offsetY: this.#moved("Y", y - fromY),
      });
    }
    const matches = matchesButtons(this, drag.held) &&
      (numberOfModes > 1 || matchesKeys(this, event));
    if (enabled && drag.held.size > 0 && (positionSensitive || matches)) {
      action.pointer.take(this.#contender);
      action.setHandled();
      return this.#giveFeedback(action);
    }
    action.releaseGrabber();
    this.cancelDrag();
    action.pointer.switching = drag.held.size > 0;
    if (action.pointer.switching) return;
    if (enabled) this.#compete(action, event);
    action.setHandled();
  }

  #moved(axis: "X" | "Y", pixels: number): number {
    const own = valuesOf(this, POINTING_ACTION_FIELDS);
    const min = own[`min${axis}`], max = own[`max${axis}`];
    if (pixels === 0) return own[`offset${axis}`];
    let offset = own[`offset${axis}`] +
      pixels * own[`sensitivity${axis}`] * (max - min) / PIXELS_PER_RANGE;
    if (own[`clampToMin${axis}`]) offset = Math.max(min, offset);
    return own[`clampToMax${axis}`] ? Math.min(max, offset) : offset;
  }

  #appliesHere(): boolean {
    if (!this.field("positionSensitive").value) return true;
    this.publish({ checkPosition: TOUCH });
    return this.field("sensitiveAtCurrentPosition").value;
  }

  #modeOf(event: SoEvent): number {
    const keys = +event.wasShiftDown() + 2 * +event.wasCtrlDown() + 4 * +event.wasAltDown();
    return Math.max(0, Math.min(keys, this.field("numberOfModes").value - 1));
  }

  /** Comes last, so that it shows what listeners have just set. */
  #giveFeedback({ pointer }: SoHandleEventAction): void {
    pointer.cursor = CSS_CURSORS[this.field("cursorShape").value];
    pointer.status = this.field("statusMessage").value;
  }
}
