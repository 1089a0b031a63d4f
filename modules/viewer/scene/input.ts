/// <reference lib="dom" />
/** Shares the pointer and the keyboard between the camera, the scene and the page around them. */
import type { EventTarget as Receiver, Interaction } from "../../scene/draw/draw_list.ts";
import type { ViewEvent, ViewFeedback } from "../../scene/view/view_event.ts";
import { belongsToPage } from "../page_keys.ts";
import type { Point, Size } from "./lens.ts";
import type { Navigator } from "./navigator.ts";

export interface InputOwner {
  navigator: Navigator;
  size(): Size;
  interaction(): Interaction | undefined;
  isLive(): boolean;
  send(event: ViewEvent): void;
  /** `null` when the pointer is elsewhere, or is moving the camera. */
  hover(point: Point | null): void;
  /** A click that the scene did not get. */
  click(point: Point): void;
  doubleClick(point: Point): void;
  setGesture(active: boolean): void;
  hint(text: string): void;
}

type Button = 1 | 2 | 3;

interface Drag {
  pointer: number;
  start: number;
  button: Button;
  /** The buttons whose press the scene was told of, and whose release it has yet to hear. */
  held: Set<Button>;
  /** "undecided" lasts until the scene says whether it grabs. */
  owner: "camera" | "scene" | "undecided";
  reported: boolean;
  pans: boolean;
  moved: boolean;
  /** How far the camera has followed, and where the pointer is. */
  followed: Point;
  latest: Point;
}

/** The bit of each button in a pointer event's `buttons`. */
const BUTTON_BITS = { 1: 1, 2: 4, 3: 2 };
/** A press that strays by no more pixels is a click, as for the kernel. */
const CLICK_SLACK = 4;
/** Milliseconds after which a drag that is held up says why. */
const PATIENCE = 700;
/** Radians for a drag across the shorter side of the view. */
const TURN_RATE = 1.2 * Math.PI;
const KEY_TURN = Math.PI / 18;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export class Input {
  readonly #canvas: HTMLCanvasElement;
  readonly #owner: InputOwner;
  readonly #fingers = new Map<number, Point>();
  #drag: Drag | undefined;
  /** Presses that the scene has yet to answer. A quick drag may be over before it does. */
  #unanswered: Drag[] = [];
  #point: Point = [0, 0];
  #wheelZooms = false;

  constructor(canvas: HTMLCanvasElement, owner: InputOwner) {
    this.#canvas = canvas;
    this.#owner = owner;
    canvas.onpointerdown = (event) => this.#press(event);
    canvas.onpointermove = (event) => this.#move(event);
    canvas.onpointerup = canvas.onpointercancel = (event) => this.#release(event);
    canvas.onpointerenter = (event) => this.#report("enter", event);
    canvas.onpointerleave = (event) => this.#leave(event);
    canvas.onkeydown = canvas.onkeyup = (event) => this.#key(event);
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    canvas.ondblclick = (event) => {
      if (this.#receiverOf(1) === "viewer") owner.doubleClick(this.#locate(event));
    };
    canvas.oncontextmenu = canvas.onmousedown = canvas.onauxclick = (event: MouseEvent) => {
      event.preventDefault();
      event.stopPropagation();
    };
  }

  /** Hears the scene's answer to an event. Those to moves before the press say nothing about it. */
  answer({ grabbed }: ViewFeedback, answered: ViewEvent["type"] = "down"): void {
    const drag = answered === "down" ? this.#unanswered.shift() : undefined;
    if (drag && grabbed) drag.owner = "scene";
    if (drag?.owner !== "undecided") return;
    drag.owner = "camera";
    this.#follow(drag);
  }

  /** No answer is going to come. */
  loseLink(): void {
    this.#unanswered = [];
    if (this.#drag) this.#drag.owner = "camera";
  }

  #receiverOf(button: Button | "keys"): Receiver {
    const interaction = this.#owner.isLive() && this.#owner.interaction();
    if (!interaction) return "viewer";
    return button === "keys" ? interaction.keys : interaction.buttons[button - 1];
  }

  /** From the bottom left. The page may have scaled the view with a transform. */
  #locate({ clientX, clientY }: MouseEvent): Point {
    const box = this.#canvas.getBoundingClientRect(), [width, height] = this.#owner.size();
    return [(clientX - box.left) * width / box.width, (box.bottom - clientY) * height / box.height];
  }

  #report(
    type: ViewEvent["type"],
    source: MouseEvent | KeyboardEvent,
    detail: Pick<ViewEvent, "button" | "key"> = {},
  ): void {
    const owner = this.#owner;
    if (source instanceof MouseEvent) this.#point = this.#locate(source);
    if (!owner.isLive() || !owner.interaction() || !Number.isFinite(this.#point[0])) return;
    owner.send({
      type,
      position: this.#point,
      viewport: owner.size(),
      camera: owner.navigator.camera,
      ...detail,
      shift: source.shiftKey,
      ctrl: source.ctrlKey || source.metaKey,
      alt: source.altKey,
    });
  }

  #press(event: PointerEvent): void {
    const point = this.#locate(event), button = event.button + 1 as Button;
    if (button > 3) return;
    this.#canvas.focus({ preventScroll: true });
    this.#canvas.setPointerCapture(event.pointerId);
    this.#wheelZooms = true;
    if (event.pointerType === "touch") this.#fingers.set(event.pointerId, point);
    if (this.#drag) return;
    const receiver = this.#receiverOf(button);
    this.#drag = {
      pointer: event.pointerId,
      start: event.timeStamp,
      button,
      held: new Set(),
      owner: receiver === "viewer" ? "camera" : receiver === "scene" ? "scene" : "undecided",
      reported: receiver !== "viewer",
      // An interactive scene may have taken the other buttons, so there each one turns.
      pans: event.shiftKey || (button === 2 && !this.#owner.interaction()),
      moved: false,
      followed: point,
      latest: point,
    };
    this.#owner.navigator.beginTurn();
    this.#reportPress(this.#drag, button, event);
  }

  #reportPress(drag: Drag, button: Button, event: PointerEvent): void {
    if (this.#receiverOf(button) === "viewer") return;
    drag.held.add(button);
    this.#unanswered.push(drag);
    this.#report("down", event, { button });
  }

  /** While one button is held, browsers report the presses and releases of others as moves. */
  #changeButtons(drag: Drag, event: PointerEvent): void {
    const button = event.button + 1 as Button;
    if (event.buttons & BUTTON_BITS[button]) {
      if (!drag.held.has(button)) this.#reportPress(drag, button, event);
    } else if (drag.held.delete(button)) this.#report("up", event, { button });
  }

  #move(event: PointerEvent): void {
    const point = this.#locate(event), drag = this.#drag;
    if (this.#fingers.has(event.pointerId) && this.#pinch(event.pointerId, point)) return;
    if (drag && drag.pointer !== event.pointerId) return;
    if (drag?.reported && event.button >= 0) this.#changeButtons(drag, event);
    if (drag?.owner !== "camera") this.#report("move", event);
    if (!drag) return this.#owner.hover(point);
    drag.latest = point;
    if (!drag.moved && distance(point, drag.followed) > CLICK_SLACK) {
      drag.moved = true;
      this.#owner.hover(null);
      this.#owner.setGesture(true);
    }
    if (drag.owner === "camera") this.#follow(drag);
    if (drag.owner === "undecided" && event.timeStamp - drag.start > PATIENCE) {
      this.#owner.hint("Waiting for the kernel");
    }
  }

  #follow(drag: Drag): void {
    if (!drag.moved) return;
    const [right, up] = this.#shareOfView(drag.followed, drag.latest);
    drag.followed = drag.latest;
    if (drag.pans) this.#owner.navigator.pan(right, up);
    else this.#owner.navigator.turn(right * TURN_RATE, up * TURN_RATE);
  }

  #shareOfView(from: Point, to: Point): Point {
    const side = Math.min(...this.#owner.size());
    return [(to[0] - from[0]) / side, (to[1] - from[1]) / side];
  }

  /** Zooms and pans if this finger is one of two. */
  #pinch(finger: number, point: Point): boolean {
    const before = this.#fingers.get(finger)!;
    const other = [...this.#fingers].find(([id]) => id !== finger)?.[1];
    this.#fingers.set(finger, point);
    if (!other) return false;
    const [right, up] = this.#shareOfView(before, point), drag = this.#drag;
    this.#owner.navigator.pan(right / 2, up / 2);
    this.#owner.navigator.zoom((distance(point, other) || 1) / (distance(before, other) || 1));
    if (drag) [drag.moved, drag.followed] = [true, this.#fingers.get(drag.pointer)!];
    return true;
  }

  #release(event: PointerEvent): void {
    const drag = this.#drag;
    this.#fingers.delete(event.pointerId);
    if (drag?.pointer !== event.pointerId) return;
    this.#drag = undefined;
    this.#owner.setGesture(false);
    for (const button of drag.held) this.#report("up", event, { button });
    if (!drag.reported && !drag.moved && drag.button === 1 && event.type === "pointerup") {
      this.#owner.click(drag.latest);
    }
  }

  #leave(event: PointerEvent): void {
    this.#wheelZooms = false;
    this.#owner.hover(null);
    this.#report("leave", event);
  }

  #wheel(event: WheelEvent): void {
    if (!this.#wheelZooms && !event.ctrlKey && !event.metaKey) {
      return this.#owner.hint("To zoom, click the view first or hold Ctrl");
    }
    event.preventDefault();
    const pixels = event.deltaY * [1, 33, 300][event.deltaMode];
    // A pinch on a touch pad comes as small steps with Ctrl.
    const steps = Math.min(Math.max(pixels * (event.ctrlKey ? 6 : 1), -150), 150);
    this.#owner.hover(null);
    this.#owner.navigator.zoom(Math.exp(-steps / 600));
  }

  #key(event: KeyboardEvent): void {
    if (belongsToPage(event)) return;
    const receiver = this.#receiverOf("keys"), down = event.type === "keydown";
    const forScene = receiver !== "viewer";
    if (forScene && !event.repeat) {
      this.#report(down ? "keydown" : "keyup", event, { key: event.code });
    }
    const steered = down && receiver !== "scene" && this.#steer(event);
    if (steered || (forScene && !event.ctrlKey && !event.metaKey)) event.preventDefault();
    if (event.key === "Escape") this.#wheelZooms = false;
  }

  #steer({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const { navigator } = this.#owner, arrow = ARROWS[key];
    if (ctrlKey || metaKey || altKey) return false;
    if (arrow && shiftKey) navigator.pan(arrow[0] / 20, arrow[1] / 20);
    else if (arrow) navigator.turn(arrow[0] * KEY_TURN, arrow[1] * KEY_TURN);
    else if (key === "+" || key === "=") navigator.zoom(1.25);
    else if (key === "-") navigator.zoom(0.8);
    else if (key === "Home") navigator.reset();
    else return false;
    return true;
  }
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
