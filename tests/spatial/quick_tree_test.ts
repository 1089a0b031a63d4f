import assert from "node:assert/strict";
import { hierarchyOf, quickHierarchyOf } from "../../modules/spatial/hierarchy_cache.ts";
import { levelCount } from "../../modules/spatial/tree_boxes.ts";
import { TriangleHierarchy } from "../../modules/spatial/triangle_hierarchy.ts";
import { seededRandom } from "../support/random.ts";
import { allHits, distanceToSurface } from "./brute_force.ts";
import { blob, cube, type Mesh, moved, PLACEMENTS, randomPoint, soup } from "./meshes.ts";

const arraysOf = ({ positions, faces }: Mesh) =>
  [Float64Array.from(positions.flat()), Uint32Array.from(faces.flat())] as const;
const quickTree = (mesh: Mesh) => new TriangleHierarchy(...arraysOf(mesh), { quick: true });

Deno.test("a quick tree matches brute force", () => {
  const random = seededRandom(1), mesh = soup(300, random), tree = quickTree(mesh);
  let hits = 0;
  for (let i = 0; i < 200; i++) {
    const point = randomPoint(random, 1.5), direction = randomPoint(random);
    assert(Math.abs(tree.closestPoint(point)!.distance - distanceToSurface(mesh, point)) < 1e-12);
    const expected = allHits(mesh, point, direction)[0]?.faceIndex;
    assert.equal(tree.castRay(point, direction)?.triangle, expected);
    hits += Number(expected !== undefined);
  }
  assert(hits > 20);
});

for (const [seed, [factor, offset]] of PLACEMENTS.entries()) {
  Deno.test(`a quick tree answers as a thorough one (size ${factor}, offset ${offset})`, () => {
    const random = seededRandom(seed);
    const place = (point: number[]) => point.map((value) => (value + offset) * factor);
    const flat = moved(cube(8), ([x, y]) => [x, y, 0]), dot = moved(cube(4), () => [1, 1, 1]);
    for (const mesh of [cube(), cube(12), blob(20, random), soup(1500, random), flat, dot]) {
      const placed = moved(mesh, place);
      // Nodes are equally near several faces, and the first of those must win in both trees.
      const points = Array.from({ length: 300 }, () => place(randomPoint(random, 2)))
        .concat(placed.positions.slice(0, 300));
      assert.deepEqual(
        quickTree(placed).closestPoints(points),
        new TriangleHierarchy(...arraysOf(placed)).closestPoints(points),
      );
    }
  });
}

Deno.test("a stray or broken node leaves a quick tree shallow and right", () => {
  const random = seededRandom(2), mesh = blob(20, random), first = mesh.positions.length;
  for (const stray of [1e9, Infinity, NaN]) {
    const tree = quickTree({
      positions: [...mesh.positions, [stray, 0, 0], [stray, 1, 0], [stray, 0, 1]],
      faces: [...mesh.faces, [first, first + 1, first + 2]],
    });
    assert(levelCount(tree.tree) < 12);
    for (let i = 0; i < 20; i++) {
      const point = randomPoint(random, 2);
      assert(Math.abs(tree.closestPoint(point)!.distance - distanceToSurface(mesh, point)) < 1e-12);
    }
  }
  assert.equal(quickTree({ positions: [], faces: [] }).closestPoint([0, 0, 0]), null);
});

Deno.test("a thorough tree stands in for a quick one, but not the reverse", () => {
  const arrays = arraysOf(cube()), quick = quickHierarchyOf(...arrays);
  assert.equal(quickHierarchyOf(...arrays), quick);
  assert.notEqual(hierarchyOf(...arrays), quick);
  assert.equal(quickHierarchyOf(...arrays), hierarchyOf(...arrays));
});
