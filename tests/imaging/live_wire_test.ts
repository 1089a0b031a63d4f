import assert from "node:assert/strict";
import { EdgeMap, Wire } from "../../modules/imaging/live_wire.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";

Deno.test("a wire is as cheap as relaxing all steps to the end finds, also when it resumes", () => {
  const random = seededRandom(8), [width, height] = [9, 7], size = width * height;
  const placeOf = (pixel: number) => [pixel % width, Math.floor(pixel / width)];
  for (let run = 0; run < 10; run++) {
    const map = new EdgeMap(
      new Float64Array(size).map(() => random() < 0.05 ? NaN : random()),
      width,
    );
    const weights = { gradient: random(), laplacian: random(), direction: random() };
    const step = (from: number, to: number) => {
      const [dx, dy] = placeOf(to).map((end, axis) => end - placeOf(from)[axis]);
      return Math.max(Math.abs(dx), Math.abs(dy)) === 1
        ? map.stepCost(from, dx, dy, weights)
        : Infinity;
    };
    const start = Math.floor(size * random()), least = Array(size).fill(Infinity).with(start, 0);
    for (let pass = 0; pass < 20; pass++) {
      least.forEach((_, to) =>
        least[to] = Math.min(least[to], ...least.map((c, from) => c + step(from, to)))
      );
    }
    const wire = new Wire(map, start, weights);
    least.forEach((cost, end) => {
      const path = wire.pathTo(end);
      assert.deepEqual([path[0], path.at(-1)], [start, end]);
      assertClose(path.slice(1).reduce((sum, to, i) => sum + step(path[i], to), 0), cost);
    });
  }
});

Deno.test("a step costs nothing along the steepest edge, and most across it", () => {
  const map = new EdgeMap(new Float64Array(25).map((_, i) => [0, 0, 5, 10, 10][i % 5]), 5);
  const cost = (dx: number, dy: number, weights: object) =>
    map.stepCost(12, dx, dy, { gradient: 0, laplacian: 0, direction: 0, ...weights });
  const terms = [{ gradient: 1 }, { laplacian: 1 }, { direction: 1 }];
  assertClose(terms.map((term) => cost(0, 1, term)), [0, 0, 0], 2e-3);
  assertClose(terms.map((term) => cost(1, 0, term)), [0.5, 1, 2 / 3], 2e-3);
});
