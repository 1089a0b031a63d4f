import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { WireBuffer } from "../scene/wire_scene.ts";

/** The values that run from black to white. */
export interface GreyWindow {
  center: number;
  width: number;
}

/** The voxels that are taken along one axis: `count` of them, from `first` on, `step` apart. */
export interface AxisSampling {
  first: number;
  step: number;
  count: number;
}

/** One time point of an image, or a regular selection of its voxels. */
export interface VolumeShape {
  /** Of the whole image, along x, y and z. */
  extent: Vec3;
  sampling: [AxisSampling, AxisSampling, AxisSampling];
  /** Grey, or red, green and blue. */
  channels: 1 | 3;
  voxelToWorld: Matrix4;
}

export interface Volume extends VolumeShape {
  /** x fastest, then y, z and the channel. */
  voxels: VoxelArray;
}

/** What the slice view is sent. It survives JSON. */
export interface WireSlices extends VolumeShape {
  label: string;
  /** The slice to start on, as an index into the whole image. */
  slice: number;
  window: GreyWindow;
  arrayType: VoxelArray[typeof Symbol.toStringTag];
  voxels: WireBuffer;
  notes: string[];
}
