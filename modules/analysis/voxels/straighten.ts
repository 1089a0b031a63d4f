/** Cuts an image across and along a path. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { sampleSlices, type Sampling } from "../../imaging/grids/sample_slices.ts";
import { frameMatrix, sectionGrid, type Square } from "../../imaging/grids/section.ts";
import { type Matrix4, multiply, rotationMatrix, scaling, translation } from "../../math/matrix.ts";
import { cross, dot, normalize, scale, subtract, type Vec3, vectorAt } from "../../math/vector.ts";
import { tangentsOf } from "../tubes/polyline.ts";

/**
 * For each point, the axes u × t, u and t, where t is the tangent. The up vector u twists as little
 * as it can, by the double reflection of Wang, Jüttler, Zheng and Liu (2008).
 */
export function framesAlong(points: Float64Array): Matrix4[] {
  const tangents = tangentsOf(points), first = vectorAt(tangents, 0);
  // As in the standard views: rows run to the back in an axial cut, and else to the feet.
  let up: Vec3 = Math.abs(first[2]) > Math.SQRT1_2 ? [0, 1, 0] : [0, 0, -1];
  return Array.from({ length: points.length / 3 }, (_, i) => {
    const point = vectorAt(points, i), tangent = vectorAt(tangents, i);
    if (i > 0) {
      const chord = subtract(point, vectorAt(points, i - 1));
      const turn = subtract(tangent, mirrored(vectorAt(tangents, i - 1), chord));
      if (dot(chord, chord) > 0) up = mirrored(mirrored(up, chord), turn);
    }
    up = normalize(subtract(up, scale(tangent, dot(up, tangent))));
    return frameMatrix(cross(up, tangent), up, tangent, point);
  });
}

function mirrored(vector: Vec3, normal: Vec3): Vec3 {
  const square = dot(normal, normal);
  return square < 1e-20
    ? vector
    : subtract(vector, scale(normal, 2 * dot(vector, normal) / square));
}

/** The frame turned about the path by `radians`, with the axes t, u and t × u. */
export function alongPath(frame: Matrix4, radians: number): Matrix4 {
  const swap = frameMatrix([0, 0, 1], [0, 1, 0], [-1, 0, 0], [0, 0, 0]);
  return multiply(frame, rotationMatrix([0, 0, 1, radians]), swap);
}

export interface PathSampling extends Sampling {
  readonly square: Square;
  /** From one frame to the next, in millimetres. */
  readonly spacing: number;
}

/** The cross-sections as one volume, in which the path runs straight on from its first frame. */
export function straightened(
  image: PagedImage,
  frames: readonly Matrix4[],
  options: PathSampling,
): PagedImage {
  const { square, spacing } = options,
    grid = sectionGrid(frames[0], square, frames.length, spacing);
  return sampleSlices(image, grid, (i) => sectionGrid(frames[i], square).matrix, options);
}

/** The lengthwise cut: a column for each frame, along its up vector turned by `radians`. */
export function curvedCut(
  image: PagedImage,
  frames: readonly Matrix4[],
  radians: number,
  options: PathSampling,
): PagedImage {
  const { square: { pixels, pixelSize }, spacing } = options;
  const edges = scaling([spacing, pixelSize, pixelSize]),
    centring = translation([-0.5, -pixels / 2, -0.5]);
  const column = (i: number): Matrix4 => multiply(alongPath(frames[i], radians), edges, centring);
  // Each column is sampled as a slice of its own, and they are then put side by side.
  const grid = { size: [1, pixels, frames.length] as Vec3, matrix: column(0) };
  const columns = sampleSlices(image, grid, column, options);
  const area = pixels * frames.length;
  const data = columns.data.map((_, at) => {
    const place = at % area;
    return columns
      .data[at - place + place % frames.length * pixels + Math.floor(place / frames.length)];
  });
  const extent = [frames.length, pixels, 1, ...image.imageExtent().slice(3)];
  return columns.with({ data, extent, labels: image.labels }, image.statedRange);
}
