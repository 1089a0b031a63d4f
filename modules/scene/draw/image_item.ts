import type { PagedImage } from "../../geometry/image/paged_image.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { ColorMap, Placed, Plane } from "./draw_list.ts";

export const BLENDS = [
  "over",
  "replace",
  "add",
  "subtract",
  "reverseSubtract",
  "maximum",
  "minimum",
  "screen",
] as const;

export type Blend = typeof BLENDS[number];

/** One value of a label map. */
export interface LabelEntry {
  value: number;
  name: string;
  color: Vec3;
}

/** An image in a scene. Every slice that it reaches shows it; 3D does so only with `render`. */
export interface ImageItem extends Placed {
  image: PagedImage;
  /** From continuous voxel coordinates to world space. It has an inverse. */
  matrix: Matrix4;
  /** Within the image. */
  timePoint: number;
  /** Grey, or red, green and blue, which each take the map's window but not its colours. */
  channels: 1 | 3;
  /** Its ends are the window. NaN is not drawn. */
  map: ColorMap;
  /** If present, these colour the voxels in place of `map`, and other values are not drawn. */
  labels?: readonly LabelEntry[];
  /** Never for labels. If absent, voxels are interpolated until they are large on the screen. */
  interpolate?: boolean;
  /** Leaves out voxels of 0, and those below a window that starts at or above 0. */
  sparse?: boolean;
  opacity: number;
  /** How it is put over the images before it. */
  blend: Blend;
  /** Shows only on every other square of this many voxels of the pane's first image. */
  checker?: { size: number; inverted: boolean };
  /** Lies over another image: it is painted on that one's planes too, and a reader cannot window it. */
  overlay: boolean;
  render?: ImageRender;
  /** Leaves it out of slices. */
  onlyInSpace?: boolean;
}

export type ImageRender =
  /** In world space. If absent, three planes follow the figure's slices or cross in the middle. */
  | { mode: "planes"; planes?: Plane[] }
  /** `map`'s alpha, times `opacity`, is the opacity of a layer as thick as a mean voxel. */
  | { mode: "volume"; map: ColorMap; shaded: boolean }
  /** The largest value along each ray, in the colour and alpha of `map`. */
  | { mode: "mip"; map: ColorMap; shaded?: boolean };
