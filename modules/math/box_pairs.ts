/** Finds the pairs among many boxes that overlap, by a tree that lasts for the one search. @module */
import { indexRange } from "./order.ts";

/** How many boxes a leaf holds at most. */
const LEAF = 8;

/** The boxes from `start` to `end` in the tree's order, and the box around them. */
interface Branch {
  start: number;
  end: number;
  x0: number;
  y0: number;
  z0: number;
  x1: number;
  y1: number;
  z1: number;
  halves: [Branch, Branch] | null;
}

/**
 * Visits each pair of boxes with a common point once, until `visit` returns true. A box is its least
 * x, y, z and then its greatest. `boxes` is shuffled on the way.
 */
export function forOverlappingBoxes(
  boxes: Float64Array,
  visit: (a: number, b: number) => boolean | void,
): void {
  const order = indexRange(boxes.length / 6);
  const inLeaves = (a: Branch, b: Branch): boolean => {
    for (let i = a.start; i < a.end; i++) {
      const x0 = boxes[6 * i], y0 = boxes[6 * i + 1], z0 = boxes[6 * i + 2];
      const x1 = boxes[6 * i + 3], y1 = boxes[6 * i + 4], z1 = boxes[6 * i + 5];
      if (x0 > b.x1 || y0 > b.y1 || z0 > b.z1 || x1 < b.x0 || y1 < b.y0 || z1 < b.z0) continue;
      for (let k = a === b ? i + 1 : b.start; k < b.end; k++) {
        if (x0 > boxes[6 * k + 3] || y0 > boxes[6 * k + 4] || z0 > boxes[6 * k + 5]) continue;
        if (x1 < boxes[6 * k] || y1 < boxes[6 * k + 1] || z1 < boxes[6 * k + 2]) continue;
        if (visit(order[i], order[k])) return true;
      }
    }
    return false;
  };
  const between = (a: Branch, b: Branch): boolean => {
    if (a.x0 > b.x1 || a.y0 > b.y1 || a.z0 > b.z1) return false;
    if (a.x1 < b.x0 || a.y1 < b.y0 || a.z1 < b.z0) return false;
    if (a.end - a.start < b.end - b.start) return between(b, a);
    return a.halves ? between(a.halves[0], b) || between(a.halves[1], b) : inLeaves(a, b);
  };
  const within = (own: Branch): boolean =>
    own.halves
      ? within(own.halves[0]) || within(own.halves[1]) || between(own.halves[0], own.halves[1])
      : inLeaves(own, own);
  within(branchOver(boxes, order, 0, order.length));
}

function branchOver(boxes: Float64Array, order: Uint32Array, start: number, end: number): Branch {
  let x0 = Infinity, y0 = x0, z0 = x0, x1 = -Infinity, y1 = x1, z1 = x1;
  for (let at = 6 * start; at < 6 * end; at += 6) {
    if (boxes[at] < x0) x0 = boxes[at];
    if (boxes[at + 1] < y0) y0 = boxes[at + 1];
    if (boxes[at + 2] < z0) z0 = boxes[at + 2];
    if (boxes[at + 3] > x1) x1 = boxes[at + 3];
    if (boxes[at + 4] > y1) y1 = boxes[at + 4];
    if (boxes[at + 5] > z1) z1 = boxes[at + 5];
  }
  const branch: Branch = { start, end, x0, y0, z0, x1, y1, z1, halves: null };
  if (end - start <= LEAF) return branch;
  const longest = Math.max(x1 - x0, y1 - y0, z1 - z0);
  const axis = longest === x1 - x0 ? 0 : longest === y1 - y0 ? 1 : 2;
  // Cutting at the mean of the centres is not led astray by a few huge boxes.
  let sum = 0, middle = start;
  for (let at = 6 * start + axis; at < 6 * end; at += 6) sum += boxes[at] + boxes[at + 3];
  const mean = sum / (end - start);
  const isLow = (i: number): boolean => boxes[6 * i + axis] + boxes[6 * i + axis + 3] < mean;
  for (let last = end - 1; middle <= last;) {
    if (isLow(middle)) middle++;
    else if (!isLow(last)) last--;
    else swap(boxes, order, middle++, last--);
  }
  if (middle === start || middle === end) middle = (start + end) >> 1;
  branch.halves = [branchOver(boxes, order, start, middle), branchOver(boxes, order, middle, end)];
  return branch;
}

function swap(boxes: Float64Array, order: Uint32Array, a: number, b: number): void {
  const index = order[a];
  order[a] = order[b];
  order[b] = index;
  for (let k = 0; k < 6; k++) {
    const value = boxes[6 * a + k];
    boxes[6 * a + k] = boxes[6 * b + k];
    boxes[6 * b + k] = value;
  }
}
