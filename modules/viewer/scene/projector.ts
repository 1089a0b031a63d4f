/// <reference lib="dom" />
/** What a view needs from the code that draws one kind of pane. An output brings only those it uses. */
import type { Vec3 } from "../../math/vector.ts";
import type { Plane } from "../../scene/draw/draw_list.ts";
import type { Pane, SlicePlace } from "../../scene/draw/figure.ts";
import type { ViewEvent } from "../../scene/view/view_event.ts";
import type { Area } from "../plain/pane_areas.ts";
import type { Layer, PlainScene, TickedColorBar } from "../plain/plain_scene.ts";
import type { CanvasSheet } from "../sheet/canvas_sheet.ts";
import type { Section } from "../volume/image_planes.ts";
import type { DecodedScene } from "./decode_scene.ts";
import type { Point, Size } from "./lens.ts";

/** A pane as it is now. */
export interface Seat {
  pane: Pane;
  area: Area;
  /** What the pane shows, and all that the output has; both as the reader has adjusted them. */
  scene: PlainScene;
  all: PlainScene;
  bars: TickedColorBar[];
}

export interface Gesture {
  move(from: Point, to: Point): void;
  /** It acts even if the pointer does not move. */
  onPress?: boolean;
}

/** How a reader steers one pane. Points count from its bottom left. */
export interface Steering {
  describe(point: Point): Pick<ViewEvent, "camera" | "slice" | "clip">;
  /** What a drag with this button does. */
  grab(button: 1 | 2 | 3 | "pan"): Gesture;
  zoom(magnification: number, about?: Point): void;
  /** If present, the wheel does this and zooms only with Ctrl. */
  scroll?(notches: number): void;
  /** An arrow key. */
  nudge(direction: Point): void;
  reset(): void;
  /** The world position that shows at a point. */
  positionAt(point: Point): Vec3 | undefined;
  /** The lines of the readout. */
  read(point: Point): HTMLElement[];
  /** A double click. */
  focusOn(point: Point): void;
}

export interface Controls extends Steering {
  /** The pane's bottom left corner on the canvas, and its size. */
  origin: Point;
  size: Size;
  describe(point: Point): Pick<ViewEvent, "camera" | "slice" | "clip" | "pane">;
}

export interface Projector {
  /** For the toolbar. */
  readonly tools: HTMLElement[];
  /** What a reader can do, and how. */
  readonly help: string[][];
  /** Lies over the canvas. */
  readonly handles: HTMLElement;
  /** A list beside the canvas. */
  readonly panel?: HTMLElement;
  adopt(wire: DecodedScene, scene: PlainScene): void;
  /** All that the picture of a pane depends on beside the scene. It is asked before each frame. */
  state(seat: Seat): unknown;
  /** Paints the background too. It throws before it paints if it cannot. */
  paint(sheet: CanvasSheet, seat: Seat, draft: boolean): void;
  steering(seat: Seat): Steering;
  reset(): void;
  /** The options of `show` that repeat what the reader sees. */
  options(): Record<string, unknown>;
  /** The view is out of sight. `last` says that no other is in sight. */
  rest?(last: boolean): void;
  /** The view's own clipping plane. */
  readonly clip?: Plane;
  /** The images in the reader's window and time point. */
  adjust?(layers: Layer[]): Layer[];
  sections?(): Section[];
  /** Moves the crosshair. */
  moveTo?(position: Vec3): void;
}

/** What a projector needs from its view. */
export interface ProjectorHost {
  invalidate(): void;
  seats(): Seat[];
  sections(): Section[];
  /** False while the GPU is out of order. */
  canPick(): boolean;
  moved(pane: string, place: SlicePlace): void;
}

export type Projectors = Partial<
  Record<Pane["kind"], (host: ProjectorHost, first: DecodedScene) => Projector>
>;
