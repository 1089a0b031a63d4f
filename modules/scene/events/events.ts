import { finiteNumbers } from "../../math/checks.ts";
import { unknownName } from "../../network/suggest.ts";
import { SoTypedObject } from "../graph/type_id.ts";
import type { SbViewportRegion } from "../view/viewport_region.ts";

/** Something that the user did, with the place of the pointer and the modifier keys. */
export class SoEvent extends SoTypedObject {
  #position: [number, number] = [0, 0];
  #time = 0;
  #shift = false;
  #ctrl = false;
  #alt = false;

  /** Sets the pointer's place, in pixels from the bottom left. */
  setPosition(position: ArrayLike<number>): void {
    this.#position = finiteNumbers(position, 2, "An event's position") as [number, number];
  }

  /** The pointer's place in pixels from the bottom left: of the window, or of a viewport. */
  getPosition(viewport?: SbViewportRegion): [x: number, y: number] {
    const [left, bottom] = viewport?.getViewportOriginPixels() ?? [0, 0];
    return [this.#position[0] - left, this.#position[1] - bottom];
  }

  /** The pointer's place from (0, 0) at a viewport's bottom left to (1, 1) at its top right. */
  getNormalizedPosition(viewport: SbViewportRegion): [x: number, y: number] {
    const [x, y] = this.getPosition(viewport), [width, height] = viewport.getViewportSizePixels();
    return [x / width, y / height];
  }

  /** Sets when the event happened, in seconds. */
  setTime(seconds: number): void {
    [this.#time] = finiteNumbers([seconds], 1, "An event's time");
  }

  /** When the event happened, in seconds. */
  getTime(): number {
    return this.#time;
  }

  /** Sets whether Shift was held. */
  setShiftDown(down: boolean): void {
    this.#shift = Boolean(down);
  }

  /** Whether Shift was held. */
  wasShiftDown(): boolean {
    return this.#shift;
  }

  /** Sets whether Control was held. */
  setCtrlDown(down: boolean): void {
    this.#ctrl = Boolean(down);
  }

  /** Whether Control was held. */
  wasCtrlDown(): boolean {
    return this.#ctrl;
  }

  /** Sets whether Alt was held. */
  setAltDown(down: boolean): void {
    this.#alt = Boolean(down);
  }

  /** Whether Alt was held. */
  wasAltDown(): boolean {
    return this.#alt;
  }
}

/** The pointer moved. */
export class SoLocation2Event extends SoEvent {}

/** A button or key went down or up. */
export class SoButtonEvent extends SoEvent {
  /** The state after a release. */
  static readonly UP = 0;
  /** The state after a press. */
  static readonly DOWN = 1;
  /** The state of a new event. */
  static readonly UNKNOWN = 2;
  #state: number = SoButtonEvent.UNKNOWN;

  /** Sets `SoButtonEvent.DOWN` or `SoButtonEvent.UP`. */
  setState(state: number): void {
    if (![0, 1, 2].includes(state)) {
      throw unknownName("state", state, ["SoButtonEvent.DOWN", "SoButtonEvent.UP"]);
    }
    this.#state = state;
  }

  /** `SoButtonEvent.DOWN`, `UP` or `UNKNOWN`. */
  getState(): number {
    return this.#state;
  }
}

/** A mouse button went down or up. */
export class SoMouseButtonEvent extends SoButtonEvent {
  /** Matches every button. */
  static readonly ANY = 0;
  /** The left button. */
  static readonly BUTTON1 = 1;
  /** The middle button. */
  static readonly BUTTON2 = 2;
  /** The right button. */
  static readonly BUTTON3 = 3;
  #button: number = SoMouseButtonEvent.ANY;

  /** Whether an event is a press of that button. */
  static isButtonPressEvent(event: SoEvent | null, button: number): boolean {
    return event instanceof SoMouseButtonEvent && event.#is(button, SoButtonEvent.DOWN);
  }

  /** Whether an event is a release of that button. */
  static isButtonReleaseEvent(event: SoEvent | null, button: number): boolean {
    return event instanceof SoMouseButtonEvent && event.#is(button, SoButtonEvent.UP);
  }

  /** Sets the button, such as `SoMouseButtonEvent.BUTTON1`. */
  setButton(button: number): void {
    if (![0, 1, 2, 3].includes(button)) {
      throw unknownName("button", button, [1, 2, 3].map((n) => `SoMouseButtonEvent.BUTTON${n}`));
    }
    this.#button = button;
  }

  /** The button. */
  getButton(): number {
    return this.#button;
  }

  #is(button: number, state: number): boolean {
    return this.getState() === state && [SoMouseButtonEvent.ANY, this.#button].includes(button);
  }
}
