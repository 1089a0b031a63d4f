import type { Vec3 } from "../../math/vector.ts";
import type { Camera } from "../draw/draw_list.ts";

/** One raw event as a view reports it. Scripts can replay these without a browser. */
export interface ViewEvent {
  /** What happened. */
  type: "down" | "up" | "move" | "enter" | "leave" | "keydown" | "keyup";
  /** In CSS pixels from the bottom left of the view. */
  position: [x: number, y: number];
  /** Width and height of the view in CSS pixels. */
  viewport: [width: number, height: number];
  /** The camera of the view at that moment. */
  camera: Camera;
  /** For "down" and "up": 1 is left, 2 middle, 3 right. */
  button?: 1 | 2 | 3;
  /** For "down": 2 if it is the second press of a double click. */
  clicks?: number;
  /** For "move": the notches that the wheel has turned away from the reader, if it has. */
  wheel?: number;
  /** For "keydown" and "keyup": the browser's `KeyboardEvent.code`. */
  key?: string;
  /** Whether Shift was held. */
  shift: boolean;
  /** Whether Control was held. */
  ctrl: boolean;
  /** Whether Alt was held. */
  alt: boolean;
  /** The labels that are switched off in the view's legend. Picks pass through those objects. */
  hidden?: string[];
  /** In an output of slices or several views: the pane that `position` and `viewport` refer to. */
  pane?: string;
  /** Set if the event happened on a slice. `camera` is then orthographic, and focused on the plane. */
  slice?: SliceHit;
  /** The view's own clipping plane as the reader has left it; `null` if it is switched off. */
  clip?: [x: number, y: number, z: number, distance: number] | null;
}

/** What an event says that Open Inventor's events cannot. */
export type ViewContext = Pick<ViewEvent, "pane" | "slice" | "clip" | "clicks" | "wheel">;

/** Where on a slice an event happened. */
export interface SliceHit {
  /** The point of the plane under the pointer, in world space. */
  point: Vec3;
  /** The plane's unit normal, toward the reader. */
  normal: Vec3;
  /** The distance to the next slice. */
  thickness: number;
  /** The time point that is shown. */
  timePoint: number;
}

/** What the scene tells a view after an event. */
export interface ViewFeedback {
  /** The scene is using this drag, so the view must not turn with it. */
  grabbed: boolean;
  /** A CSS cursor, or empty for the view's own. */
  cursor: string;
  /** A line to show in the view, or empty. */
  status: string;
}
