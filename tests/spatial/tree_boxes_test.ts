import assert from "node:assert/strict";
import type { Box } from "../../modules/math/box.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";
import { blob, bvhFor, cube, moved } from "./meshes.ts";

const holds = ({ min, max }: Box, points: number[][]) =>
  points.every((point) => point.every((value, axis) => min[axis] <= value && value <= max[axis]));

Deno.test("every level of boxes covers every face, with more boxes than the level above", () => {
  const mesh = moved(blob(6, seededRandom(1)), (point) => point.map((value) => 3 * value + 1e9));
  const bvh = bvhFor(mesh);
  let above = 0;
  for (let level = 0; level < bvh.getDepth(); level++) {
    const boxes = bvh.getBoxes(level);
    assert(boxes.length > above && boxes.length <= 4 ** level);
    for (const face of mesh.faces) {
      assert(boxes.some((box) => holds(box, face.map((node) => mesh.positions[node]))));
    }
    above = boxes.length;
  }
  assert.equal(bvh.getBoxes(99).length, above);
});

Deno.test("level 0 is the mesh's box, and a mesh without faces has no levels", () => {
  const [{ min, max }] = bvhFor(cube(3)).getBoxes(0);
  assertClose([min, max], [[-1, -1, -1], [1, 1, 1]], 1e-6);
  assert.deepEqual([bvhFor().getDepth(), bvhFor().getBoxes(0)], [0, []]);
  assert.throws(() => bvhFor().getBoxes(-1), /level must be a whole number from 0 up, got -1/);
  assert.equal(Deno.inspect(bvhFor(cube())), "WEMBoundingVolumeHierarchy of 12 triangles");
});
