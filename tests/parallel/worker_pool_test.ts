import assert from "node:assert/strict";
import {
  DONE,
  LANE_STATES,
  offerJob,
  PUBLISHED,
  WAITING,
} from "../../modules/parallel/worker_pool.ts";
import { compiledQueries, LANE, scratchOf } from "../../modules/spatial/kernels.ts";
import { StoredTree } from "../../modules/spatial/stored_tree.ts";

// A batch succeeds even if no worker ever starts, so only this shows that they work.
Deno.test("a worker answers a chunk while its caller is blocked", () => {
  const tree = new StoredTree((builders) => {
    const at = builders.prepareTriangles(3, 1), { buffer } = builders.memory;
    new Float64Array(buffer, at).set([0, 0, 0, 1, 0, 0, 0, 1, 0]);
    new Uint32Array(buffer, at + 72).set([0, 1, 2]);
    return builders.buildHierarchy();
  });
  const { memory, numbers } = tree.workspace;
  numbers.set([0.25, 0.25, 7, 0, 0, -1], LANE.input);
  const progress = new Int32Array(new SharedArrayBuffer(12));
  progress[PUBLISHED] = 1;
  offerJob(
    {
      ...{ module: compiledQueries(), memory, tree: tree.address(), progress },
      ...{ kernel: "castRays", parameters: [4, 0, Infinity] },
      ...{ count: 1, chunkSize: 1, chunks: 1, lanes: 1, laneBytes: 0 },
    },
    1,
    scratchOf,
  );
  Atomics.wait(progress, LANE_STATES, WAITING, 60_000);
  assert.equal(progress[LANE_STATES], DONE);
  assert.equal(numbers[LANE.output], 7);
});
