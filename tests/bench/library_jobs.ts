import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { decode } from "fast-png";
import { renderPNG, WEMBoundingVolumeHierarchy } from "fieldbook";
import { outputOf } from "../../modules/cli/process.ts";
import { loadDragon, randomRays } from "./models.ts";
import { type Jobs, race, timed } from "./race.ts";

/** Runs a script in a new Deno, and reads the number that it prints. */
async function probe(script: string | URL, ...args: string[]): Promise<number> {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const flags = ["run", "-A", "--quiet", "--v8-flags=--expose-gc"];
  const output = await outputOf(Deno.execPath(), [...flags, path, ...args]);
  assert(output, `${script} failed`);
  return Number(output);
}

export const LIBRARY_JOBS: Jobs = {
  async memory() {
    const job = "Memory for each triangle, mesh and BVH", ours = await probe("probe_memory.ts");
    return [{ job, peer: "budget", ours, theirs: 200, unit: "bytes", must: 1, aim: 200 / 120 }];
  },
  async still() {
    const wem = await loadDragon(), bvh = new WEMBoundingVolumeHierarchy(wem);
    const { origins, directions } = randomRays(wem, 2e6);
    const own = timed(() => renderPNG(wem, { width: 640, height: 480 }));
    const rays = timed(() => bvh.rayIntersectClosestBatch(origins, directions, { threads: 1 }));
    const [ours, theirs] = await race([own, rays], 3);
    const { width, height, data } = decode(own.answer());
    assert.deepEqual([width, height], [640, 480]);
    assert(new Set(data).size > 100, "The picture is blank");
    return [{
      job: "Still picture, 640×480",
      peer: "2 M of our rays",
      ours,
      theirs,
      must: 1,
      aim: 2,
    }];
  },
};
