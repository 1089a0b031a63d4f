/// <reference lib="dom" />
import type { Vec3 } from "../../math/vector.ts";
import type { Camera } from "../../scene/draw/draw_list.ts";
import {
  type Ball,
  ballAround,
  between,
  closeUps,
  lookingAt,
  orbited,
  panned,
  pointingUp,
  seenFrom,
  type Side,
  SIDES,
  spanning,
  spanOf,
  uprightAxis,
} from "./camera.ts";
import type { WireScene } from "./wire_scene.ts";

export interface Outlook extends Pick<WireScene, "camera" | "bounds" | "fittedCamera"> {
  /** By how much `camera` has stepped back, for a view that is narrower than it was fitted to. */
  zoomedOut?: number;
}

const FLIGHT_MILLISECONDS = 320;
/** How far a reader can zoom in and out from the scene's own camera. */
const ZOOM_LIMITS = { in: 1e-6, out: 1e3 };

/** Holds the camera of a view, as the reader and the script move it. */
export class Navigator {
  #scene: Outlook;
  #camera: Camera;
  /** The world axis that the scene spins about, like on a turntable. */
  #axis: Vec3;
  #flight: { from: Camera; to: Camera; start: number } | undefined;
  readonly #changed: () => void;

  constructor(scene: Outlook, changed: () => void) {
    this.#scene = scene;
    this.#camera = scene.camera;
    this.#axis = uprightAxis(scene.camera);
    this.#changed = changed;
  }

  /** The camera of the latest frame. */
  get camera(): Camera {
    return this.#camera;
  }

  /** Moves a flight on, and asks for another frame if it has not arrived. */
  advance(): void {
    if (!this.#flight) return;
    const { from, to, start } = this.#flight, t = (performance.now() - start) / FLIGHT_MILLISECONDS;
    if (t < 1) {
      this.#camera = between(from, to, t * t * (3 - 2 * t));
      this.#changed();
    } else [this.#camera, this.#flight] = [to, undefined];
  }

  /** Takes up a new scene. The reader's camera stays unless the script has moved the scene's. */
  follow(scene: Outlook): void {
    const before = this.#scene,
      atHome = JSON.stringify(this.#camera) === JSON.stringify(before.camera);
    this.#scene = scene;
    const wasEmpty = !before.bounds && scene.fittedCamera;
    const resized = atHome && spanOf(before.camera) !== spanOf(scene.camera) &&
      before.zoomedOut !== scene.zoomedOut;
    if (!wasEmpty && !resized && intentOf(before) === intentOf(scene)) return;
    this.#axis = uprightAxis(scene.camera);
    this.#set(scene.camera);
  }

  /** Upside down, a drag to the right would otherwise turn the scene to the left. */
  beginTurn(): void {
    this.#axis = pointingUp(this.#camera, this.#axis);
  }

  turn(right: number, up: number): void {
    this.#set(orbited(this.#camera, this.#axis, right, up));
  }

  pan(right: number, up: number): void {
    this.#set(panned(this.#camera, right, up));
  }

  zoom(magnification: number): void {
    const home = spanOf(this.#scene.camera), wanted = spanOf(this.#camera) / magnification;
    const span = Math.min(Math.max(wanted, home * ZOOM_LIMITS.in), home * ZOOM_LIMITS.out);
    this.#set(spanning(this.#camera, span));
  }

  reset(): void {
    this.#axis = uprightAxis(this.#scene.camera);
    this.#flyTo(this.#scene.camera);
  }

  lookFrom(side: Side): void {
    const camera = seenFrom(this.#flight?.to ?? this.#camera, SIDES[side]);
    this.#axis = uprightAxis(camera);
    this.#flyTo(camera);
  }

  centerOn(position: Vec3): void {
    this.#flyTo(lookingAt(this.#camera, position));
  }

  /** Goes to `place`, from a side where nothing is in the way if there is one. */
  show(place: Ball, isClear: (camera: Camera) => boolean): void {
    const { bounds } = this.#scene;
    const cameras = closeUps(this.#camera, place, bounds ? ballAround(bounds) : place);
    const camera = cameras.find(isClear) ?? cameras[0];
    this.#axis = uprightAxis(camera);
    this.#flyTo(camera);
  }

  #set(camera: Camera): void {
    [this.#camera, this.#flight] = [camera, undefined];
    this.#changed();
  }

  #flyTo(to: Camera): void {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return this.#set(to);
    this.#flight = { from: this.#camera, to, start: performance.now() };
    this.#changed();
  }
}

/** What the script chose of a camera: a fitted one also moves whenever the geometry does. */
function intentOf({ camera, fittedCamera }: Outlook): string {
  return JSON.stringify(fittedCamera ? [camera.kind, camera.orientation] : camera);
}
