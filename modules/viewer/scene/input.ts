/// <reference lib="dom" />
/** Shares the pointer and the keyboard between the camera, the scene and the page around them. */
import type { EventTarget as Receiver, Interaction } from "../../scene/draw/draw_list.ts";
import type { ViewEvent, ViewFeedback } from "../../scene/view/view_event.ts";
import { belongsToPage } from "../page_keys.ts";
import type { Point } from "./lens.ts";
import type { Controls, Gesture } from "./projector.ts";

export interface InputOwner {
  /** The pane at a point of the canvas, from its bottom left; else the nearest. */
  controlsAt(point: Point): Controls | undefined;
  size(): Point;
  interaction(): Interaction | undefined;
  isLive(): boolean;
  send(event: ViewEvent): void;
  /** A point of the canvas; `null` when the pointer is elsewhere, or is moving the camera. */
  hover(point: Point | null): void;
  /** A click in a pane that the scene did not get. */
  click(controls: Controls, point: Point): void;
  doubleClick(controls: Controls, point: Point): void;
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
  gesture: Gesture;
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
const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** Milliseconds between the presses of a double click, at most. */
const DOUBLE_CLICK = 400;
/** The pixels that a wheel scrolls in one notch. */
const NOTCH = 100;

/** Points count from the bottom left of the pane that the pointer is in, or that a drag began in. */
export class Input {
  readonly #canvas: HTMLCanvasElement;
  readonly #owner: InputOwner;
  readonly #fingers = new Map<number, Point>();
  #drag: Drag | undefined;
  /** Presses that the scene has yet to answer. A quick drag may be over before it does. */
  #unanswered: Drag[] = [];
  #point: Point = [0, 0];
  #wheelZooms = false;
  #controls: Controls | undefined;
  #lastPress: { time: number; point: Point; button: Button } | undefined;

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
      const point = this.#locate(event);
      if (this.#controls && this.#receiverOf(1) === "viewer") {
        owner.doubleClick(this.#controls, point);
      }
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

  /** The page may have scaled the view with a transform. */
  #onCanvas({ clientX, clientY }: MouseEvent): Point {
    const box = this.#canvas.getBoundingClientRect(), [width, height] = this.#owner.size();
    return [(clientX - box.left) * width / box.width, (box.bottom - clientY) * height / box.height];
  }

  #locate(event: MouseEvent): Point {
    const [x, y] = this.#onCanvas(event);
    if (!this.#drag) this.#controls = this.#owner.controlsAt([x, y]);
    const [left, bottom] = this.#controls?.origin ?? [0, 0];
    return [x - left, y - bottom];
  }

  #report(
    type: ViewEvent["type"],
    source: MouseEvent | KeyboardEvent,
    detail: Pick<ViewEvent, "button" | "key" | "clicks" | "wheel"> = {},
  ): void {
    const owner = this.#owner;
    if (source instanceof MouseEvent) this.#point = this.#locate(source);
    if (!owner.isLive() || !owner.interaction() || !Number.isFinite(this.#point[0])) return;
    if (!this.#controls) return;
    owner.send({
      type,
      position: this.#point,
      viewport: this.#controls.size,
      ...this.#controls.describe(this.#point),
      ...detail,
      shift: source.shiftKey,
      ctrl: source.ctrlKey || source.metaKey,
      alt: source.altKey,
    });
  }

  #press(event: PointerEvent): void {
    const point = this.#locate(event), button = event.button + 1 as Button;
    if (button > 3 || !this.#controls) return;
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
      gesture: this.#controls.grab(
        event.shiftKey || (button === 2 && !this.#owner.interaction()) ? "pan" : button,
      ),
      moved: false,
      followed: point,
      latest: point,
    };
    this.#reportPress(this.#drag, button, event);
    if (receiver === "viewer") this.#follow(this.#drag);
  }

  #reportPress(drag: Drag, button: Button, event: PointerEvent): void {
    if (this.#receiverOf(button) === "viewer") return;
    drag.held.add(button);
    this.#unanswered.push(drag);
    const last = this.#lastPress, point = this.#locate(event), time = event.timeStamp;
    const double = last?.button === button && time - last.time < DOUBLE_CLICK &&
      distance(point, last.point) <= CLICK_SLACK;
    this.#lastPress = double ? undefined : { time, point, button };
    this.#report("down", event, { button, ...double && { clicks: 2 } });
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
    if (!drag) return this.#owner.hover(this.#onCanvas(event));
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
    if (!drag.moved && !drag.gesture.onPress) return;
    const from = drag.followed;
    if (drag.moved) drag.followed = drag.latest;
    drag.gesture.move(from, drag.latest);
  }

  /** Zooms and pans if this finger is one of two. */
  #pinch(finger: number, point: Point): boolean {
    const before = this.#fingers.get(finger)!;
    const other = [...this.#fingers].find(([id]) => id !== finger)?.[1];
    this.#fingers.set(finger, point);
    if (!other) return false;
    const drag = this.#drag, controls = this.#controls!;
    controls.grab("pan").move(before, [(before[0] + point[0]) / 2, (before[1] + point[1]) / 2]);
    controls.zoom((distance(point, other) || 1) / (distance(before, other) || 1));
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
      this.#owner.click(this.#controls!, drag.latest);
    }
  }

  #leave(event: PointerEvent): void {
    this.#wheelZooms = false;
    this.#owner.hover(null);
    this.#report("leave", event);
  }

  #wheel(event: WheelEvent): void {
    const point = this.#locate(event), controls = this.#controls;
    const zooms = event.ctrlKey || event.metaKey;
    if (!controls) return;
    if (!this.#wheelZooms && !zooms) {
      const how = controls.scroll
        ? "To scroll, click the view first"
        : "To zoom, click the view first or hold Ctrl";
      return this.#owner.hint(how);
    }
    event.preventDefault();
    const pixels = event.deltaY * [1, 33, 300][event.deltaMode];
    this.#report("move", event, { wheel: -pixels / NOTCH });
    if (controls.scroll && !zooms) return controls.scroll(-pixels / NOTCH);
    // A pinch on a touch pad comes as small steps with Ctrl.
    const steps = Math.min(Math.max(pixels * (event.ctrlKey ? 6 : 1), -150), 150);
    this.#owner.hover(null);
    controls.zoom(Math.exp(-steps / 600), point);
  }

  #key(event: KeyboardEvent): void {
    if (belongsToPage(event)) return;
    this.#controls = this.#owner.controlsAt(this.#controls?.origin ?? [0, Infinity]);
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
    const controls = this.#controls, arrow = ARROWS[key];
    if (!controls || ctrlKey || metaKey || altKey) return false;
    const stride = Math.min(...controls.size) / 20;
    if (arrow && shiftKey) {
      controls.grab("pan").move([0, 0], [arrow[0] * stride, arrow[1] * stride]);
    } else if (arrow) controls.nudge(arrow);
    else if (key === "+" || key === "=") controls.zoom(1.25);
    else if (key === "-") controls.zoom(0.8);
    else if (key === "Home") controls.reset();
    else if (key.startsWith("Page") && controls.scroll) {
      controls.nudge([0, key === "PageUp" ? 10 : -10]);
    } else return false;
    return true;
  }
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
