import { describe } from "../../math/checks.ts";
import { SoButtonEvent, type SoEvent } from "./events.ts";

/** A key went down or up. Keys are a browser's key codes, so those without a constant work too. */
export class SoKeyboardEvent extends SoButtonEvent {
  /** Matches every key. */
  static readonly ANY = "";
  /** The key A. */
  static readonly A = "KeyA";
  /** The key B. */
  static readonly B = "KeyB";
  /** The key C. */
  static readonly C = "KeyC";
  /** The key D. */
  static readonly D = "KeyD";
  /** The key E. */
  static readonly E = "KeyE";
  /** The key F. */
  static readonly F = "KeyF";
  /** The key G. */
  static readonly G = "KeyG";
  /** The key H. */
  static readonly H = "KeyH";
  /** The key I. */
  static readonly I = "KeyI";
  /** The key J. */
  static readonly J = "KeyJ";
  /** The key K. */
  static readonly K = "KeyK";
  /** The key L. */
  static readonly L = "KeyL";
  /** The key M. */
  static readonly M = "KeyM";
  /** The key N. */
  static readonly N = "KeyN";
  /** The key O. */
  static readonly O = "KeyO";
  /** The key P. */
  static readonly P = "KeyP";
  /** The key Q. */
  static readonly Q = "KeyQ";
  /** The key R. */
  static readonly R = "KeyR";
  /** The key S. */
  static readonly S = "KeyS";
  /** The key T. */
  static readonly T = "KeyT";
  /** The key U. */
  static readonly U = "KeyU";
  /** The key V. */
  static readonly V = "KeyV";
  /** The key W. */
  static readonly W = "KeyW";
  /** The key X. */
  static readonly X = "KeyX";
  /** The key Y. */
  static readonly Y = "KeyY";
  /** The key Z. */
  static readonly Z = "KeyZ";
  /** The key 0. */
  static readonly NUMBER_0 = "Digit0";
  /** The key 1. */
  static readonly NUMBER_1 = "Digit1";
  /** The key 2. */
  static readonly NUMBER_2 = "Digit2";
  /** The key 3. */
  static readonly NUMBER_3 = "Digit3";
  /** The key 4. */
  static readonly NUMBER_4 = "Digit4";
  /** The key 5. */
  static readonly NUMBER_5 = "Digit5";
  /** The key 6. */
  static readonly NUMBER_6 = "Digit6";
  /** The key 7. */
  static readonly NUMBER_7 = "Digit7";
  /** The key 8. */
  static readonly NUMBER_8 = "Digit8";
  /** The key 9. */
  static readonly NUMBER_9 = "Digit9";
  /** The key F1. */
  static readonly F1 = "F1";
  /** The key F2. */
  static readonly F2 = "F2";
  /** The key F3. */
  static readonly F3 = "F3";
  /** The key F4. */
  static readonly F4 = "F4";
  /** The key F5. */
  static readonly F5 = "F5";
  /** The key F6. */
  static readonly F6 = "F6";
  /** The key F7. */
  static readonly F7 = "F7";
  /** The key F8. */
  static readonly F8 = "F8";
  /** The key F9. */
  static readonly F9 = "F9";
  /** The key F10. */
  static readonly F10 = "F10";
  /** The key F11. */
  static readonly F11 = "F11";
  /** The key F12. */
  static readonly F12 = "F12";
  /** The space bar. */
  static readonly SPACE = "Space";
  /** The key Enter. */
  static readonly RETURN = "Enter";
  /** The key Escape. */
  static readonly ESCAPE = "Escape";
  /** The key Tab. */
  static readonly TAB = "Tab";
  /** The key Backspace. */
  static readonly BACKSPACE = "Backspace";
  /** The key Delete. */
  static readonly DELETE = "Delete";
  /** The key Insert. */
  static readonly INSERT = "Insert";
  /** The key Home. */
  static readonly HOME = "Home";
  /** The key End. */
  static readonly END = "End";
  /** The key Page Up. */
  static readonly PAGE_UP = "PageUp";
  /** The key Page Down. */
  static readonly PAGE_DOWN = "PageDown";
  /** The left arrow. */
  static readonly LEFT_ARROW = "ArrowLeft";
  /** The right arrow. */
  static readonly RIGHT_ARROW = "ArrowRight";
  /** The up arrow. */
  static readonly UP_ARROW = "ArrowUp";
  /** The down arrow. */
  static readonly DOWN_ARROW = "ArrowDown";
  /** The left Shift key. */
  static readonly LEFT_SHIFT = "ShiftLeft";
  /** The right Shift key. */
  static readonly RIGHT_SHIFT = "ShiftRight";
  /** The left Control key. */
  static readonly LEFT_CONTROL = "ControlLeft";
  /** The right Control key. */
  static readonly RIGHT_CONTROL = "ControlRight";
  /** The left Alt key. */
  static readonly LEFT_ALT = "AltLeft";
  /** The right Alt key. */
  static readonly RIGHT_ALT = "AltRight";
  #key: string = SoKeyboardEvent.ANY;

  /** Whether an event is a press of that key. */
  static isKeyPressEvent(event: SoEvent | null, key: string): boolean {
    return event instanceof SoKeyboardEvent && event.#is(key, SoButtonEvent.DOWN);
  }

  /** Whether an event is a release of that key. */
  static isKeyReleaseEvent(event: SoEvent | null, key: string): boolean {
    return event instanceof SoKeyboardEvent && event.#is(key, SoButtonEvent.UP);
  }

  /** Sets the key, such as `SoKeyboardEvent.A`. */
  setKey(key: string): void {
    if (typeof key !== "string") {
      throw new TypeError(`Expected a key such as SoKeyboardEvent.A, got ${describe(key)}`);
    }
    this.#key = key;
  }

  /** The key. */
  getKey(): string {
    return this.#key;
  }

  /** The letter, digit or space on the key, with Shift for capitals; "" for other keys. */
  getPrintableCharacter(): string {
    if (this.#key === SoKeyboardEvent.SPACE) return " ";
    const character = /^(?:Key|Digit|Numpad)(\w)$/.exec(this.#key)?.[1] ?? "";
    return this.wasShiftDown() ? character : character.toLowerCase();
  }

  #is(key: string, state: number): boolean {
    return this.getState() === state && [SoKeyboardEvent.ANY, this.#key].includes(key);
  }
}

export function isDeleteKey(event: SoEvent | null): boolean {
  return [SoKeyboardEvent.DELETE, SoKeyboardEvent.BACKSPACE].some((key) =>
    SoKeyboardEvent.isKeyPressEvent(event, key)
  );
}
