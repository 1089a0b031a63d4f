/** Filter kernels of up to six dimensions, and MeVisLab's text for them. @module */
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { describe } from "../../math/checks.ts";
import { InvalidParameterError } from "../../network/errors.ts";

/** The most places, used or not, in the box of a kernel. */
const MOST_PLACES = 2 ** 20;
const ROW = /\(([^()]*)\)\s*:([^(]*)/gy;

export interface Kernel {
  /** Along x, y, z, c, t and u. */
  readonly extent: readonly number[];
  /** x fastest. A place with 0 is not part of the kernel. */
  readonly weights: Float64Array;
}

/** The place that lies on the filtered voxel. Of two middle ones it is the later, as in SciPy. */
export function centreOf({ extent }: Kernel): number[] {
  return extent.map((size) => size >> 1);
}

export function elementCount({ weights }: Kernel): number {
  return weights.reduce((count, weight) => count + Number(weight !== 0), 0);
}

/** The six coordinates of the place with that index. */
export function placeIn(extent: readonly number[], index: number): number[] {
  return extent.map((size) => {
    const coordinate = index % size;
    index = (index - coordinate) / size;
    return coordinate;
  });
}

function emptyKernel(sizes: readonly number[]): Kernel {
  const extent = Array.from({ length: 6 }, (_, axis) => sizes[axis] ?? 1);
  if (voxelCount(extent) > MOST_PLACES) {
    throw new InvalidParameterError(
      `A kernel of ${extent.join(" × ")} is past the limit of ${MOST_PLACES} elements`,
    );
  }
  return { extent, weights: new Float64Array(voxelCount(extent)) };
}

/** Ones in a box, or in the ellipsoid that touches its sides. */
export function solidKernel(sizes: readonly number[], spherical: boolean): Kernel {
  const { extent, weights } = emptyKernel(sizes);
  const isInside = (index: number): boolean =>
    placeIn(extent, index)
      .reduce((sum, place, axis) => sum + ((2 * place + 1) / extent[axis] - 1) ** 2, 0) <= 1;
  return { extent, weights: weights.map((_, index) => Number(!spherical || isInside(index))) };
}

/** A flat kernel whose rows and columns are both proportional to `profile`. It sums to 1. */
export function averagingKernel(profile: readonly number[]): Kernel {
  const kernel = emptyKernel([profile.length, profile.length]);
  const sum = profile.reduce((total, weight) => total + weight) ** 2;
  kernel.weights.set(profile.flatMap((row) => profile.map((column) => row * column / sum)));
  return kernel;
}

/** Reads rows such as `(*,0,0,0,0,0): 1, 2, 1`, and single elements such as `(1,0,0,0,0,0): 2`. */
export function parseKernel(given: string): Kernel {
  const text = given.trim().replaceAll("\u2212", "-"), elements: [number[], number][] = [];
  const refuse = (problem: string, part: string): never => {
    throw new InvalidParameterError(`externalKernel ${problem}: ${describe(part.trim())}`);
  };
  const sizes = [1, 1, 1, 1, 1, 1];
  let read = 0;
  for (const [row, head, list] of text.matchAll(ROW)) {
    read += row.length;
    const [first, ...others] = head.split(",").map((word) => word.trim());
    const words = list.split(",").map((word) => word.trim());
    const isPlace = [first === "*" ? "0" : first, ...others].every((word) => /^\d+$/.test(word));
    if (!isPlace || others.length > 5) refuse("has no place such as (*,0,0,0,0,0) in", row);
    if (words.length > 1 && words.at(-1) === "") words.pop();
    if (first !== "*" && words.length > 1) refuse("needs a * for several weights in", row);
    words.forEach((word, x) => {
      if (!Number.isFinite(Number(word))) refuse("has a weight that is no number", word);
      const place = [first === "*" ? x : Number(first), ...others.map(Number)];
      place.forEach((coordinate, axis) => sizes[axis] = Math.max(sizes[axis], coordinate + 1));
      elements.push([place, Number(word)]);
    });
  }
  if (read < text.length || read === 0) {
    refuse('needs rows such as "(*,0,0,0,0,0): 1, 2, 1", but has', text.slice(read));
  }
  const kernel = emptyKernel(sizes), seen = new Set<number>();
  for (const [place, weight] of elements) {
    const index = place.reduceRight((sum, coordinate, axis) => sum * sizes[axis] + coordinate, 0);
    if (seen.has(index)) refuse("gives one place twice", `(${place})`);
    seen.add(index);
    kernel.weights[index] = weight;
  }
  if (elementCount(kernel) === 0) refuse("has no weight but 0", text);
  return kernel;
}

export function kernelText({ extent, weights }: Kernel): string {
  return Array.from({ length: weights.length / extent[0] }, (_, row) => {
    const start = row * extent[0], place = placeIn(extent, start).slice(1);
    return `(*,${place}): ${weights.subarray(start, start + extent[0]).join(", ")}`;
  }).join("\n");
}
