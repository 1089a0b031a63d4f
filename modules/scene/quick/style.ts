import { describe, finiteNumbers, finiteVec3, isList } from "../../math/checks.ts";
import type { PointLike } from "../../math/points.ts";
import type { Vec3Like } from "../../math/vector.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import { namedColors } from "../color/color_maps.ts";
import { RENDER_MODES } from "../draw/images.ts";
import type { ViewName } from "../view/camera.ts";

/** How one thing is shown. A member that nothing can use gives a warning. */
export interface Style {
  /** Red, green and blue from 0 to 1. It replaces the thing's own colours. */
  color?: Vec3Like;
  /** From 0 to 1. */
  opacity?: number;
  /** The radius of markers in world units; the size of points, contours or a curve in pixels. */
  size?: number;
  /**
   * A number for each node, face, marker or point, or the name of such numbers: a mesh's value
   * list; `type`, `index`, `id` or `length` of markers; `intensity`, `curvature` or `label` of a
   * cloud; or `x`, `y` or `z` of any.
   */
  colorBy?: string | ArrayLike<number>;
  /** A continuous scheme of d3-scale-chromatic, such as `turbo` or `RdBu`; `viridis` if absent. */
  colorMap?: string;
  /** The values at the two ends of the colour map, or of an image's window. */
  range?: readonly [min: number, max: number];
  /** The name in the legend. */
  label?: string;
  /** Draws a mesh's edges. */
  edges?: boolean;
  /** Draws the vectors of markers, or the normals of a mesh or cloud. A number scales them. */
  vectors?: boolean | number;
  /** Joins markers into a path. Their spheres are then drawn only if `size` is given. */
  line?: boolean;
  /** Writes the names of markers beside them. */
  names?: boolean;
  /** Shows an image in 3D: as three planes, as a shaded volume, or by its maximum intensity. */
  render?: "planes" | "volume" | "mip";
  /** The time point of an image that is shown first, or the only one of contours. */
  timePoint?: number;
}

export const LAYOUTS = ["3d", "axial", "coronal", "sagittal", "oblique", "slices", "four"] as const;

/** The panes of an output. `oblique` is a slice across `view`. */
export type Layout = "3d" | "axial" | "coronal" | "sagittal" | "oblique" | "slices" | "four";

/** A camera in world space. */
export interface CameraOptions {
  /** Where it is. */
  position: PointLike;
  /** What it looks at, and turns about. */
  target: PointLike;
  /** What points up in the picture; superior if absent. */
  up?: PointLike;
  /** The degrees that the shorter side of the view spans; 30 if absent. */
  angle?: number;
  /** Makes the projection parallel, with this length along the shorter side. */
  height?: number;
}

/** How a whole scene is shown. */
export interface SceneOptions {
  /** The side to look at, or the direction toward the camera. Slices alone lie across it. */
  view?: ViewName | Vec3Like;
  /** One output for all things: `slices` is axial, coronal and sagittal, and `four` adds 3D. */
  layout?: Layout;
  /** The point in world space that slices pass through; the middle of the image if absent. */
  at?: PointLike;
  /** Cuts the 3D view. Its normal points to what stays: `[x, y, z, distance from the origin]`. */
  clip?: ArrayLike<number> | { point: PointLike; normal: PointLike };
  /** Places the camera of the 3D view. The toolbar writes this for the present one. */
  camera?: CameraOptions;
  /** Draws a line between two points, with their distance. */
  ruler?: readonly PointLike[];
  /** Gives each argument a pane of its own, with one camera for all. A number gives the columns. */
  sideBySide?: boolean | number;
  /** `false` leaves out legend, colour bars, axes, letters, crosshair and toolbar. */
  decoration?: boolean;
  /** Darkens creases and hollows. A number gives the reach in world units. */
  ambientOcclusion?: boolean | number;
  /** Red, green and blue from 0 to 1; the theme's background if absent. */
  background?: Vec3Like | "transparent";
  /** The title of plots. */
  title?: string;
}

export const STYLE_KEYS: readonly (keyof Style)[] = [
  ...["color", "opacity", "size", "colorBy", "colorMap", "range"] as const,
  ...["label", "edges", "vectors", "line", "names", "render", "timePoint"] as const,
];

export const SCENE_OPTION_KEYS: readonly (keyof SceneOptions)[] = [
  "view",
  "ambientOcclusion",
  "background",
  "title",
  ...["layout", "at", "clip", "camera", "ruler", "sideBySide", "decoration"] as const,
];

export function expectOption(name: string, value: unknown, fits: boolean, rule: string): void {
  if (value === undefined || fits) return;
  throw new TypeError(`${name} must be ${rule}, got ${describe(value)}`);
}

export function isPositive(value: unknown): boolean {
  return Number.isFinite(value) && value as number > 0;
}

export function checkColor(name: string, color: Vec3Like | undefined): void {
  const fits = color === undefined || finiteVec3(color, name).every((c) => c >= 0 && c <= 1);
  expectOption(name, color, fits, "red, green and blue from 0 to 1");
}

export function checkStyle(style: Style): void {
  checkOptions(style, STYLE_KEYS, "style");
  const { opacity, size, colorBy, colorMap, range, label, vectors } = style;
  checkColor("color", style.color);
  expectOption(
    "opacity",
    opacity,
    opacity === 0 || (isPositive(opacity) && opacity! <= 1),
    "from 0 to 1",
  );
  expectOption("size", size, isPositive(size), "a number above 0");
  const numbers = isList(colorBy) &&
    Array.prototype.every.call(colorBy, (v) => typeof v === "number");
  expectOption("colorBy", colorBy, numbers || typeof colorBy === "string", "a name or numbers");
  if (colorMap !== undefined) namedColors(colorMap);
  const [min, max] = range === undefined ? [] : finiteNumbers(range, 2, "range");
  expectOption("range", range, min < max, "a lower and then a higher number");
  expectOption("label", label, typeof label === "string", "a string");
  const scales = typeof vectors === "boolean" || Number.isFinite(vectors);
  expectOption("vectors", vectors, scales, "true, false or a factor");
  const { render, timePoint } = style;
  if (render !== undefined && !RENDER_MODES.includes(render)) {
    throw unknownName("render", render, RENDER_MODES);
  }
  expectOption(
    "timePoint",
    timePoint,
    Number.isInteger(timePoint) && timePoint! >= 0,
    "a whole number from 0",
  );
  for (const name of ["edges", "line", "names"] as const) {
    expectOption(name, style[name], typeof style[name] === "boolean", "true or false");
  }
}
