/** Float32 positions that spell the number of each node, and leave every triangle its area. @module */
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { boxAround } from "../../math/box.ts";
import { norm } from "../../math/vector.ts";
import { areaVector } from "../surfaces/surface.ts";

/** So small that the tolerance which Manifold derives from float32 input counts for nothing. */
export const STAND_IN_UNIT = 2 ** -60;

/** In those units. Manifold would rearrange triangles that are lower than about 2. */
const EXTENT = 2 ** 23, SCATTER = 2 ** 14, LEAST_HEIGHT = 16;

/** x is the number. y and z roughly follow the true ones, as Manifold sorts its arrays by place. */
export function standInsFor({ positions, indices }: Triangles): Float32Array {
  const { min, max } = boxAround(positions)!, places = new Float64Array(positions.length);
  const valence = new Uint32Array(positions.length / 3);
  for (const node of indices) valence[node]++;
  let state = 1;
  const place = (node: number, scatter: number): void => {
    places[3 * node] = node;
    for (let k = 1; k < 3; k++) {
      state = state * 48271 % 0x7fffffff;
      const share = (positions[3 * node + k] - min[k]) / (max[k] - min[k] || 1);
      places[3 * node + k] = Math.floor(share * EXTENT) + state % scatter;
    }
  };
  const side = (a: number, b: number): number =>
    norm(a - b, places[3 * a + 1] - places[3 * b + 1], places[3 * a + 2] - places[3 * b + 2]);
  for (let node = 0; node < valence.length; node++) place(node, SCATTER);
  for (let moved = true, scatter = SCATTER; moved; scatter = Math.min(EXTENT, 4 * scatter)) {
    moved = false;
    for (let at = 0; at < indices.length; at += 3) {
      const a = indices[at], b = indices[at + 1], c = indices[at + 2];
      const base = Math.max(side(a, b), side(b, c), side(c, a));
      if (norm(...areaVector(places, a, b, c)) > LEAST_HEIGHT * base) continue;
      place([a, b, c].sort((p, q) => valence[p] - valence[q])[0], scatter);
      moved = true;
    }
  }
  return new Float32Array(places).map((value) => value * STAND_IN_UNIT);
}
