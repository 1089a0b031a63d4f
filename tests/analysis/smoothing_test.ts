import assert from "node:assert/strict";
import { runPasses } from "../../modules/analysis/smoothing/passes.ts";
import { packLists } from "../../modules/geometry/wem/index_lists.ts";
import { seamEdges } from "../../modules/geometry/wem/topology/closure.ts";
import { withThreads } from "../../modules/parallel/chunks.ts";
import { seededRandom } from "../support/random.ts";

const random = seededRandom(4), below = (count: number) => Math.floor(count * random());

/** How often each node meets each other on a side, in the order of their first meetings. */
function meetings(faces: number[][], nodes: number) {
  const all = Array.from({ length: nodes }, () => new Map<number, number>());
  for (const face of faces) {
    face.forEach((a, i) => {
      const b = face[(i + 1) % face.length];
      all[a].set(b, (all[a].get(b) ?? 0) + 1);
      if (a !== b) all[b].set(a, all[a].get(b)!);
    });
  }
  return all;
}

Deno.test("passes equal the plain sums to the bit, on tangled faces and with any threads", () => {
  for (const nodes of [1, 9, 600, 17_000]) {
    const faces = Array.from({ length: nodes }, () => {
      const near = below(nodes);
      return Array.from(
        { length: 3 + below(2) },
        () => near > 2000 || below(50) ? (near + below(6)) % nodes : 0,
      );
    });
    faces.push(...faces.filter(() => random() < 0.7));
    const others = meetings(faces, nodes), start = new Float64Array(3 * nodes).map(random);
    for (const [ofSteps, keepBorder] of [[true, false], [false, true]]) {
      const steps = (values: Float64Array) =>
        values.map((own, at) => {
          const node = Math.floor(at / 3), met = others[node];
          if (met.size === 0 || keepBorder && met.values().some((times) => times === 1)) return 0;
          const sum = met.keys().reduce(
            (sum, other) => sum + (values[3 * other + at % 3] - own),
            0,
          );
          return sum / (met.size + Number(met.has(node)));
        });
      let expected = start;
      for (let pass = 0; pass < 2; pass++) {
        const move = ofSteps ? steps(steps(expected)) : steps(expected);
        expected = expected.map((value, i) => value + 0.3 * move[i]);
      }
      for (const threads of [1, 3]) {
        const passes = { count: 2, factor: 0.3, ofSteps, keepBorder };
        assert.deepEqual(
          withThreads(threads, () => runPasses(packLists(faces), start, passes)),
          expected,
        );
      }
    }
  }
});

Deno.test("a slit in a large sheet counts as a seam, and its border does not", () => {
  const side = 200, at = (x: number, y: number) => x + side * y, positions = [], indices = [];
  for (let i = 0; i < side * side; i++) positions.push(i % side, Math.floor(i / side), 0);
  // The faces above row 50 get nodes of their own from column 10 to 14: 6 edges open on each side.
  for (let x = 10; x < 15; x++) positions.push(x, 50, 0);
  for (let y = 0; y + 1 < side; y++) {
    const low = (x: number) => y === 50 && x >= 10 && x < 15 ? side * side + x - 10 : at(x, y);
    for (let x = 0; x + 1 < side; x++) {
      indices.push(low(x), low(x + 1), at(x, y + 1), low(x + 1), at(x + 1, y + 1), at(x, y + 1));
    }
  }
  const mesh = { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
  assert.equal(seamEdges(mesh), 12);
});
