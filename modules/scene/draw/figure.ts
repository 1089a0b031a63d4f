/** The panes of an output. Each is a view of the same draw list. @module */
import type { Vec3 } from "../../math/vector.ts";

export interface Figure {
  /** They fill a grid row by row. */
  panes: Pane[];
  columns: number;
  /** Slices pass through one point and share their time point; parallel ones zoom together. */
  linked: boolean;
  /** Marks that point, and lets a click move it. */
  crosshair: boolean;
  /** The main scene gets no 3D view beside it. A figure with such a pane never does. */
  alone?: boolean;
  /** The rows of a legend that stands in a strip below the panes. Without any, it lies on a pane. */
  legendRows?: number;
}

interface PaneBase {
  /** Given by `DrawAction.addFigure`. Events name their pane by it. */
  key?: string;
  /** The scopes that it shows. `MAIN_SCENE` stands for the items that have none. */
  scopes: string[];
  /** Texts of the script's. Each replaces what the pane itself would write there. */
  annotations?: Partial<Record<Corner, string>>;
}

export const MAIN_SCENE = "";

export type Corner = "topLeft" | "topRight" | "bottomLeft" | "bottomRight" | "bottomCenter";

/** Seen through the list's camera, which all such panes of an output share. */
export interface SpacePane extends PaneBase {
  kind: "3d";
}

/** A plane and an orthographic camera. The first image that it shows is the one it is fitted to. */
export interface SlicePane extends PaneBase {
  kind: "slice";
  /** Unit vectors in world space. Their cross product points to the reader. */
  right: Vec3;
  up: Vec3;
  /** A point of the plane. */
  at: Vec3;
  /** From one slice to the next, along the normal. */
  step: Vec3;
  /** The slices are those of the pane's first image, so they have numbers. */
  native?: boolean;
  /** A factor on the size that just fits; above 1, the pane is centred on `at`. */
  zoom?: number;
  /** Whether to write sides, position, window and scale; as the list's `decoration` if absent. */
  decoration?: boolean;
}

/** The plain 3D view. */
export const MAIN_FIGURE: Figure = {
  panes: [{ kind: "3d", scopes: [MAIN_SCENE] }],
  columns: 1,
  linked: false,
  crosshair: false,
};

export type Pane = SpacePane | SlicePane;

/** Where a reader has moved a slice to. */
export interface SlicePlace {
  /** A point of the plane: the crosshair's, if there is one. */
  at: Vec3;
  timePoint: number;
  /** The ends of the first image's window, once the reader has changed it. */
  window?: [min: number, max: number];
}
