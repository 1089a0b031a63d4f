/**
 * A scene flattened into plain data. The browser view, the still picture and the report all draw
 * from it, so they agree. Colours are sRGB from 0 to 1. Typed arrays are never written to, and an
 * unchanged one keeps its identity from one flattening to the next, so it can key a cache.
 *
 * @module
 */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import type { Box } from "../../math/box.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import type { Rotation } from "../../math/rotation.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Plot } from "./plot.ts";

export interface DrawList {
  items: DrawItem[];
  /** Around all finite geometry, in world space; `null` if there is none. */
  bounds: Box | null;
  /** The scene's own camera, or else one fitted to `bounds`. */
  camera: Camera;
  /** Set where `camera` merely follows `bounds`, so that a live view should keep its own. */
  fittedCamera?: boolean;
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
  slices: SliceView[];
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
}

interface ItemBase {
  /** Names the item from one flattening to the next. */
  key: string;
  /** Items with the same label share one entry in the legend. */
  label: string;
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
}

/** Triangles. They are pushed back slightly, so lines and points on them stay visible. */
export interface MeshItem extends ItemBase {
  kind: "mesh";
  indices: Uint32Array;
  /** One for each vertex; each triangle is shaded flat if absent. */
  normals?: Float64Array;
  cullBackFaces: boolean;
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
}

/** Round dots of a fixed size in CSS pixels. Lit only if they have normals. */
export interface PointsItem extends ItemBase {
  kind: "points";
  size: number;
  normals?: Float64Array;
  names?: readonly string[];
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
  entries: {
    severity: Severity;
    message: string;
    /** Such as "edge 12 of patch 0". */
    subject: string;
    /** An index into `meanings`. */
    meaning: number;
    /** A sphere around the finding in world space; absent if it has no place. */
    place?: { center: Vec3; radius: number };
  }[];
  /** What each kind of finding is, and why it matters. */
  meanings: string[];
  /** How many further findings pass the filters but are not listed. */
  omitted: number;
}

export interface SliceView {
  label: string;
  image: PagedImage;
  slice: number;
  timePoint: number;
  /** The values that run from black to white; from the image's histogram if absent. */
  window?: { center: number; width: number };
}
