import { transformDirection, transformPoints } from "../../math/matrix.ts";
import { vectorsFrom } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import type { PagedImage } from "../image/paged_image.ts";
import { asVoxelLimit } from "../image/voxel_types.ts";
import { XMarkerList } from "./marker_list.ts";
import { requireRoomFor } from "./requirements.ts";

export interface MaskOptions {
  /** Voxels above it get a marker. */
  threshold: number;
  /** The type of all markers, or each voxel's rounded value. */
  type: number | "voxel value";
  /** Gives each marker the vector from its voxel's centre to the far corner. */
  vectorsToCorner?: boolean;
}

/** A marker on the centre of each voxel above the threshold, in the order of the voxels. */
export function markersFromMask(image: PagedImage, options: MaskOptions): XMarkerList {
  const { data } = image, { type } = options;
  const threshold = asVoxelLimit(options.threshold, data);
  let count = 0;
  for (let i = 0; i < data.length; i++) if (data[i] > threshold) count++;
  requireRoomFor(count, "raise the threshold");

  const extent = image.imageExtent();
  const centers = new Float64Array(3 * count), ctu = new Float64Array(3 * count);
  const types = new Int32Array(count);
  for (let voxel = 0, row = 0; row < count; voxel++) {
    if (!(data[voxel] > threshold)) continue;
    for (let axis = 0, rest = voxel; axis < 6; rest = Math.floor(rest / extent[axis++])) {
      if (axis < 3) centers[3 * row + axis] = rest % extent[axis] + 0.5;
      else if (rest > 0) ctu[3 * row + axis - 3] = rest % extent[axis];
    }
    types[row++] = type === "voxel value" ? typeOfValue(data[voxel]) : type;
  }
  const matrix = image.voxelToWorldMatrix();
  const toCorner = transformDirection(matrix, [0.5, 0.5, 0.5]);
  const vectors = options.vectorsToCorner ? vectorsFrom(count, () => toCorner) : undefined;
  return new XMarkerList({ positions: transformPoints(matrix, centers), ctu, types, vectors });
}

function typeOfValue(value: number): number {
  const type = Math.round(value);
  if ((type | 0) === type) return type;
  throw new InvalidObjectError(`The voxel value ${value} does not fit a marker's 32-bit type`);
}
