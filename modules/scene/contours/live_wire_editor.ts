import { gridCorners, gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { EdgeMap, Wire } from "../../imaging/live_wire.ts";
import { invert, type Matrix4, transformDirection, transformPoint } from "../../math/matrix.ts";
import { add, dot, length, scale, subtract, type Vec3, vectorsFrom } from "../../math/vector.ts";
import { sameValue } from "../../network/conversion.ts";
import type { FieldSections } from "../../network/field_container.ts";
import { field } from "../../network/field_spec.ts";
import type { FieldProperties } from "../graph/field_properties.ts";
import { unitField } from "../graph/node_fields.ts";
import type { SliceEvent } from "../slices/extension.ts";
import { editorFields, SEEDING_FIELDS, SoCSOEditor } from "./editors.ts";
import { sliceAxes } from "./gestures.ts";

/** A larger slice is searched on a coarser grid. */
const MAX_SIDE = 1024;

export const LIVE_WIRE_EDITOR_FIELDS = editorFields("liveWire", {
  ...SEEDING_FIELDS,
  weightGradient: unitField(0.5, "How much it costs to run where the image is flat."),
  weightLaplacian: unitField(0, "How much it costs to leave the zero crossings of the Laplacian."),
  weightDirectional: unitField(0.5, "How much it costs to run across edges, and not along them."),
  useLaplacianSmoothing: field.bool(true, { doc: "Evens out the steps from voxel to voxel." }),
  numLaplacianSmoothingPasses: field.integer(2, {
    min: 0,
    max: 100,
    doc: "How often each point moves half way to the middle of its neighbours.",
  }),
});

/** @ignore */
export interface SoCSOLiveWireEditor extends FieldProperties<typeof LIVE_WIRE_EDITOR_FIELDS> {}

/** Contours that cling to the image's edges between their seed points. */
export class SoCSOLiveWireEditor extends SoCSOEditor {
  /**
   * The fields of the class.
   * @internal
   */
  static override readonly sections: FieldSections = LIVE_WIRE_EDITOR_FIELDS;
  #slice?: WiredSlice;

  /**
   * The cheapest path from each seed to the next; straight lines if the view has no image.
   * @internal
   */
  override pathThrough(seeds: Vec3[], closed: boolean, on: SliceEvent): Vec3[] {
    const { image } = on.target;
    if (!image || seeds.length < 2) return seeds;
    const weights = {
      gradient: this.weightGradient,
      laplacian: this.weightLaplacian,
      direction: this.weightDirectional,
    };
    if (!this.#slice?.serves(image, seeds[0], on, weights)) {
      this.#slice = new WiredSlice(image, seeds[0], on, weights);
    }
    const passes = this.useLaplacianSmoothing ? this.numLaplacianSmoothingPasses : 0;
    const stops = closed ? [...seeds, seeds[0]] : seeds;
    const path = this.#slice.pieces(stops).flatMap((piece) => smoothed(piece, passes).slice(0, -1));
    return closed ? path : [...path, seeds.at(-1)!];
  }
}

/** The image sampled on one plane, with the searches that the last line needed. */
class WiredSlice {
  readonly #origin: Vec3;
  /** From one pixel to the next in a row, and in a column. */
  readonly #steps: Vec3[];
  readonly #sizes: number[];
  readonly #map: EdgeMap;
  #wire?: Wire;
  #known = new Map<string, number[]>();

  constructor(
    readonly image: PagedImage,
    through: Vec3,
    readonly on: SliceEvent,
    readonly weights: Wire["weights"],
  ) {
    const { matrix } = on.target, toVoxels = invert(matrix)!;
    const corners = gridCorners({ size: gridSize(image), matrix });
    const spans = sliceAxes(on).map((axis) => spanAlong(axis, corners, through, toVoxels));
    this.#steps = spans.map(({ step }) => step);
    this.#sizes = spans.map(({ count }) => count);
    this.#origin = spans.reduce((point, { first }) => add(point, first), through);
    const toImage = image.voxelToWorldMatrix();
    const points = vectorsFrom(
      this.#sizes[0] * this.#sizes[1],
      (pixel) => transformPoint(toImage, transformPoint(toVoxels, this.#pointOf(pixel))),
    );
    const values = image.sample(points, { t: on.timePoint, outside: NaN });
    this.#map = new EdgeMap(values, this.#sizes[0]);
  }

  serves(image: PagedImage, point: Vec3, on: SliceEvent, weights: Wire["weights"]): boolean {
    const facts = (
      { normal, timePoint, target }: SliceEvent,
    ): number[] => [...normal, timePoint, ...target.matrix.flat()];
    const height = Math.abs(dot(subtract(point, this.#origin), on.normal));
    return image === this.image && height < 1e-6 * length(this.#steps[0]) &&
      sameValue(facts(on), facts(this.on)) &&
      sameValue(Object.values(weights), Object.values(this.weights));
  }

  /** The line from each stop to the next, with both. */
  pieces(stops: Vec3[]): Vec3[][] {
    const before = this.#known;
    this.#known = new Map();
    return stops.slice(1).map((to, i) => {
      const [start, end] = [stops[i], to].map((point) => this.#pixelOf(point));
      const key = `${start} ${end}`, path = before.get(key) ?? this.#search(start, end);
      this.#known.set(key, path);
      return [stops[i], ...path.slice(1, -1).map((pixel) => this.#pointOf(pixel)), to];
    });
  }

  #search(start: number, end: number): number[] {
    if (this.#wire?.start !== start) this.#wire = new Wire(this.#map, start, this.weights);
    return this.#wire.pathTo(end);
  }

  #pointOf(pixel: number): Vec3 {
    const [u, v] = this.#steps, [width] = this.#sizes;
    return add(this.#origin, add(scale(u, pixel % width), scale(v, Math.floor(pixel / width))));
  }

  #pixelOf(point: Vec3): number {
    const [x, y] = this.#steps.map((step, axis) => {
      const index = Math.round(dot(subtract(point, this.#origin), step) / dot(step, step));
      return Math.max(0, Math.min(this.#sizes[axis] - 1, index));
    });
    return x + this.#sizes[0] * y;
  }
}

/** Pixels of a voxel's length that cover the image along a direction. `first` counts from `from`. */
function spanAlong(
  axis: Vec3,
  corners: Vec3[],
  from: Vec3,
  toVoxels: Matrix4,
): { first: Vec3; step: Vec3; count: number } {
  const places = corners.map((corner) => dot(subtract(corner, from), axis));
  const start = Math.min(...places), span = Math.max(...places) - start;
  const voxels = Math.round(span * length(transformDirection(toVoxels, axis)));
  const count = Math.max(1, Math.min(MAX_SIDE, voxels));
  return { first: scale(axis, start + span / count / 2), step: scale(axis, span / count), count };
}

/** The ends stay. */
function smoothed(line: Vec3[], passes: number): Vec3[] {
  for (let pass = 0; pass < passes; pass++) {
    line = line.map((point, i, all) =>
      i === 0 || i === all.length - 1
        ? point
        : add(scale(point, 0.5), scale(add(all[i - 1], all[i + 1]), 0.25))
    );
  }
  return line;
}
