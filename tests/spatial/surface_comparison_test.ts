import assert from "node:assert/strict";
import { WEM } from "../../mod.ts";
import { compareSurfaces } from "../../modules/spatial/surface_comparison.ts";
import { moduleWith } from "../catalog/mesh/support.ts";
import { cubeAt, without } from "../geometry/wem/solids.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";
import { blob, cube, moved, soup } from "./meshes.ts";

const coarse = WEM.from(cubeAt(10)), open = WEM.from(without(cubeAt(10), 1));
/** The same cube, cut finely and unevenly. */
const fine = WEM.from(moved(cube(13), (point) => point.map((x) => 2.5 * (x + 1) ** 2)));

Deno.test("a cube against itself without one side, however it is meshed", () => {
  // On the lid, the share (1 - d / 5)² lies further than d from the rim: the mean is 5 / 3.
  for (const whole of [coarse, fine]) {
    const found = compareSurfaces(whole, open, { tolerance: 1 });
    assertClose(found.hausdorff, 5, 1e-8);
    assertClose(found.meanDistance, 100 * 5 / 3 / 1100, 5e-4);
    assertClose(found.hausdorff95, 5 * (1 - Math.sqrt(0.3)), 1e-2);
    assertClose(found.surfaceDice, 1 - 64 / 1100, 5e-4);
  }
});

Deno.test("a surface is at 0 from another mesh of itself, and nothing is at no distance", () => {
  const { forward: _, ...found } = compareSurfaces(fine, coarse, { samples: 4000 });
  assert.deepEqual(found, { meanDistance: 0, hausdorff: 0, hausdorff95: 0, surfaceDice: 1 });
  assert.throws(() => compareSurfaces(coarse, WEM.from([])), /need faces in both/);
  assert.throws(() => compareSurfaces(coarse, WEM.from(cubeAt(0))), /area of 0/);
});

Deno.test("no sample of a far denser set beats the extremes", () => {
  for (let seed = 0; seed < 4; seed++) {
    const random = seededRandom(seed);
    const [a, b] = [WEM.from(blob(3, random)), WEM.from(soup(12, random))];
    const { forward } = compareSurfaces(a, b, { samples: 1000 });
    const dense = compareSurfaces(a, b, { samples: 30000 }).forward.values.toSorted();
    assert(forward.extreme(1).value >= dense.at(-1)! && forward.extreme(-1).value <= dense[0]);
    assertClose(forward.extreme(1).value, dense.at(-1)!, 0.03);
  }
});

Deno.test("SurfaceToSurface gives signed figures between the nodes too", () => {
  const sheet = WEM.from({
    positions: [[-2, 3, 5], [12, 3, 5], [12, 7, 5], [-2, 7, 5]],
    faces: [[0, 1, 2, 3]],
  });
  const { get, patch } = moduleWith("WEMSurfaceDistance", {
    ...{ inWEM: sheet, inWEM2: coarse, distanceMode: "SurfaceToSurface" },
    ...{ shouldComputeSignedDistances: true, negativeWhere: "InsideSecond" },
  });
  assertClose([get("minimumDistance"), get("maximumDistance")], [-5, 2], 1e-7);
  // Within the cube, a line at depth h from the side adds up to h (10 - h); outside, 2 + 2.
  assertClose(get("meanDistance"), (4 - 71 / 3) / 14, 1e-3);
  assertClose(get("closestPosition"), get("closestPosition2"), 1e-7);
  assert.deepEqual(patch().getPrimitiveValueList("LUT")!.getValues(), [2, 2, 2, 2]);
});
