import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { invert, type Matrix4 } from "../../math/matrix.ts";
import { add, cross, length, normalize, scale, subtract, type Vec3 } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { FormatError, type Space } from "../io/mod.ts";

/** The place of an image as files state it: by the centre of a voxel, not by its corner. */
export interface Grid {
  /** The centre of the first voxel. */
  readonly origin: Vec3;
  /** The step from one voxel to the next, along x, y and z. */
  readonly axes: readonly Vec3[];
}

/** The factors that turn x, y and z of a space into LPS, and back. */
export const TO_LPS: Record<Space, Vec3> = { LPS: [1, 1, 1], RAS: [-1, -1, 1] };

/** Multiplies each world coordinate by its factor, for a change of space or of units. */
export function scaleGrid(grid: Grid, factors: Vec3): Grid {
  const scaled = (vector: Vec3): Vec3 => vector.map((v, i) => v * factors[i] + 0) as Vec3;
  return { origin: scaled(grid.origin), axes: grid.axes.map(scaled) };
}

/** Gives a line or a single slice the unit axes that it lacks. */
export function completeAxes(axes: readonly Vec3[]): Vec3[] {
  const [x = [1, 0, 0]] = axes;
  const across = cross([0, 0, 1], x);
  const y = axes[1] ?? (length(across) > 0 ? normalize(across) : [1, 0, 0]);
  return [x, y, axes[2] ?? normalize(cross(x, y))];
}

export function voxelToWorldOf({ origin, axes }: Grid): Matrix4 {
  const corner = subtract(origin, scale(axes.reduce(add), 0.5));
  const rows = corner.map((offset, row) => [...axes.map((axis) => axis[row] + 0), offset]);
  const matrix = [...rows, [0, 0, 0, 1]] as Matrix4;
  if (!matrix.flat().every(Number.isFinite)) {
    throw new FormatError("The position, spacing or orientation of the image is not finite");
  }
  if (!invert(matrix)?.flat().every(Number.isFinite)) {
    const listed = axes.map((axis) => `(${axis.join(", ")})`).join(" ");
    throw new FormatError(`The voxels have no volume: their edges are ${listed}`);
  }
  return matrix;
}

export function gridOf(image: PagedImage): Grid {
  const matrix = image.voxelToWorldMatrix();
  if (!invert(matrix)) {
    throw new InvalidObjectError(
      "The image cannot be saved: its voxel-to-world matrix is singular",
    );
  }
  const axes = [0, 1, 2].map((i): Vec3 => [matrix[0][i], matrix[1][i], matrix[2][i]]);
  return { origin: image.mapVoxelToWorld([0.5, 0.5, 0.5]), axes };
}
