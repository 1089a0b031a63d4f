import assert from "node:assert/strict";
import { WEM } from "../../modules/geometry/wem/wem.ts";
import { WEMBoundingVolumeHierarchy } from "../../modules/spatial/bvh.ts";
import { bvhOf, isInsidePatch } from "../../modules/spatial/bvh_cache.ts";
import { hierarchyOf } from "../../modules/spatial/hierarchy_cache.ts";
import { checkMeshSize } from "../../modules/spatial/triangle_hierarchy.ts";
import { bvhFor, cube, moved } from "./meshes.ts";

const shifted = (by: number, cuts = 1) => moved(cube(cuts), ([x, y, z]) => [x + by, y, z]);

Deno.test("bvhOf builds once, and again after an edit; an older BVH keeps its mesh", () => {
  const wem = WEM.from(cube()), before = bvhOf(wem);
  assert.equal(bvhOf(wem), before);
  wem.replacePatches(WEM.from(shifted(5)).patches);
  assert.equal(bvhOf(wem).signedDistance([0, 0, 0]), 4);
  assert.equal(before.signedDistance([0, 0, 0]), -1);
});

Deno.test("isInsidePatch asks one patch alone", () => {
  const { patches } = WEM.from([cube(), shifted(5)]);
  assert.deepEqual(patches.map((patch) => isInsidePatch(patch, [5, 0, 0])), [false, true]);
});

Deno.test("hierarchyOf is cached, gives barycentrics, and leaves out non-finite triangles", () => {
  const positions = Float64Array.of(0, 0, 0, 4, 0, 0, 0, 4, 0, NaN, 0, 1, 0, Infinity, 1);
  const indices = Uint32Array.of(3, 1, 2, 0, 1, 4, 0, 1, 2);
  const hierarchy = hierarchyOf(positions, indices);
  assert.equal(hierarchyOf(positions, indices), hierarchy);
  const { distance, triangle, baryCoord } = hierarchy.castRay([1, 2, 3], [0, 0, -1])!;
  assert.deepEqual([distance, triangle, baryCoord], [3, 2, [0.25, 0.25, 0.5]]);
  assert.equal(hierarchy.closestPoint([1, 1, 3])?.distance, 3);
});

Deno.test("what cannot be built is refused with the cause", () => {
  assert.throws(() => new WEMBoundingVolumeHierarchy(null as never), /needs a WEM, got null/);
  assert.throws(
    () => hierarchyOf(new Float64Array(9), Uint32Array.of(0, 1, 3)),
    /Triangle 0 names node 3, but there are 3/,
  );
  assert.throws(() => checkMeshSize(20e6, 40e6), /too large for a BVH/);
});

Deno.test("15,000 small BVHs can be alive and used in turn", () => {
  const { positions, indices } = WEM.from(cube(4)).toTriangles();
  const all = Array.from(
    { length: 15_000 },
    (_, i) => hierarchyOf(positions.map((value) => value * (i + 1)), indices),
  );
  const early = bvhFor(shifted(5));
  all.forEach((hierarchy, i) => {
    assert.equal(hierarchy.castRay([0, 0, 0], [1, 0, 0])?.distance, i + 1);
    if (i % 1000 === 0) assert.equal(early.signedDistance([0, 0, 0]), 4);
  });
});
