import assert from "node:assert/strict";
import { decode } from "fast-png";
import { renderPNG, WEMBoundingVolumeHierarchy } from "fieldbook";
import { loadDragon, randomRays } from "../models.ts";
import { type Jobs, race, type Row, timed } from "../race.ts";
import { CLICK_JOBS } from "./clicks.ts";

async function still(): Promise<Row[]> {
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
}

export const JOBS: Jobs = { "mesh-still": still, ...CLICK_JOBS };
