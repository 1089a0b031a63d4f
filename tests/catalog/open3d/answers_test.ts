/** Holds cuts, solids and measures against Open3D's answers, which record.ts has stored. @module */
import assert from "node:assert/strict";
import { WEM } from "../../../mod.ts";
import { selfCrossing } from "../../../modules/geometry/wem/topology/self_crossing.ts";
import { assertClose } from "../../support/assert.ts";
import { run } from "../alignment/support.ts";
import { valuesOf } from "../surfaces/support.ts";
import answers from "./answers.json" with { type: "json" };
import { subjects } from "./subjects.ts";

const meshes = await subjects(), { bunny, shifted } = meshes;
const assertNear = (ours, theirs, share, what) => assertClose(ours / theirs, 1, share, what);

Deno.test("cuts and hulls of the bunny and the dragon are Open3D's", () => {
  for (const name of ["bunny", "dragon"]) {
    const inWEM = meshes[name], { plane, crosses, ...expected } = answers[name];
    const { outWEM, outCSOList } = run("WEMClip", { inWEM, plane });
    const hull = run("WEMConvexHull", { inShape: inWEM }).outWEM;
    const ours = {
      cutLength: outCSOList.getLength(),
      clippedArea: outWEM.getArea(),
      hullArea: hull.getArea(),
      hullVolume: hull.getVolume(),
    };
    for (const key in ours) assertNear(ours[key], expected[key], 1e-9, `${name}: ${key}`);
    assert.equal(selfCrossing(inWEM.toTriangles(), 1) !== null, crosses);
  }
});

Deno.test("two bunnies have Open3D's booleans, gaps and crossing triangles", () => {
  for (const [mode, volume] of Object.entries(answers.volumes)) {
    const { outWEM, log } = run("WEMBoolean", { inWEM0: bunny, inWEM1: shifted, mode });
    // Open3D is no more exact: its intersection and difference add up to 2 × 10⁻⁴ over the whole.
    assertNear(outWEM.getVolume(), volume, 4e-4, mode);
    assert.equal(log, "");
  }
  const gaps = valuesOf(run("WEMThickness", { inWEM: bunny, inWEM2: shifted }).outWEM, "Thickness");
  assertNear(gaps.reduce((a, b) => a + b) / gaps.length, answers.gaps.mean, 1e-6, "mean");
  assertNear(Math.max(...gaps), answers.gaps.max, 1e-6, "max");
  const both = WEM.from([bunny.toTriangles(), shifted.toTriangles()]).toTriangles();
  assert.equal(selfCrossing(both, Infinity)!.pairs, answers.crossingPairs);
});
