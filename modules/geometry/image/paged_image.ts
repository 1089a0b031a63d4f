import { describe, isList, numberList, type Rows } from "../../math/checks.ts";
import {
  identity,
  invert,
  isAffine,
  type Matrix4,
  toMatrix,
  transformPoint,
} from "../../math/matrix.ts";
import { type PointLike, type PointsLike, toPoint, toPoints } from "../../math/points.ts";
import { norm, type Vec3 } from "../../math/vector.ts";
import { checkOptions } from "../../network/suggest.ts";
import type { Vec6 } from "../markers/marker.ts";
import { checkedLabels, type Label, type LabelsInput } from "./labels.ts";
import { sampleImage, type SampleOptions } from "./sample.ts";
import { finiteRange } from "./value_range.ts";
import { VOXEL_CLASSES, voxelCount, voxelTypeOf } from "./voxel_types.ts";

/** The arrays that can hold voxels. */
export type VoxelArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

/** What the channels, time points and user dimension of an image stand for. */
export interface DimensionInfo {
  /** One name for each channel, such as `RED`. */
  readonly c?: readonly string[];
  /** One text for each time point. */
  readonly t?: readonly string[];
  /** One text for each step of the user dimension. */
  readonly u?: readonly string[];
}

/** An image as a script writes it down. */
export interface ImageInput {
  /** The voxels, x fastest. A typed array is shared, not copied. */
  data: VoxelArray | readonly number[];
  /** One to six sizes, in the order x, y, z, c, t, u; the missing ones are 1. */
  extent: ArrayLike<number>;
  /** Maps voxel corners to LPS millimetres, for column vectors; the identity if left out. */
  voxelToWorld?: Rows;
  /** What c, t and u stand for. */
  dimensionInfo?: DimensionInfo;
  /** What the values of a segmentation stand for, such as `{ 1: "Liver" }`. */
  labels?: LabelsInput;
}

/** A six-dimensional image. Voxel (i, j, k) has its centre at (i + 0.5, j + 0.5, k + 0.5). */
export class PagedImage {
  /**
   * The type of the fields that carry images.
   * @internal
   */
  static readonly fieldType = "Image";
  /** In the size given to `getTile`, stands for the rest of the axis. */
  readonly UseImageExtent: number = -1;
  /** The voxels, x fastest, already rescaled. Shared: read them, do not write. */
  readonly data: VoxelArray;
  /** What c, t and u stand for. */
  readonly dimensionInfo: DimensionInfo;
  /**
   * The name and colour of each value of a segmentation; empty if none is known. Segments that
   * overlap lie in further layers along t, and a value means the same in all of them.
   */
  readonly labels: ReadonlyMap<number, Label>;
  /**
   * A value range that a module has stated, whatever the voxels hold.
   * @internal
   */
  readonly statedRange?: readonly [min: number, max: number];
  readonly #extent: Vec6;
  readonly #voxelToWorld: Matrix4;
  #range?: [number, number] | null;

  private constructor(input: ImageInput, statedRange?: readonly [number, number]) {
    checkOptions(
      input,
      ["data", "extent", "voxelToWorld", "dimensionInfo", "labels"],
      "PagedImage.from",
    );
    this.data = voxelArray(input.data);
    this.#extent = sixIntegers(input.extent, 1, "extent");
    const count = voxelCount(this.#extent);
    if (this.#extent.some((size) => size < 1) || count !== this.data.length) {
      throw new RangeError(
        `An extent of ${this.#extent.join(" × ")} does not fit ${this.data.length} voxels`,
      );
    }
    this.#voxelToWorld = affineMatrix(input.voxelToWorld ?? identity());
    this.dimensionInfo = checkedInfo(input.dimensionInfo ?? {});
    this.labels = checkedLabels(input.labels ?? {});
    this.statedRange = statedRange;
  }

  /** Makes an image around an array of voxels. */
  static from(input: ImageInput): PagedImage {
    return new PagedImage(input);
  }

  /** Other voxels on the same grid, x fastest and without labels. A typed array is shared. */
  withData(data: VoxelArray | readonly number[]): PagedImage {
    return this.with({ data, labels: {} });
  }

  /** The same voxels with these names and colours for their values, in place of any others. */
  withLabels(labels: LabelsInput): PagedImage {
    return this.with({ labels: checkedLabels(labels) });
  }

  /**
   * A new image that shares all that is not given with this one. Other voxels lose the labels,
   * unless those are given again.
   * @internal
   */
  with(changes: Partial<ImageInput>, statedRange?: readonly [number, number]): PagedImage {
    const { data, dimensionInfo } = this;
    const kept = { data, dimensionInfo, extent: this.#extent, voxelToWorld: this.#voxelToWorld };
    const labels = (changes.data ?? data) === data ? this.labels : undefined;
    return new PagedImage(
      { ...kept, labels, ...changes },
      statedRange ?? (changes.data ? undefined : this.statedRange),
    );
  }

  /** The size along x, y, z, c, t and u. */
  imageExtent(): Vec6 {
    return [...this.#extent];
  }

  /** MeVisLab's name for the voxel type, such as `unsigned int16`. */
  dataType(): string {
    return voxelTypeOf(this.data);
  }

  /** The smallest and largest finite voxel value; 0 and 0 if there is none. */
  valueRange(): [min: number, max: number] {
    return [...this.finiteRange() ?? [0, 0]];
  }

  /**
   * The same, or `null` if no voxel is finite.
   * @internal
   */
  finiteRange(): readonly [min: number, max: number] | null {
    if (this.#range === undefined) this.#range = finiteRange(this.data);
    return this.#range;
  }

  /** The edge lengths of a voxel, in millimetres. */
  voxelSize(): Vec3 {
    const [x, y, z] = this.#voxelToWorld;
    return [0, 1, 2].map((axis) => norm(x[axis], y[axis], z[axis])) as Vec3;
  }

  /** The matrix from continuous voxel coordinates to world space. */
  voxelToWorldMatrix(): Matrix4 {
    return structuredClone(this.#voxelToWorld);
  }

  /** The matrix from world space to continuous voxel coordinates. */
  worldToVoxelMatrix(): Matrix4 {
    const inverse = invert(this.#voxelToWorld);
    if (!inverse) throw new RangeError("The image's voxel-to-world matrix has no inverse");
    return inverse;
  }

  /** The world position of continuous voxel coordinates. Add 0.5 to an index for its centre. */
  mapVoxelToWorld(position: PointLike): Vec3 {
    return transformPoint(this.#voxelToWorld, toPoint(position, "position"));
  }

  /** The continuous voxel coordinates of a world position. Floor them for an index. */
  mapWorldToVoxel(position: PointLike): Vec3 {
    return transformPoint(this.worldToVoxelMatrix(), toPoint(position, "position"));
  }

  /** The value of the voxel with the index x, y, z, c, t, u; what is left out is 0. */
  getVoxel(index: ArrayLike<number>): number;
  /** The same, with the indices one by one. */
  getVoxel(x: number, y?: number, z?: number, c?: number, t?: number, u?: number): number;
  getVoxel(first: ArrayLike<number> | number, ...rest: (number | undefined)[]): number {
    const given = typeof first === "number" ? [first, ...rest] as number[] : first;
    const index = sixIntegers(given, 0, "A voxel's index"), extent = this.#extent;
    let offset = 0;
    for (let axis = 5; axis >= 0; axis--) {
      if (index[axis] < 0 || index[axis] >= extent[axis]) {
        throw new RangeError(
          `There is no voxel (${Array.from(given).join(", ")}) in an image of ${
            extent.join(" × ")
          }`,
        );
      }
      offset = offset * extent[axis] + index[axis];
    }
    return this.data[offset];
  }

  /** The value at each world position: NaN outside the image, unless `outside` says otherwise. */
  sample(points: PointsLike, options: SampleOptions = {}): Float64Array {
    return sampleImage(this, toPoints(points, "points"), options);
  }

  /** A flat copy of a block of voxels, x fastest. Both arguments run x, y, z, c, t, u. */
  getTile(start: ArrayLike<number>, size: ArrayLike<number>): VoxelArray {
    const extent = this.#extent;
    const from = sixIntegers(start, 0, "start");
    const sizes = sixIntegers(size, 1, "size")
      .map((n, axis) => n === this.UseImageExtent ? extent[axis] - from[axis] : n);
    if (from.some((first, a) => first < 0 || sizes[a] < 0 || first + sizes[a] > extent[a])) {
      throw new RangeError(
        `A tile of ${sizes.join(" × ")} at (${from.join(", ")}) leaves the image's ` +
          extent.join(" × "),
      );
    }
    const tile = new VOXEL_CLASSES[voxelTypeOf(this.data)](voxelCount(sizes));
    for (let row = 0; row * sizes[0] < tile.length; row++) {
      let offset = from[0];
      for (let axis = 1, rest = row, stride = extent[0]; axis < 6; stride *= extent[axis++]) {
        offset += (from[axis] + rest % sizes[axis]) * stride;
        rest = Math.floor(rest / sizes[axis]);
      }
      tile.set(this.data.subarray(offset, offset + sizes[0]), row * sizes[0]);
    }
    return tile;
  }
}

function voxelArray(data: ImageInput["data"]): VoxelArray {
  if (Array.isArray(data)) return numberList(data, "data");
  const classes = Object.values(VOXEL_CLASSES);
  if (classes.some((Voxels) => data instanceof Voxels)) return data as VoxelArray;
  throw new TypeError(`data must be numbers or one of ${classes.map((c) => c.name).join(", ")}`);
}

function affineMatrix(rows: Rows): Matrix4 {
  const matrix = toMatrix(rows, "voxelToWorld");
  // A matrix that another tool has inverted may carry rounding errors in its last row.
  if (isAffine(matrix, 1e-6)) return matrix.with(3, [0, 0, 0, 1]) as Matrix4;
  throw new RangeError(
    `The last row of voxelToWorld must be 0 0 0 1, got ${matrix[3].join(" ")}. ` +
      "The origin belongs in the last column",
  );
}

function checkedInfo(info: DimensionInfo): DimensionInfo {
  checkOptions(info, ["c", "t", "u"], "dimensionInfo");
  for (const [axis, texts = []] of Object.entries(info)) {
    if (Array.isArray(texts) && texts.every((text) => typeof text === "string")) continue;
    throw new TypeError(`dimensionInfo.${axis} must be a list of texts, got ${describe(texts)}`);
  }
  return info;
}

function sixIntegers(values: ArrayLike<number>, missing: number, what: string): Vec6 {
  const six: Vec6 = [missing, missing, missing, missing, missing, missing];
  let sound = isList(values) && values.length <= 6;
  for (let axis = 0; sound && axis < values.length; axis++) {
    six[axis] = values[axis];
    sound = Number.isInteger(six[axis]);
  }
  if (sound) return six;
  throw new TypeError(`${what} must be up to 6 whole numbers, got ${describe(values)}`);
}
