import { seededRandom } from "../support/random.ts";
import { bvhFor, cube, randomPoints } from "./meshes.ts";

const refusing = Deno.args.includes("--refuse-workers");
let refused = false;
if (refusing) {
  // A worker's constructor begins by calling its parent's.
  Object.setPrototypeOf(process.getBuiltinModule("node:worker_threads").Worker, function refuse() {
    refused = true;
    throw new Deno.errors.NotCapable("No workers here");
  });
}

const directions = randomPoints(seededRandom(1), 200_000);
const { distance } = bvhFor(cube(8)).rayIntersectClosestBatch([0, 0, 0], directions, {
  threads: 2,
});
if (refused !== refusing) throw new Error("No worker was asked for");
console.log(`${distance.filter(Number.isFinite).length} hits`);
// Never fires unless something else keeps the program running.
Deno.unrefTimer(setTimeout(() => console.log("still running"), 2500));
addEventListener("unload", () => console.log("ended by itself"));
