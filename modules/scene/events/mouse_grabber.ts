import { type FieldSections, TOUCH } from "../../network/field_container.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { SoNode } from "../graph/node.ts";
import { nodeFields } from "../graph/node_fields.ts";
import { SoMouseButtonEvent } from "./events.ts";
import type { SoHandleEventAction } from "./handle_event_action.ts";
import type { Contender } from "./pointer.ts";
import { PIXELS_PER_RANGE } from "./pointing_action.ts";
import { matchesButtons, matchesKeys, requirement } from "./requirements.ts";

const state = { persistent: false };

function heldField(what: string): FieldSpec<boolean> {
  return field.bool(false, { doc: `Whether ${what} is held.`, ...state });
}

export const MOUSE_GRABBER_FIELDS = nodeFields({
  parameters: {
    on: field.bool(true, { doc: "Whether the mouse is followed." }),
    button1: requirement("RELEASED", "button1"),
    button2: requirement("RELEASED", "button2"),
    button3: requirement("RELEASED", "button3"),
    shift: requirement("RELEASED", "shift"),
    ctrl: requirement("RELEASED", "ctrl"),
    alt: requirement("RELEASED", "alt"),
    x: field.float(0, { doc: "Follows the pointer to the right while the mask matches." }),
    y: field.float(0, { doc: "Follows the pointer upward while the mask matches." }),
    normalized: field.bool(false, {
      doc: "Lets the view span the limits. If off, movements add up.",
    }),
    sensitivity: field.float(1, { doc: "Without `normalized`: at 1, 400 pixels span the limits." }),
    clamp: field.bool(true, { doc: "Keeps `x` and `y` within their limits." }),
    xmin: field.float(0, { doc: "The low limit of `x`." }),
    xmax: field.float(1, { doc: "The high limit of `x`." }),
    ymin: field.float(0, { doc: "The low limit of `y`." }),
    ymax: field.float(1, { doc: "The high limit of `y`." }),
    flipX: field.bool(false, { doc: "Reverses `x`." }),
    flipY: field.bool(false, { doc: "Reverses `y`." }),
    swapXY: field.bool(false, { doc: "Lets `x` follow the pointer upward, and `y` to the right." }),
    wheel: field.float(0, { doc: "Counts the turns of the wheel, up being positive." }),
    wheelMin: field.float(0, { doc: "The low limit of `wheel`." }),
    wheelMax: field.float(100, { doc: "The high limit of `wheel`." }),
    wheelStep: field.float(1, { doc: "What one notch adds." }),
    wheelOverflow: field.bool(false, { doc: "Lets `wheel` go on from the other limit." }),
    setEventHandled: field.bool(false, {
      doc: "Keeps matching events from later nodes, and such drags from the view.",
    }),
  },
  outputs: {
    absX: field.float(0, { doc: "The pointer, in pixels from the view's left.", ...state }),
    absY: field.float(0, { doc: "The pointer, in pixels from the view's bottom.", ...state }),
    button1Pressed: heldField("the left button"),
    button2Pressed: heldField("the middle button"),
    button3Pressed: heldField("the right button"),
    shiftPressed: heldField("Shift"),
    ctrlPressed: heldField("Control"),
    altPressed: heldField("Alt"),
    maskValid: field.bool(false, { doc: "Whether buttons and keys are as asked.", ...state }),
    cursorPresent: field.bool(false, { doc: "Whether the pointer is over a view.", ...state }),
    released: field.trigger({ doc: "Fires when the release of a button ends a match." }),
    wheelUp: field.trigger({ doc: "Fires when the wheel turns up." }),
    wheelDown: field.trigger({ doc: "Fires when the wheel turns down." }),
    button1DoubleClicked: field.trigger({ doc: "Fires at a double click of the left button." }),
    button2DoubleClicked: field.trigger({ doc: "The same for the middle button." }),
    button3DoubleClicked: field.trigger({ doc: "The same for the right button." }),
  },
});

/** @ignore */
export interface SoMouseGrabber extends FieldProperties<typeof MOUSE_GRABBER_FIELDS> {}

/** Turns the movements of the mouse into numbers. */
export class SoMouseGrabber extends SoNode {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = MOUSE_GRABBER_FIELDS;
  /** Where the pointer was at the last event, if that matched. */
  #last?: [number, number];
  readonly #contender: Contender = {
    lose: () => {},
    leave: () => {
      this.#last = undefined;
      this.publish({ cursorPresent: false });
    },
  };

  /** Makes a grabber whose `x` and `y`, while still 0, go along with a limit that passes them. */
  constructor() {
    super();
    for (const name of ["x", "y"] as const) {
      for (const [limit, nearer] of [["min", Math.max], ["max", Math.min]] as const) {
        this.handle(`${name}${limit}`, () => {
          if (this.clamp && this[name] === 0) {
            this.publish({ [name]: nearer(0, this[`${name}${limit}`]) });
          }
        });
      }
    }
  }

  /**
   * Asks views for their events.
   * @internal
   */
  override draw(action: DrawAction): void {
    action.wantsEvents ||= this.on;
  }

  /**
   * Publishes what the event says.
   * @internal
   */
  override handleEvent(action: SoHandleEventAction): void {
    const event = action.getEvent()!, { held } = action.pointer;
    const matches = this.on && matchesButtons(this, held) && matchesKeys(this, event);
    const grabs = matches && this.setEventHandled && held.size > 0;
    if (grabs) action.setGrabber(this);
    else if (action.getGrabber() === this) action.releaseGrabber();
    if (!this.on) return this.cancelDrag();
    action.pointer.meet(this.#contender);
    const position = event.getPosition(action.getViewportRegion()), last = this.#last;
    this.#last = matches ? position : undefined;
    const { ANY, isButtonPressEvent, isButtonReleaseEvent } = SoMouseButtonEvent;
    const doubled = action.view.clicks === 2 &&
      [1, 2, 3].find((button) => isButtonPressEvent(event, button));
    this.publish({
      absX: position[0],
      absY: position[1],
      ...Object.fromEntries(
        [1, 2, 3].map((button) => [`button${button}Pressed`, held.has(button)]),
      ),
      shiftPressed: event.wasShiftDown(),
      ctrlPressed: event.wasCtrlDown(),
      altPressed: event.wasAltDown(),
      maskValid: matches,
      cursorPresent: true,
      ...matches && this.#moved(action, position, last ?? position),
      ...action.view.wheel && matchesKeys(this, event) ? this.#turned(action.view.wheel) : {},
      ...last && !matches && isButtonReleaseEvent(event, ANY) && { released: TOUCH },
      ...doubled ? { [`button${doubled}DoubleClicked`]: TOUCH } : {},
    });
    if (matches && this.setEventHandled) action.setHandled();
  }

  /**
   * Forgets where the pointer was.
   * @internal
   */
  override cancelDrag(): void {
    this.#last = undefined;
    this.publish({ maskValid: false });
  }

  #moved(action: SoHandleEventAction, to: number[], from: number[]): Record<string, number> {
    const size = action.getViewportRegion().getViewportSizePixels();
    return Object.fromEntries((["x", "y"] as const).map((name, index) => {
      const axis = this.swapXY ? 1 - index : index, sign = [this.flipX, this.flipY][index] ? -1 : 1;
      const min = this[`${name}min`], max = this[`${name}max`];
      const value = this.normalized
        ? min + (0.5 + sign * (to[axis] / size[axis] - 0.5)) * (max - min)
        : this[name] +
          sign * (to[axis] - from[axis]) * this.sensitivity * (max - min) / PIXELS_PER_RANGE;
      const [low, high] = this.clamp ? [Math.min(min, max), Math.max(min, max)] : [value, value];
      return [name, Math.min(high, Math.max(low, value))];
    }));
  }

  #turned(notches: number): Record<string, unknown> {
    const { wheelMin, wheelMax, wheelOverflow } = this,
      value = this.wheel + notches * this.wheelStep;
    const [below, above] = wheelOverflow ? [wheelMax, wheelMin] : [wheelMin, wheelMax];
    const wheel = value < wheelMin ? below : value > wheelMax ? above : value;
    return { wheel, [notches > 0 ? "wheelUp" : "wheelDown"]: TOUCH };
  }
}
