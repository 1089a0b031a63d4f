import { indexRange, sortedBy } from "./order.ts";
import { distance, subtract, type Vec3 } from "./vector.ts";

/** An axis-aligned box. */
export interface Box {
  /** The corner with the smallest coordinates. */
  min: Vec3;
  /** The corner with the largest coordinates. */
  max: Vec3;
}

/** The box around the finite points of a flat x, y, z array, or `null` if there are none. */
export function boxAround(positions: ArrayLike<number>): Box | null {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i += 3) {
    if (!Number.isFinite(positions[i] + positions[i + 1] + positions[i + 2])) continue;
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[i + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return min[0] <= max[0] ? { min, max } : null;
}

export function unionOfBoxes(boxes: readonly (Box | null)[]): Box | null {
  return boxAround(boxes.flatMap((box) => box ? [...box.min, ...box.max] : []));
}

/** Prepares a search for those of `boxes` that lie within another box, by their indices. */
export function boxesWithin(boxes: readonly Box[]): (outer: Box) => number[] {
  const all = unionOfBoxes(boxes), sizes = all ? subtract(all.max, all.min) : [0];
  const axis = sizes.indexOf(Math.max(...sizes));
  const order = sortedBy(indexRange(boxes.length), (i) => boxes[i].min[axis]);
  return ({ min, max }) => {
    let first = 0;
    for (let end = order.length; first < end;) {
      const middle = (first + end) >> 1;
      if (boxes[order[middle]].min[axis] < min[axis]) first = middle + 1;
      else end = middle;
    }
    const found: number[] = [];
    for (let at = first; at < order.length && boxes[order[at]].min[axis] <= max[axis]; at++) {
      const box = boxes[order[at]];
      let fits = true;
      for (let i = 0; fits && i < 3; i++) fits = min[i] <= box.min[i] && box.max[i] <= max[i];
      if (fits) found.push(order[at]);
    }
    return found;
  };
}

export function boxCenter({ min, max }: Box): Vec3 {
  return [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2];
}

/** Half the diagonal. */
export function boxRadius({ min, max }: Box): number {
  return distance(min, max) / 2;
}

/** The eight corners, as a flat x, y, z array. */
export function boxCorners({ min, max }: Box): Float64Array {
  return Float64Array.from({ length: 24 }, (_, i) => {
    const axis = i % 3;
    return (Math.floor(i / 3) >> axis) & 1 ? max[axis] : min[axis];
  });
}
