import assert from "node:assert/strict";
import { add, distance, scale } from "../../modules/math/vector.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";
import { distanceToSurface, windingNumber } from "./brute_force.ts";
import { blob, bvhFor, cube, type Mesh, moved, PLACEMENTS, randomPoint, soup } from "./meshes.ts";

const inverted = ({ positions, faces }: Mesh) => ({
  positions,
  faces: faces.map((face) => face.toReversed()),
});

for (const [seed, [factor, offset]] of PLACEMENTS.entries()) {
  const place = (point: number[]) => point.map((value) => (value + offset) * factor);
  const tolerance = 1e-13 * (1 + Math.abs(offset));

  Deno.test(`closestPoint matches brute force (size ${factor}, offset ${offset})`, () => {
    const random = seededRandom(seed);
    for (const mesh of [soup(1, random), soup(6, random), soup(200, random), blob(4, random)]) {
      const bvh = bvhFor(moved(mesh, place));
      for (let i = 0; i < 60; i++) {
        const point = randomPoint(random, i % 3 ? 1 : 30), hit = bvh.closestPoint(place(point))!;
        assertClose(hit.distance / factor, distanceToSurface(mesh, point), tolerance);
        assert.deepEqual(hit.nodeIndices, mesh.faces[hit.faceIndex]);
        const found = hit.nodeIndices.map((node, k) =>
          scale(mesh.positions[node], hit.baryCoord[k])
        )
          .reduce(add);
        assertClose(distance(found, point), hit.distance / factor, tolerance);
        assertClose(hit.position, place(found), tolerance * factor);
      }
    }
  });

  Deno.test(`inside tests match the winding number (size ${factor}, offset ${offset})`, () => {
    const random = seededRandom(seed), mesh = blob(4, random), bvh = bvhFor(moved(mesh, place));
    for (let i = 0; i < 150; i++) {
      const point = randomPoint(random), isInside = windingNumber(mesh, point) === 1;
      assert.equal(bvh.isPointInside(place(point)), isInside);
      const wanted = (isInside ? -1 : 1) * distanceToSurface(mesh, point);
      assertClose(bvh.signedDistance(place(point)) / factor, wanted, tolerance);
      const { position } = bvh.closestPoint(place(point))!;
      assert(bvh.isPointInside(position));
      assert.equal(bvh.signedDistance(position), 0);
    }
  });
}

Deno.test("closestPoint is right on slivers, segments and points", () => {
  const random = seededRandom(1);
  for (let i = 0; i < 500; i++) {
    const a = randomPoint(random), b = randomPoint(random), along = random();
    const onEdge = add(scale(a, 1 - along), scale(b, along));
    const third =
      [a, onEdge, add(onEdge, randomPoint(random, 10 ** -(i % 16)))][Math.min(i % 5, 2)];
    const face = [0, 1, 2].map((k) => (k + i) % 3);
    const bvh = bvhFor({ positions: [a, b, third], faces: [face, [2, 2, 2]] });
    const within = add(scale(add(a, b), 0.3), scale(third, 0.4));
    assertClose(bvh.closestPoint(within)!.distance, 0, 1e-14);
    const hit = bvh.closestPoint(randomPoint(random))!;
    assert([...hit.position, ...hit.faceNormal, ...hit.baryCoord].every(Number.isFinite));
  }
});

Deno.test("of equally close faces the first wins, unless it has no area", () => {
  const { positions, faces } = cube();
  assert.equal(bvhFor(cube()).closestPoint([0, 0, 0])?.faceIndex, 0);
  const corner = positions.findIndex((point) => point.every((value) => value === 1));
  const bvh = bvhFor({ positions, faces: [[corner, corner, corner], ...faces] });
  assert.deepEqual(bvh.closestPoint([2, 2, 2])?.faceNormal, [1, 0, 0]);
});

Deno.test("test rays that graze edges and nodes do not flip an inside test", () => {
  const mesh = cube(4), bvh = bvhFor(mesh);
  for (const line of [[16, 1, 2], [-1, 16, 2], [-2, -2, 16]]) {
    for (const node of mesh.positions) {
      for (const steps of [-8, -1, 1, 8]) {
        const point = add(node, scale(line, steps / 64));
        assert.equal(bvh.isPointInside(point), point.every((value) => Math.abs(value) <= 1));
      }
    }
  }
});

Deno.test("inside tests cope with overlaps, cavities, wrong winding and holes", () => {
  const small = moved(cube(), (point) => scale(point, 0.5)), { positions, faces } = cube(3);
  const patchy = faces.map((face, i) => i % 3 ? face : face.toReversed());
  const cases: [string, Mesh[], boolean][] = [
    ["overlap", [cube(), moved(cube(), (point) => add(point, [0.5, 0.1, 0]))], true],
    ["cavity", [cube(), inverted(small)], false],
    ["inside out", [inverted(cube())], true],
    ["mixed winding", [{ positions, faces: patchy }], true],
    ["no lid", [{ positions, faces: faces.slice(9) }], true],
    ["tube", [{ positions, faces: faces.slice(18) }], true],
    ["one wall", [{ positions, faces: faces.slice(45) }], false],
  ];
  for (const [name, meshes, isInside] of cases) {
    assert.equal(bvhFor(...meshes).isPointInside([0.1, 0.2, 0]), isInside, name);
    assert.equal(bvhFor(...meshes).isPointInside([3, 0.2, 0]), false, name);
  }
});

Deno.test("flipped and doubled faces do not change what closed parts enclose", () => {
  const random = seededRandom(6);
  const parts = Array.from(
    { length: 27 },
    (_, i) => moved(cube(2), (p) => add(p, scale([i % 3, (i / 3 | 0) % 3, i / 9 | 0], 2.5))),
  );
  const flipped = bvhFor(...parts.map(({ positions, faces }) => ({
    positions,
    faces: faces.map((face) => random() < 0.5 ? face : face.toReversed()),
  })));
  const { positions, faces } = cube(), doubled = bvhFor({ positions, faces: [...faces, faces[0]] });
  for (let i = 0; i < 5000; i++) {
    const point = add(randomPoint(random, 3), [2.5, 2.5, 2.5]), near = randomPoint(random, 1.5);
    assert.equal(flipped.isPointInside(point), point.every((value) => (value + 1) % 2.5 < 2));
    assert.equal(doubled.isPointInside(near), near.every((value) => Math.abs(value) < 1));
  }
});

Deno.test("a mesh without faces has no hits, no closest point and no inside", () => {
  for (const bvh of [bvhFor(), bvhFor({ positions: [[1, 2, 3]], faces: [] })]) {
    assert.equal(bvh.rayIntersectClosest([0, 0, 0], [1, 0, 0]), null);
    assert.equal(bvh.closestPoint([0, 0, 0]), null);
    assert.equal(bvh.isPointInside([0, 0, 0]), false);
    assert.equal(bvh.signedDistance([0, 0, 0]), Infinity);
    assert.deepEqual([...bvh.closestPointBatch([0, 0, 0]).faceIndex], [-1]);
  }
});
