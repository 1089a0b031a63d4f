import { seededRandom } from "../support/random.ts";
import { bvhFor, cube, randomPoints } from "./meshes.ts";

if (Deno.args.includes("--refuse-workers")) {
  process.getBuiltinModule = () => {
    throw new Deno.errors.NotCapable("No workers here");
  };
}

const directions = randomPoints(seededRandom(1), 200_000);
const { distance } = bvhFor(cube(8)).rayIntersectClosestBatch([0, 0, 0], directions, {
  threads: 2,
});
console.log(`${distance.filter(Number.isFinite).length} hits`);
// Never fires unless something else keeps the program running.
Deno.unrefTimer(setTimeout(() => console.log("still running"), 2500));
addEventListener("unload", () => console.log("ended by itself"));
