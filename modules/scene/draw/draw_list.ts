/**
 * A scene flattened into plain data. The browser view, the still picture and the report all draw
 * from it, so they agree. Colours are sRGB from 0 to 1. Typed arrays are never written to, and an
 * unchanged one keeps its identity from one flattening to the next, so it can key a cache.
 *
 * @module
 */
import type { Box } from "../../math/box.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import type { Rotation } from "../../math/rotation.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Figure } from "./figure.ts";
import type { ImageItem } from "./image_item.ts";
import type { Plot } from "./plot.ts";

export interface DrawList {
  items: DrawItem[];
  /** A slice stacks them in this order. */
  images: ImageItem[];
  texts: TextItem[];
  /** Arrangements of panes, each shown as an output of its own. */
  figures: Figure[];
  /** The view's own clipping plane, which a reader can move. It cuts all that is shown in 3D. */
  clip?: Plane;
  /** Two points whose distance is shown. */
  ruler?: Vec3[];
  /** Around all finite geometry, in world space; `null` if there is none. */
  bounds: Box | null;
  /** The scene's own camera, or else one fitted to `bounds`. */
  camera: Camera;
  /** Set where `camera` merely follows `bounds`, so that a live view should keep its own. */
  fittedCamera?: boolean;
  /** How many times wider than high a view must be for a fitted camera to show all; 1 if absent. */
  fittedAspect?: number;
  lighting: Lighting;
  /** The theme's background if absent. */
  background?: Background;
  ambientOcclusion?: AmbientOcclusion;
  colorBars: ColorBar[];
  /** Whether to draw the orientation axes, and the buttons and legend around the picture. */
  decoration: boolean;
  /** Which events the scene wants; absent if it handles none. */
  interaction?: Interaction;
  diagnosis?: DiagnosisList;
  /** What the reader should know: a cleared module, points left out, and the like. */
  notes: string[];
  /** Flat views, each shown as an output of its own. */
  plots: Plot[];
}

/**
 * Open Inventor's camera: before `orientation` it looks along -z with +y up. `height` spans the
 * shorter side of the viewport: an angle in radians if perspective, else a length.
 */
export interface Camera {
  /** The projection. */
  kind: "perspective" | "orthographic";
  /** Where the camera is. */
  position: Vec3;
  /** How it is turned. */
  orientation: Rotation;
  /** How much it shows. */
  height: number;
  /** From `position` to the point that the view turns about. */
  focalDistance: number;
  /** Fixed clipping distances; they follow `bounds` if absent. */
  clipping?: { near: number; far: number };
}

/**
 * Blinn-Phong, in sRGB without gamma, on the normal n that faces the viewer:
 * `emissive + color * (ambient + Σ intensity * max(0, n·l)) + specular * Σ intensity * (n·h)^e`,
 * where h is halfway between l and the camera's +z, and e is `max(1, 128 * shininess)`.
 */
export interface Lighting {
  ambient: number;
  /** Unit directions toward each light, in camera space. At most four. */
  lights: { direction: Vec3; intensity: number }[];
}

/** A ramp from the bottom (or left) to the top (or right), in evenly spaced colours. */
export interface Background {
  colors: Vec3[];
  horizontal: boolean;
  /** Lets the page show through. `colors` then only say which ink can be read. */
  transparent?: boolean;
}

export interface Material {
  color: Vec3;
  specular: Vec3;
  emissive: Vec3;
  shininess: number;
  opacity: number;
}

/** Evenly spaced RGBA bytes from `min` to `max`. Values outside take the nearest end. */
export interface ColorMap {
  min: number;
  max: number;
  rgba: Uint8Array;
}

export interface ColorBar {
  title: string;
  map: ColorMap;
  /** The key of the image that it explains, if it is an image's. */
  of?: string;
}

/** The points p with `normal · p = distance`. As a clip, it keeps what its unit normal points to. */
export type Plane = [x: number, y: number, z: number, distance: number];

/** What all parts of a draw list have. */
export interface Placed {
  /** Names the item from one flattening to the next. */
  key: string;
  /** Items with the same label share one entry in the legend. */
  label: string;
  /** Only panes that list this scope show the item. If absent, it is part of the main scene. */
  scope?: string;
  /** In world space, `MAX_CLIPS` at most. They act in 3D, not on slices. */
  clips?: readonly Plane[];
}

export const MAX_CLIPS = 6;

/** RGBA bytes, row by row from the bottom left. */
export interface Texture {
  width: number;
  height: number;
  rgba: Uint8Array;
}

/**
 * How a slice shows an item. A mesh is its outline. Spheres and points near the plane are dots.
 * Lines show where they run near the plane, and as dots where they cross it.
 */
export interface SliceLook {
  /** Of an outline, in CSS pixels; 1.5 if absent. 0 draws none. */
  width?: number;
  /** In place of the material's. */
  color?: Vec3;
  /** Fills closed outlines; in the item's own colour if `color` is absent. */
  fill?: { opacity: number; color?: Vec3 };
  /** How many slices to either side count as near; a half if absent. */
  reach?: number;
  /** Leaves the item out of slices. */
  hidden?: boolean;
}

/** Flat text at a place in the scene. A slice shows it if the place is near. */
export interface TextItem extends Placed {
  /** May have several lines. The first one stands on `position`. */
  text: string;
  /** In world space. */
  position: Vec3;
  /** The share of the text's width that lies left of `position`. */
  anchor: 0 | 0.5 | 1;
  /** One that stands out from the background if absent. */
  color?: Vec3;
  /** The distance between lines, as a factor; 1 if absent. */
  spacing?: number;
}

interface ItemBase extends Placed {
  /** From `positions` to world space. Affine. */
  matrix: Matrix4;
  /** x, y, z of each vertex; all finite. */
  positions: Float64Array;
  material: Material;
  /** RGBA bytes for each vertex: replaces the material's colour, multiplies its opacity. */
  colors?: Uint8Array;
  /** A number for each vertex, for the readout. With `map` it gives the colour; NaN is grey. */
  scalars?: { name: string; values: Float64Array; map?: ColorMap };
  /** Selected: four fifths of the base colour give way to the orange (1, 0.6, 0.1). */
  highlighted?: boolean;
  /** Takes no part in ambient occlusion. */
  unoccluded?: boolean;
  onSlices?: SliceLook;
}

/** Triangles. They are pushed back slightly, so lines and points on them stay visible. */
export interface MeshItem extends ItemBase {
  kind: "mesh";
  indices: Uint32Array;
  /** One for each vertex; each triangle is shaded flat if absent. */
  normals?: Float64Array;
  cullBackFaces: boolean;
  /** Makes it an unlit picture that spans x and y from 0 to 1. Alpha below half is cut. */
  texture?: Texture;
}

/** Lit spheres with true depth. Radii are in world units: `matrix` moves only the centres. */
export interface SpheresItem extends ItemBase {
  kind: "spheres";
  /** The radius of all spheres, or the factor on `radii`. */
  radius: number;
  radii?: Float64Array;
  /** If false, each sphere has the depth of its centre all over. */
  writeDepth: boolean;
  /** For the readout. May be shorter than the list of vertices. */
  names?: readonly string[];
  /** Writes the names beside the spheres, as far as there is room. */
  writeNames?: boolean;
}

/** Round dots of a fixed size in CSS pixels. Lit only if they have normals. */
export interface PointsItem extends ItemBase {
  kind: "points";
  size: number;
  normals?: Float64Array;
  names?: readonly string[];
  writeNames?: boolean;
  /** Makes each dot an unlit square with this picture, times its colour. Alpha below half is cut. */
  texture?: Texture;
}

/** Unlit segments of a fixed width in CSS pixels. */
export interface LinesItem extends ItemBase {
  kind: "lines";
  /** Two vertices for each segment. */
  indices: Uint32Array;
  width: number;
}

export type DrawItem = MeshItem | SpheresItem | PointsItem | LinesItem;

/** The fields of SoPostEffectAmbientOcclusion. It darkens opaque meshes and spheres only. */
export interface AmbientOcclusion {
  mode: "horizon" | "simple";
  /** In degrees. */
  angleBias: number;
  /** In world units. */
  sampleRadius: number;
  intensity: number;
  scale: number;
  directions: number;
  steps: number;
  attenuation: number;
  contrast: number;
  halfResolution: boolean;
  ambientOnly: boolean;
  /** `radius` is in CSS pixels. No blur if absent. */
  blur?: { mode: "bilateral" | "gaussian"; radius: number; sharpness: number };
}

/** Where the events of a mouse button or the keyboard go. */
export type EventTarget = "viewer" | "scene" | "both";

export interface Interaction {
  /** Left, middle and right. With "both", the view turns only if the scene does not grab. */
  buttons: [EventTarget, EventTarget, EventTarget];
  keys: EventTarget;
}

export type Severity = "fatal" | "error" | "warning" | "notice";

/** The list beside a diagnosed mesh. Choosing an entry moves the view to it. */
export interface DiagnosisList {
  totals: Record<Severity, number>;
  colors: Record<Severity, Vec3>;
  /** Those that pass the filters, the worst first. */
  kinds: ListedKind[];
}

export interface ListedKind {
  severity: Severity;
  /** Such as "Boundary (edges)". */
  title: string;
  /** What it is, and why it matters. */
  meaning: string;
  /** How many there are. `entries` may hold fewer. */
  count: number;
  entries: {
    /** Such as "edge 12 of patch 0". */
    subject: string;
    /** A sphere around the finding in world space; absent if it has no place. */
    place?: { center: Vec3; radius: number };
  }[];
}
