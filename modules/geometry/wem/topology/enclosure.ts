/** An inside test that needs no tree: one pass over the faces serves a whole set of points. */
import { boxAround } from "../../../math/box.ts";
import { indexRange } from "../../../math/order.ts";
import { type IndexLists, invertLists } from "../index_lists.ts";

/**
 * 1 for each point from which at least four of the six rays along the axes cross the faces an odd
 * number of times. So the winding of the faces does not matter, and neither does a small hole.
 */
export function enclosedPoints(
  positions: Float64Array,
  faces: IndexLists,
  points: Float64Array,
): Uint8Array {
  const votes = new Uint8Array(points.length / 3);
  for (let axis = 0; axis < 3; axis++) {
    oddCrossings(positions, faces, points, axis).forEach((bits, i) => {
      votes[i] += (bits & 1) + (bits >> 1);
    });
  }
  return votes.map((count) => Number(count >= 4));
}

/** For each point, bit 0 for the ray along the axis and bit 1 for the opposite one. */
function oddCrossings(
  p: Float64Array,
  { starts, items }: IndexLists,
  points: Float64Array,
  w: number,
): Uint8Array {
  const u = (w + 1) % 3, v = (w + 2) % 3, odd = new Uint8Array(points.length / 3);
  const box = boxAround(points), size = Math.ceil(Math.sqrt(odd.length));
  if (!box) return odd;
  const cellAlong = (axis: number, value: number): number =>
    Math.floor((value - box.min[axis]) / (box.max[axis] - box.min[axis] || 1) * (size - 1));
  const cellOf = indexRange(odd.length)
    .map((i) => cellAlong(u, points[3 * i + u]) + size * cellAlong(v, points[3 * i + v]));
  const grid = invertLists({ starts: indexRange(odd.length + 1), items: cellOf }, size * size);
  const span = (axis: number, a: number, b: number, c: number): [number, number] => [
    Math.max(0, cellAlong(axis, Math.min(p[a + axis], p[b + axis], p[c + axis]))),
    Math.min(size - 1, cellAlong(axis, Math.max(p[a + axis], p[b + axis], p[c + axis]))),
  ];
  /** Exactly the negative of that of the reversed side, so a ray cannot slip between two faces. */
  const turn = (a: number, b: number, at: number): number =>
    (p[a + u] - points[at + u]) * (p[b + v] - points[at + v]) -
    (p[a + v] - points[at + v]) * (p[b + u] - points[at + u]);
  /** A point on the side counts as moved by a hair along u, and by far less along v. */
  const hand = (area: number, a: number, b: number): number =>
    Math.sign(area || p[a + v] - p[b + v] || p[b + u] - p[a + u]);
  const cross = (a: number, b: number, c: number, point: number): void => {
    const at = 3 * point, ab = turn(a, b, at), bc = turn(b, c, at), ca = turn(c, a, at);
    if (Math.abs(hand(ab, a, b) + hand(bc, b, c) + hand(ca, c, a)) !== 3) return;
    const from = points[at + w];
    const height = bc * (p[a + w] - from) + ca * (p[b + w] - from) + ab * (p[c + w] - from);
    odd[point] ^= height / (ab + bc + ca) > 0 ? 1 : 2;
  };
  for (let face = 0; face + 1 < starts.length; face++) {
    // A fan covers any polygon an odd number of times, concave ones too.
    for (let corner = starts[face] + 1; corner + 1 < starts[face + 1]; corner++) {
      const a = 3 * items[starts[face]], b = 3 * items[corner], c = 3 * items[corner + 1];
      const [left, right] = span(u, a, b, c), [bottom, top] = span(v, a, b, c);
      for (let row = bottom; left <= right && row <= top; row++) {
        const end = grid.starts[size * row + right + 1];
        for (let at = grid.starts[size * row + left]; at < end; at++) {
          cross(a, b, c, grid.items[at]);
        }
      }
    }
  }
  return odd;
}
