import type { PagedImage } from "../../geometry/image/paged_image.ts";
import type { XMarker } from "../../geometry/markers/marker.ts";
import type { Vec3 } from "../../math/vector.ts";
import { INSPECT, printed } from "../graph/inspect.ts";
import { SoTypedObject } from "../graph/type_id.ts";

/** Says which part of a shape was picked. */
export abstract class SoDetail extends SoTypedObject {}

/**
 * Where a ray met a surface.
 *
 * @internal
 */
export interface FaceHit {
  face: number;
  patch: number;
  nodes: [number, number, number];
  weights: Vec3;
}

/** A picked face of a WEM, an SoIndexedFaceSet or an SoCube. */
export class SoFaceDetail extends SoDetail {
  readonly #hit: FaceHit;

  /**
   * Picking makes these.
   * @internal
   */
  constructor(hit: FaceHit) {
    super();
    this.#hit = hit;
  }

  /** The face, counted within its patch. A polygon counts once. */
  getFaceIndex(): number {
    return this.#hit.face;
  }

  /** The patch of a WEM; 0 for other shapes. */
  getPatchIndex(): number {
    return this.#hit.patch;
  }

  /** The nodes of the triangle that was hit. In a polygon, these are three of its corners. */
  getNodeIndices(): [number, number, number] {
    return [...this.#hit.nodes];
  }

  /** The weights of those three nodes at the picked point. */
  getBaryCoord(): Vec3 {
    return [...this.#hit.weights];
  }

  /**
   * The text for `console.log`.
   *
   * @internal
   */
  [INSPECT](): string {
    return printed(this, { ...this.#hit });
  }
}

/** A picked point of a point set or cloud. */
export class SoPointDetail extends SoDetail {
  readonly #index: number;

  /**
   * Picking makes these.
   * @internal
   */
  constructor(index: number) {
    super();
    this.#index = index;
  }

  /** The index of the point among the coordinates. */
  getCoordinateIndex(): number {
    return this.#index;
  }

  /**
   * The text for `console.log`.
   *
   * @internal
   */
  [INSPECT](): string {
    return printed(this, { index: this.#index });
  }
}

/** A picked marker. */
export class SoMarkerDetail extends SoPointDetail {
  readonly #marker: XMarker;

  /**
   * Picking makes these.
   * @internal
   */
  constructor(index: number, marker: XMarker) {
    super(index);
    this.#marker = marker;
  }

  /** The index of the marker in its list. */
  getMarkerIndex(): number {
    return this.getCoordinateIndex();
  }

  /** The marker as it was when it was picked. */
  getMarker(): XMarker {
    return this.#marker;
  }
}

/** A picked segment of a line set. */
export class SoLineDetail extends SoDetail {
  readonly #line: number;
  readonly #segment: number;

  /**
   * Picking makes these.
   * @internal
   */
  constructor(line: number, segment: number) {
    super();
    this.#line = line;
    this.#segment = segment;
  }

  /** The polyline. */
  getLineIndex(): number {
    return this.#line;
  }

  /** The segment, counted over all polylines. */
  getPartIndex(): number {
    return this.#segment;
  }

  /**
   * The text for `console.log`.
   *
   * @internal
   */
  [INSPECT](): string {
    return printed(this, { line: this.#line, segment: this.#segment });
  }
}

/** A picked place on a slice of an image. */
export class SoSliceDetail extends SoDetail {
  readonly #voxel: Vec3;
  readonly #image: PagedImage;
  readonly #timePoint: number;

  /**
   * Picking makes these.
   * @internal
   */
  constructor(voxel: Vec3, image: PagedImage, timePoint: number) {
    super();
    this.#voxel = voxel;
    this.#image = image;
    this.#timePoint = timePoint;
  }

  /** The indices of the voxel. They lie outside the image for a click beside it. */
  getVoxel(): Vec3 {
    return this.#voxel.map(Math.floor) as Vec3;
  }

  /** The time point that was shown. */
  getTimePoint(): number {
    return this.#timePoint;
  }

  /** The voxel's value in the first channel; NaN beside the image. */
  getValue(): number {
    const [x, y, z] = this.getVoxel(), extent = this.#image.imageExtent();
    if (![x, y, z].every((index, axis) => index >= 0 && index < extent[axis])) return NaN;
    const volume = Math.min(this.#timePoint, extent[4] - 1) * extent[3];
    return this.#image.data[x + extent[0] * (y + extent[1] * (z + extent[2] * volume))];
  }

  /**
   * The text for `console.log`.
   * @internal
   */
  [INSPECT](): string {
    return printed(this, { voxel: this.getVoxel(), value: this.getValue() });
  }
}
