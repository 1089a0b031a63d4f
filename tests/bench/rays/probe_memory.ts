/** Prints how much the process grows for each triangle of a further mesh with its BVH. */
import { setTimeout } from "node:timers/promises";
import { WEM, WEMBoundingVolumeHierarchy } from "fieldbook";
import { loadDragon, randomRays } from "../models.ts";
import { collectGarbage } from "../race.ts";

const COPIES = 5;
const dragon = await loadDragon(), { origins, directions } = randomRays(dragon, 50_000);
const { positions, indices } = dragon.toTriangles();
const kept: object[] = [];

async function sizeAfter(copies: number): Promise<number> {
  for (let i = 0; i < copies; i++) {
    const wem = WEM.from({ positions, faces: indices }), bvh = new WEMBoundingVolumeHierarchy(wem);
    bvh.rayIntersectClosestBatch(origins, directions);
    kept.push(wem, bvh);
  }
  collectGarbage();
  await setTimeout(500);
  return Deno.memoryUsage().rss;
}

const before = await sizeAfter(1);
console.log(String((await sizeAfter(COPIES) - before) / COPIES / dragon.getNumFaces()));
