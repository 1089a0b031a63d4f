/** Open, nested, inside-out, tiny and far-off shapes, through the modules that mend them. */
import assert from "node:assert/strict";
import { diagnoseWEM, WEM } from "../../../mod.ts";
import { closeHoles } from "../../../modules/geometry/wem/edit/close_holes.ts";
import { octahedron, sphere } from "../../../modules/geometry/wem/generate/models.ts";
import { Matrix } from "../../../modules/math/matrix_calls.ts";
import { run } from "../../catalog/mesh/support.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { box, cubeAt, insideOut, joined, type Solid, without } from "./solids.ts";
import { assertClosedManifold, facesOf, nodesOf, sheet, volumeOf } from "./support.ts";

const solidOf = (patch: WEM["patches"][0]) => ({
  positions: nodesOf(patch),
  faces: facesOf(patch),
});
const closed = (solid: Solid) => closeHoles(WEM.from(solid).patches[0]);
const purged = (solid: Solid) => run("WEMPurge", { inWEM: WEM.from(solid) });
const hollow = joined(cubeAt(4), insideOut(cubeAt(2, [1, 1, 1])));

/** The solid as it is, and turned at other sizes and places, each with its scale. */
const placements = (solid: Solid) =>
  [[0, 1, 0], [1, 1, 0], [2, 1e-7, 0], [3, 1, 1e6]].map(([angle, size, far]): [Solid, number] => {
    const matrix = Matrix.multiply(
      Matrix.translation([far, -far, far]),
      Matrix.rotation([1, 2, 3], angle),
      Matrix.scaling(size),
    );
    return [{ ...solid, positions: solid.positions.map((p) => Matrix.apply(matrix, p)) }, size];
  });

/** A tube along z through the given rims, each a square of that half width at that height. */
function squareTube(...rims: [half: number, z: number][]): Solid {
  const corners = [[-1, -1], [0, -1], [1, -1], [1, 1], [-1, 1]], n = corners.length;
  return {
    positions: rims.flatMap(([half, z]) => corners.map(([x, y]) => [half * x, half * y, z])),
    faces: rims.slice(1).flatMap((_, rim) =>
      corners.map((_, i) => [i, (i + 1) % n, (i + 1) % n + n, i + n].map((node) => node + n * rim))
    ),
  };
}

Deno.test("a cavity is what truly lies in a solid", () => {
  const far = insideOut(cubeAt(5, [10, 0, 0])), island = cubeAt(1, [1.5, 1.5, 1.5]);
  const cup = squareTube([0, 0], [3, 0], [3, 6], [2, 6], [2, 1], [0, 1]);
  const cases: [Solid, volume: number, flipped: number][] = [
    [joined(hollow, far), 181, 6],
    [insideOut(hollow), 56, 12],
    [joined(hollow, island), 57, 0],
    [joined(hollow, insideOut(island)), 57, 6],
    [joined(cubeAt(2), cubeAt(2, [8, 8, 8]), insideOut(cubeAt(1, [4, 4, 4]))), 17, 6],
    [joined(cubeAt(4), insideOut(cubeAt(2, [3, 1, 1]))), 72, 6],
    [joined(cubeAt(4), insideOut(cubeAt(2, [2, 1, 1]))), 56, 0],
    [joined(solidOf(purged(cup)), insideOut(cubeAt(1, [0, 0, 3]))), 216 - 80 + 1, 6],
  ];
  for (const [shape, volume, flipped] of cases) {
    for (const [solid, size] of placements(shape)) {
      assertClose(purged(solid).getVolume() / size ** 3, volume, 1e-6);
      const { groups } = diagnoseWEM(WEM.from(solid));
      assert.equal(
        groups.find(({ kind }) => kind === "faceInverted")?.indices.length ?? 0,
        flipped,
      );
    }
  }
  assertClose(volumeOf(purged(joined(hollow, far))), 181);
  assertClose(volumeOf(closeHoles(purged(without(hollow, 1)))), 56);
  assert.throws(() => WEM.from([hollow, far]).getVolume(), /some closed parts are inside out/);
});

Deno.test("holes that touch at nodes are closed one by one", () => {
  const whole = solidOf(octahedron()),
    shared = (face: number[]) => face.filter((node) => whole.faces[0].includes(node));
  const faces = whole.faces.filter((face) => shared(face).length !== 2);
  for (const [solid, size] of placements({ ...whole, faces })) {
    assert.equal(assertClosedManifold(closed(solid)), 2);
    assertClose(closed(solid).getVolume() / size ** 3, 4 / 3, 1e-6);
  }
});

Deno.test("a ball that lost faces, no two of them neighbours, gets just those back", () => {
  const ball = sphere(octahedron(), 2), whole = solidOf(ball);
  for (let seed = 0; seed < 30; seed++) {
    const random = seededRandom(seed), lost: number[][] = [];
    const apart = (a: number[], b: number[]) => a.filter((node) => b.includes(node)).length < 2;
    const faces = whole.faces.filter((face) =>
      !(random() < 0.8 && lost.every((other) => apart(face, other)) && lost.push(face))
    );
    const patch = closed({ ...whole, faces });
    assert.equal(assertClosedManifold(patch), 2, `seed ${seed}`);
    assertClose(patch.getVolume(), volumeOf(ball));
  }
});

Deno.test("rims within a rim are joined to it, if they bound a wall", () => {
  const bore = (x: number) => insideOut(without(box([1, 1, 4], [x, 1, 0]), 0, 1));
  const cases: [Solid, area: number, volume: number, euler: number][] = [
    [joined(squareTube([2, 0], [2, 4]), squareTube([1, 4], [1, 0])), 120, 48, 0],
    [joined(without(box([5, 3, 4]), 0, 1), bore(1), bore(3)), 64 + 32 + 26, 52, -2],
    [squareTube([1, 4], [1, 0], [2, 0], [2, 4]), 120, 48, 0],
    [joined(...[4, 3, 2, 1].map((w, i) => squareTube([w, i % 2], [w, 1 - i % 2]))), 160, 40, 0],
    // No walls: a low frustum, and a box around a cavity that have each lost their lid.
    [squareTube([2, 0], [1, 0.25]), 20 + 12 * Math.hypot(1, 0.25), 28 / 12, 2],
    [without(hollow, 1, 7), 120, 56, 4],
  ];
  for (const [shape, area, volume, euler] of cases) {
    for (const [solid, size] of placements(shape)) {
      const patch = closed(solid);
      assert.equal(assertClosedManifold(patch), euler);
      assertClose(
        [patch.getArea() / size ** 2, patch.getVolume() / size ** 3],
        [area, volume],
        1e-6,
      );
    }
  }
  const pierced = without(solidOf(sheet(6, (x, y) => Math.sin(x + y) / 9)), 24, 25);
  assert.equal(assertClosedManifold(closed(pierced)), 2);
});
