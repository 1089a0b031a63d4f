import assert from "node:assert/strict";
import { Matrix, WEM } from "../../../mod.ts";
import { withManifold } from "../../../modules/analysis/solids/manifold.ts";
import { normalize } from "../../../modules/math/vector.ts";
import { bunny } from "../../../notebooks/data.ts";
import { box, cubeAt, insideOut, joined, soupOf, without } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { moved, randomPose, run } from "../alignment/support.ts";
import { swept } from "../contours/support.ts";
import { ball, torus, valuesOf } from "../surfaces/support.ts";
import { assertManifold, cube, nodesOf, volume, withList } from "./support.ts";

const MODES = ["Union", "Intersection", "Difference"];
const combine = (inWEM0, inWEM1, mode) => run("WEMBoolean", { inWEM0, inWEM1, mode });
const volumes = (a, b) =>
  MODES.map((mode) => {
    const { outWEM } = combine(a, b, mode);
    assertManifold(outWEM);
    return volume(outWEM);
  });

Deno.test("boxes on a lattice, full of coplanar faces, give the volumes of counted cells", () => {
  const random = seededRandom(1),
    triple = (least) => [0, 1, 2].map(() => least + (3 * random() | 0));
  for (let round = 0; round < 12; round++) {
    const sides = [0, 1].map(() => [0, 1, 2].map(() => [triple(1), triple(0)]));
    const counts = [0, 0, 0];
    for (let i = 0; i < 125; i++) {
      const cell = [i % 5, (i / 5 | 0) % 5, i / 25 | 0];
      const [a, b] = sides.map((boxes) =>
        boxes.some(([size, at]) => cell.every((c, k) => c >= at[k] && c < at[k] + size[k]))
      );
      [a || b, a && b, a && !b].forEach((is, mode) => counts[mode] += Number(is));
    }
    const [a, b] = sides.map((boxes) => WEM.from(boxes.map(([size, at]) => box(size, at))));
    assertClose(volumes(a, b), counts, 1e-10, `round ${round}`);
  }
});

Deno.test("volumes add up in any pose, and a solid meets itself", () => {
  const random = seededRandom(2), ring = torus(3, 1, 24, 12), own = ring.getVolume();
  for (let round = 0; round < 4; round++) {
    const other = moved(round % 2 ? ring : ball(3, 2), randomPose(random, 1 + round, 1));
    const [union, both, rest] = volumes(ring, other);
    assert(both > 0.1 && rest > 0.1);
    assertClose([both + rest, union + both], [own, own + other.getVolume()], 1e-10);
  }
  assertClose(volumes(ring, ring), [own, own, 0], 1e-10);
});

Deno.test("positions are float64, also far off and tiny", () => {
  for (const [size, at] of [[Math.PI, 0.1], [1e-9, 0], [1, 1e9], [1e-3, -1e5], [1e9, 0]]) {
    const a = cube(size, [at, at, at]), b = cube(size, [0, 1, 2].map(() => at + size / 2));
    const { outWEM } = combine(a, b, "Difference"), kept = new Set(nodesOf(outWEM).map(String));
    assertClose(outWEM.getVolume() / size ** 3, 7 / 8, 1e-7);
    assert.equal(nodesOf(a).filter((node) => kept.has(String(node))).length, 7);
  }
  // A sliver far below the resolution of float32.
  const sliver = combine(cube(1), cube(3, [1e-9, -1, -1]), "Difference").outWEM;
  assertClose(sliver.getVolume() / 1e-9, 1, 1e-6);
});

Deno.test("triangles away from the cut stay as they are, however thin", () => {
  const needle = moved(ball(1, 4), Matrix.scaling([1000, 1e-3, 1])), far = cube(1, [0, 5, 0]);
  const triangles = (wem) => {
    const nodes = nodesOf(wem), { indices } = wem.toTriangles();
    const corners = (i) => [0, 1, 2].map((k) => `${nodes[indices[3 * i + k]]}`).sort().join();
    return Array.from({ length: indices.length / 3 }, (_, i) => corners(i)).sort();
  };
  assert.deepEqual(triangles(combine(needle, far, "Difference").outWEM), triangles(needle));
});

Deno.test("inverted, loose, hollow and touching inputs are taken for the solids they are", () => {
  const slab = WEM.from(box([3, 8, 8], [0, -1, -1])), six = cubeAt(6);
  const hollow = joined(six, insideOut(cubeAt(4, [1, 1, 1])));
  const cases = [
    [insideOut(six), 108],
    [soupOf(six), 108],
    [hollow, 76],
    [insideOut(hollow), 76],
    [[six, insideOut(cubeAt(4, [1, 1, 1]))], 76],
    [joined(hollow, cubeAt(2, [2, 2, 2])), 80],
    [joined(hollow, box([8, 2, 2], [-1, 2, 2])), 84],
    [soupOf(joined(cubeAt(2), cubeAt(2, [2, 2, 0]))), 12],
    [soupOf(joined(cubeAt(2), cubeAt(2, [2, 0, 0]))), 12],
    [[without(six, 0), without(six, 1, 2, 3, 4, 5)], 108],
  ];
  cases.forEach(([parts, expected], i) =>
    assertClose(volumes(WEM.from(parts), slab)[1], expected, 1e-10, `case ${i}`)
  );
});

Deno.test("a part that runs through itself is told, and parts that are united or only touch are not", () => {
  const far = cube(1, [50, 0, 0]), logOf = (wem) => combine(far, wem, "Union").log;
  const eight = WEM.from(swept(41, 9, (share, angle) => {
    const t = 2 * Math.PI * share, [dx, dy] = normalize([Math.cos(t), Math.cos(2 * t), 0]);
    const out = Math.cos(angle);
    return [10 * Math.sin(t) - out * dy, 5 * Math.sin(2 * t) + out * dx, Math.sin(angle)];
  }, true));
  const told = /inWEM1 runs through itself: \d+ pairs .* near \((.*)\).*WEMLevelSetBoolean/;
  assert(Math.hypot(...logOf(eight).match(told)[1].split(",").map(Number)) < 4);
  for (
    const wem of [
      moved(eight, Matrix.scaling([1e-9, 1e-9, 1e-9])),
      moved(eight, Matrix.translation([1e7, 0, 0])),
      // Loose triangles are joined at a common corner, and so are one part.
      WEM.from(soupOf(joined(box([2, 1, 1]), box([1, 2, 1])))),
      WEM.from(joined(cubeAt(9), insideOut(cubeAt(3, [1, 1, 1])), insideOut(cubeAt(3, [2, 2, 2])))),
    ]
  ) assert.match(logOf(wem), told);

  const random = seededRandom(5), ring = torus(3, 1, 24, 12);
  const cut = combine(ring, moved(ring, randomPose(random, 1, 1)), "Difference").outWEM;
  const touching = WEM.from(soupOf(joined(cubeAt(2), cubeAt(1, [2, 0, 0]))));
  for (const wem of [cut, touching, WEM.from([cubeAt(2), cubeAt(2, [1, 1, 1])])]) {
    assert.equal(logOf(moved(wem, randomPose(random, 2, 5))), "");
  }
});

Deno.test("what is no solid is refused with the repair, and nothing is the empty solid", () => {
  const unit = cubeAt(1),
    refused = (parts, text) =>
      assert.throws(() => combine(cube(1), WEM.from(parts), "Union"), text);
  refused(without(unit, 0), /inWEM1 is no solid: .*open along 4 edges.*closeBoundaries.*LevelSet/);
  refused({ ...unit, faces: unit.faces.with(0, unit.faces[0].toReversed()) }, /wound.*WEMPurge/);
  refused(joined(cubeAt(2), insideOut(cubeAt(1, [5, 0, 0]))), /inside out.*WEMPurge/);
  const apart = combine(cube(1), cube(1, [3, 0, 0]), "Intersection"), nothing = apart.outWEM;
  assert.match(apart.log, /The intersection is empty/);
  assert.match(combine(cube(1), nothing, "Union").log, /inWEM1 has no faces/);
  assertClose([volumes(cube(1), nothing), volumes(nothing, cube(1))], [[1, 0, 1], [1, 0, 0]]);
  assertClose(volumes(nothing, nothing), [0, 0, 0]);
});

Deno.test("names, colours and value lists come through", () => {
  const ramp = ([x, y, z]) => x + 2 * y - z, labelled = { label: "Bone", color: [1, 0, 0] };
  const a = withList(withList(cube(2, [0, 0, 0], labelled), "ramp", ramp), "own", () => 7);
  const b = withList(moved(ball(2, 2), Matrix.translation([1.9, 1.8, 1.7])), "ramp", ramp);
  a.getWEMPatchAt(0).createOrGetPrimitiveValueList("side", "face").setValues([0, 1, 2, 3, 4, 5]);
  const { outWEM } = combine(a, b, "Difference"), patch = outWEM.getWEMPatchAt(0);
  assert.deepEqual([outWEM.getName(), patch.color], ["Bone", [1, 0, 0]]);
  const nodes = nodesOf(outWEM), onCube = (node) => node.some((x) => x < 1e-12 || x > 2 - 1e-12);
  assertClose(valuesOf(outWEM, "ramp"), nodes.map(ramp), 1e-12);
  assert.deepEqual(valuesOf(outWEM, "own"), nodes.map((node) => onCube(node) ? 7 : NaN));
  const planes = [[2, 0], [2, 2], [1, 0], [1, 2], [0, 0], [0, 2]];
  valuesOf(outWEM, "side").forEach((side, face) => {
    const corners = patch.getFaceNodesAt(face).map((node) => nodes[node]);
    const plane = planes.findIndex(([k, at]) => corners.every((p) => Math.abs(p[k] - at) < 1e-12));
    assert.equal(side, plane < 0 ? NaN : plane);
  });
  const blue = cube(2, [1, 1, 1], { color: [0, 0, 1] }), both = combine(a, blue, "Union").outWEM;
  const colorAt = (place) => {
    const node = nodesOf(both).findIndex((p) => `${p}` === place);
    return [...both.getWEMPatchAt(0).colors.slice(4 * node, 4 * node + 4)];
  };
  assert.deepEqual([colorAt("0,0,0"), colorAt("3,3,3")], [[1, 0, 0, 1], [0, 0, 1, 1]]);
});

Deno.test("a job that breaks off inside the library leaves nothing for the next", () => {
  const points = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const breakOff = () => assert.fail("stopped");
  assert.throws(() => withManifold((l) => l.Manifold.hull(points).warp(breakOff)), /stopped/);
  assert.notEqual(withManifold((library) => library), withManifold((library) => library));
  assertClose(volumes(cube(2), cube(2, [1, 1, 1])), [15, 1, 7]);
});

Deno.test("half a bunny has the volume that trimesh finds below the plane", async () => {
  const surface = WEM.from(await bunny()), { positions, indices } = surface.toTriangles();
  const { min, max } = surface.getBoundingBox(), height = (min[2] + max[2]) / 2 + 0.123;
  const block = WEM.from(box([900, 900, 300], [-450, -450, height]));
  // A cap in the plane through the origin would add nothing to the signed volume.
  const expected = await runPython(
    `
    import numpy as np
    from trimesh.intersections import slice_faces_plane
    nodes = np.reshape(data["positions"], (-1, 3)) - [0, 0, data["height"]]
    faces = np.reshape(data["indices"], (-1, 3))
    nodes, faces = slice_faces_plane(nodes, faces, np.array([0, 0, -1.0]), np.zeros(3))[:2]
    result = abs(np.linalg.det(nodes[faces]).sum() / 6)`,
    { positions, indices, height },
  );
  const { outWEM } = combine(surface, block, "Difference");
  assertManifold(outWEM);
  assertClose(outWEM.getVolume() / expected, 1, 1e-9);
});
