import assert from "node:assert/strict";
import { triangulateFaces } from "../../../modules/geometry/wem/edit/faces.ts";
import { rotationMatrix, transformPoint } from "../../../modules/math/matrix.ts";
import { dot, length } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { areaOf, areaVector, facesOf, openSides, patchOf, polygonsOf, sidesOf } from "./support.ts";

function split(points: number[][], mode: "Strip" | "Center node" = "Strip") {
  const ring = points.map((_, i) => i);
  const patch = triangulateFaces(patchOf(points, [ring]), mode);
  assert.deepEqual(openSides(facesOf(patch)), sidesOf([ring]).sort());
  return patch;
}

Deno.test("triangles tile a concave polygon in any plane, and face its way", () => {
  const random = seededRandom(1);
  for (let run = 0; run < 200; run++) {
    const count = 4 + Math.floor(random() * 20);
    const turn = rotationMatrix([random() - 0.5, random() - 0.5, random() - 0.5, 7 * random()]);
    const points = Array.from({ length: count }, (_, i) => {
      const radius = 0.1 + random(), angle = 2 * Math.PI * i / count;
      return transformPoint(turn, [radius * Math.cos(angle), radius * Math.sin(angle), 3]);
    });
    const whole = areaVector(points);
    for (const mode of ["Strip", "Center node"] as const) {
      const patch = split(points, mode);
      assertClose(areaOf(patch), length(whole));
      assert(polygonsOf(patch).every((triangle) => dot(areaVector(triangle), whole) > 0));
    }
  }
});

Deno.test("corners on a straight side stay in use, and make no slivers", () => {
  const outline = [[0, 0], [1, 0], [2, 0], [3, 0], [3, 1], [2, 1], [1, 1], [1, 2], [1, 3], [0, 3], [
    0,
    2,
  ], [0, 1]];
  for (let start = 0; start < outline.length; start++) {
    const patch = split(outline.map((_, i) => [...outline[(start + i) % outline.length], 0]));
    assertClose(areaOf(patch), 5);
    assert(polygonsOf(patch).every((triangle) => areaVector(triangle)[2] > 0));
  }
});

Deno.test("even a tangled or collapsed outline gives n - 2 triangles without a crack", () => {
  const random = seededRandom(2);
  for (let run = 0; run < 500; run++) {
    const coordinate = () => run % 2 ? random() : Math.floor(3 * random());
    const points = Array.from({ length: 4 + run % 13 }, () => [coordinate(), coordinate(), 0]);
    assert.equal(split(points).getNumFaces(), points.length - 2);
  }
});
