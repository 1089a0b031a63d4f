import { WEM } from "../../geometry/wem/wem.ts";
import { identity, type Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { LUTFunction } from "../color/lut.ts";
import type { Step } from "../graph/action.ts";
import type { Material, Plane, SliceLook, Texture } from "./draw_list.ts";

export const BINDINGS = [
  "OVERALL",
  "PER_PART",
  "PER_PART_INDEXED",
  "PER_FACE",
  "PER_FACE_INDEXED",
  "PER_VERTEX",
  "PER_VERTEX_INDEXED",
] as const;

export type Binding = typeof BINDINGS[number];

/**
 * What an SoVertexProperty hands to the shapes after it.
 *
 * @internal
 */
export interface Vertices {
  positions: Float64Array;
  normals: Float64Array;
  /** RGBA bytes. */
  colors: Uint8Array;
  normalBinding: Binding;
  materialBinding: Binding;
}

export interface DrawStyle {
  style: "FILLED" | "LINES" | "POINTS" | "INVISIBLE";
  pointSize: number;
  lineWidth: number;
}

export const DEFAULT_DRAW_STYLE: DrawStyle = { style: "FILLED", pointSize: 3, lineWidth: 1.5 };

/** How an SoPointSpriteRenderer wants the point sets below it drawn. */
export interface Sprites {
  radius: number;
  /** The vertex attribute that holds the radii; `radius` is then their factor. */
  attribute?: string;
  writeDepth: boolean;
}

/** What the nodes so far have set for those to come. It is replaced, never edited. */
export interface DrawState {
  readonly matrix: Matrix4;
  readonly material: Material;
  /** Wins over the colours that shapes bring themselves. */
  readonly forced: Partial<Material>;
  readonly drawStyle: DrawStyle;
  readonly attributes: ReadonlyMap<string, Float64Array>;
  readonly vertices?: Vertices;
  readonly sprites?: Sprites;
  readonly lut?: LUTFunction;
  /** The patches of the SoWEMRenderer whose extensions are being drawn. */
  readonly surface?: { wem: WEM; only: number };
  /** Keeps shapes, images and texts to the panes that list this scope. */
  readonly scope?: string;
  /** In world space. `DrawAction.clip` adds one. */
  readonly clips?: readonly Plane[];
  readonly onSlices?: SliceLook;
  readonly unoccluded?: boolean;
  /** For the sprites that follow. */
  readonly texture?: Texture;
  /** The nodes that wait for a slice view or a volume renderer after them. */
  readonly gathered?: readonly { step: Step; state: DrawState }[];
  /** The legend's name for all shapes. */
  readonly label?: string;
  /** The step keys of the selected nodes. */
  readonly selected: ReadonlySet<string>;
  /** The members that a node with the override flag has set. */
  readonly locked: readonly (keyof DrawState)[];
}

/** A lightly polished material. */
export function plainMaterial(color: Vec3, opacity = 1): Material {
  return { color, specular: [0.16, 0.16, 0.16], emissive: [0, 0, 0], shininess: 0.3, opacity };
}

export function initialState(): DrawState {
  return {
    matrix: identity(),
    material: plainMaterial([0.8, 0.8, 0.8]),
    forced: {},
    drawStyle: DEFAULT_DRAW_STYLE,
    attributes: new Map(),
    selected: new Set(),
    locked: [],
  };
}
