import { linearDeterminant, transformPoints } from "../../../math/matrix.ts";
import { InvalidObjectError, InvalidParameterError } from "../../../network/errors.ts";
import type { PagedImage } from "../../image/paged_image.ts";
import { mirrorFaces } from "../edit/faces.ts";
import { type IndexLists, triangleLists } from "../index_lists.ts";
import { WEMPatch } from "../patch.ts";
import { PrimitiveValueList } from "../value_list.ts";

export interface HeightFieldOptions {
  slice: number;
  /** The height of the image's greatest value, in lengths of the slice's longer side. */
  scaleFactor: number;
  /** Puts the nodes over the voxel centres in world space, not in the unit square. */
  inWorldSpace: boolean;
}

/** One node for each voxel of a slice, raised toward −z by its value, which `LUT` holds. */
export function heightField(image: PagedImage, options: HeightFieldOptions): WEMPatch {
  if (!Number.isFinite(options.scaleFactor)) {
    throw new InvalidParameterError(`The scale factor must be finite, got ${options.scaleFactor}`);
  }
  const [width, height] = image.imageExtent();
  const values = sliceValues(image, options.slice);
  const [sizeX, sizeY, sizeZ] = image.voxelSize();
  if (!(sizeX * sizeY * sizeZ > 0)) {
    throw new InvalidObjectError("The image's world matrix is singular");
  }
  const longerSide = Math.max(width * sizeX, height * sizeY);
  const [least, greatest] = image.valueRange();
  const fullValue = (greatest > 0 ? greatest : -least) || 1;
  const positions = new Float64Array(3 * values.length);
  for (let node = 0; node < values.length; node++) {
    const x = node % width + 0.5, y = Math.floor(node / width) + 0.5;
    const z = 0 - options.scaleFactor * values[node] / fullValue;
    positions[3 * node] = options.inWorldSpace ? x : x * sizeX / longerSide;
    positions[3 * node + 1] = options.inWorldSpace ? y : y * sizeY / longerSide;
    positions[3 * node + 2] = options.inWorldSpace
      ? options.slice + 0.5 + z * longerSide / sizeZ
      : z;
  }
  const valueLists = [new PrimitiveValueList("LUT", values)];
  const patch = new WEMPatch({ positions, faces: gridTriangles(width, height), valueLists });
  if (!options.inWorldSpace) return patch;
  const matrix = image.voxelToWorldMatrix();
  const placed = patch.with({ positions: transformPoints(matrix, positions) });
  return linearDeterminant(matrix) < 0 ? mirrorFaces(placed) : placed;
}

function sliceValues(image: PagedImage, slice: number): Float64Array {
  const [width, height, depth] = image.imageExtent();
  if (slice >= depth) {
    throw new InvalidParameterError(`There is no slice ${slice}: the image has 0 to ${depth - 1}`);
  }
  const values = new Float64Array(image.getTile([0, 0, slice], [width, height]));
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    const voxel = [bad % width, Math.floor(bad / width), slice].join(", ");
    throw new InvalidObjectError(`Voxel (${voxel}) is ${values[bad]}, which gives no height`);
  }
  return values;
}

/** Two triangles for each square of a grid, facing −z. */
function gridTriangles(width: number, height: number): IndexLists {
  const items = new Uint32Array(6 * (width - 1) * (height - 1));
  for (let y = 0, next = 0; y + 1 < height; y++) {
    for (let node = y * width; node + 1 < (y + 1) * width; node++, next += 6) {
      items[next] = items[next + 3] = node;
      items[next + 1] = node + width;
      items[next + 2] = items[next + 4] = node + width + 1;
      items[next + 5] = node + 1;
    }
  }
  return triangleLists(items);
}
