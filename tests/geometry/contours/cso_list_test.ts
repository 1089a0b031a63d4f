import assert from "node:assert/strict";
import { CSOList } from "../../../modules/geometry/contours/cso_list.ts";
import {
  multiply,
  rotationMatrix,
  transformPoint,
  translation,
} from "../../../modules/math/matrix.ts";
import { withoutLog } from "../../../modules/network/log.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";

const square = (side: number, x = 0, y = 0, z = 0) =>
  [[0, 0], [1, 0], [1, 1], [0, 1]].map(([i, j]) => [x + side * i, y + side * j, z]);

Deno.test("a regular polygon has its closed-form measures in any pose, also far off and tiny", () => {
  for (const [radius, offset, tolerance] of [[5, 0, 1e-12], [5, 1e8, 1e-7], [1e-9, 0, 1e-12]]) {
    const pose = multiply(translation([offset, -offset, 0]), rotationMatrix([1, 2, 3, 0.7]));
    const n = 17, step = 2 * Math.PI / n;
    const points = Array.from(
      { length: n },
      (_, i) => transformPoint(pose, [radius * Math.cos(i * step), radius * Math.sin(i * step), 0]),
    );
    const cso = CSOList.from([points]).getCSOAt(0);
    assertClose(cso.getArea() / radius ** 2, n * Math.sin(step) / 2, tolerance);
    assertClose(cso.getLength() / radius, 2 * n * Math.sin(step / 2), tolerance);
    assertClose(cso.getCentroid(), [offset, -offset, 0], tolerance * radius);
    assertClose(cso.getPlaneNormal(), pose.slice(0, 3).map((row) => row[2]), tolerance);
  }
});

Deno.test("a contour inside another of its group, plane and time point is a hole", () => {
  const nested = CSOList.from([square(10), square(6, 1, 1), square(2, 2, 2)]);
  assertClose(nested.getArea(), 100 - 36 + 4);
  const center = (100 * 5 - 36 * 4 + 4 * 3) / 68;
  assertClose(nested.getCentroid(), [center, center, 0]);
  assertClose(CSOList.from([square(10), square(5)]).getArea(), 75);
  for (const other of [{ group: "tumour" }, { timePoint: 1 }, { points: square(6, 1, 1, 0.01) }]) {
    assertClose(CSOList.from([square(10), { points: square(6, 1, 1), ...other }]).getArea(), 136);
  }
});

Deno.test("the area of loops that cross equals a count along scan lines", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 60; round++) {
    const draw = () => round % 2 ? Math.floor(5 * random()) : 4 * random();
    const loops = [7, 4].map((length) => Array.from({ length }, () => [draw(), draw(), 2]));
    let area = 0, moment = 0;
    for (let step = 4 / 2000, y = step / 2; y < 4; y += step) {
      const xs = loops.flatMap((loop) =>
        loop.flatMap(([x0, y0], i) => {
          const [x1, y1] = loop[(i + 1) % loop.length];
          return y0 < y !== y1 < y ? [x0 + (x1 - x0) * (y - y0) / (y1 - y0)] : [];
        })
      ).sort((a, b) => a - b);
      area += step * xs.reduce((sum, x, i) => sum + (i % 2 ? x : -x), 0);
      moment += step * xs.reduce((sum, x, i) => sum + (i % 2 ? x : -x) * x / 2, 0);
    }
    const list = CSOList.from(loops);
    withoutLog(() =>
      assertClose([list.getArea(), list.getCentroid()[0]], [area, moment / area], 5e-3)
    );
  }
  const bowTie = CSOList.from([[[0, 0, 0], [2, 2, 0], [2, 0, 0], [0, 2, 0]]]);
  assertClose(withoutLog(() => bowTie.getArea()), 2);
});

Deno.test("an open or bent contour has no area, and the centroid of its line", () => {
  const [open, bent, straight, point] = CSOList.from([
    { points: square(2), closed: false },
    [[0, 0, 0], [2, 0, 1], [2, 2, 0], [0, 2, 1]],
    [[0, 0, 0], [1, 1, 1], [2, 2, 2]],
    [[1, 2, 3]],
  ]);
  assert.deepEqual([open, bent, straight, point].map((cso) => cso.getArea()), [NaN, NaN, 0, 0]);
  assert.deepEqual([open.getLength(), bent.isInPlane], [6, false]);
  assertClose(open.getCentroid(), [4 / 3, 1, 0]);
  assertClose(bent.getCentroid(), [1, 1, 0.5]);
  assertClose(point.getCentroid(), [1, 2, 3]);
  assert.deepEqual(CSOList.from([]).getCentroid(), [NaN, NaN, NaN]);
});

Deno.test("groups have names and colours, and the first with a colour wins", () => {
  const list = CSOList.from(
    [{ points: square(1), color: [0, 0, 1], group: ["plain", "heart"] }, square(2)],
    [{ label: "heart", color: [1, 0, 0] }],
  );
  const [first, second] = list, heart = list.getGroupByLabel("heart")!;
  assert.deepEqual([first.shownColor, second.shownColor], [[1, 0, 0], null]);
  heart.addCSO(second.id);
  assert.deepEqual([heart.getCSOIdAt(1), heart.getArea(), heart.getLength()], [2, 3, 12]);
  heart.setUsePathPointColor(false);
  assert.deepEqual(first.shownColor, [0, 0, 1]);
  list.removeCSO(first);
  assert.deepEqual([list.getCSOIdList(), heart.getNumCSOs(), list.add(first).id], [[2], 1, 3]);
  list.removeGroup(heart.id);
  assert.deepEqual([list.getNumGroups(), second.getNumGroups()], [1, 0]);
});

Deno.test("each edit is announced once, and leaves copies and lent arrays alone", () => {
  const list = CSOList.from([{ points: square(1), group: "a" }]), copy = CSOList.from(list);
  const cso = list.getCSOAt(0), group = list.getGroupAt(0), lent = cso.pathPoints;
  let count = 0;
  list.watch({ touch: () => count++ });
  [
    () => cso.applyTransformationMatrix(translation([1, 0, 0])),
    () => cso.setPoints(square(3), { seedPoints: square(3) }),
    () => cso.setLabel("x"),
    () => group.setPathPointColor([0, 1, 0]),
    () => cso.removeFromAllGroups(),
    () => list.add({ points: square(1), group: "new" }),
    () => list.removeAll(),
  ].forEach((edit, i) => {
    edit();
    assert.equal(count, i + 1);
  });
  assert.deepEqual([...lent], square(1).flat());
  assert.deepEqual([copy.getArea(), copy.getGroupAt(0).getCSOs().length], [1, 1]);
});

Deno.test("CSOList names what is wrong with its input", () => {
  const list = CSOList.from([[...square(1), [0, 0, 0]]]);
  assert.equal(list.getCSOAt(0).getNumPathPoints(), 4);
  assert.throws(() => CSOList.from(square(1)), /write \[points\]/);
  assert.throws(() => list.add([]), /no points/);
  assert.throws(() => list.add([[0, NaN, 0]]), /3 finite numbers/);
  assert.throws(() => list.add({ points: square(1), colour: [] } as never), /mean "color"/);
  assert.throws(() => list.add({ points: square(1), color: [255, 0, 0] }), /from 0 to 1/);
  assert.throws(() => list.add({ points: square(1), valueLists: { a: [1] } }), /1 entries for 4/);
  assert.throws(() => list.removeCSO(7), /no contour with the id 7/);
  assert.throws(() => list.removeCSO(CSOList.from(list).getCSOAt(0)), /not in this list/);
  assert.throws(() => list.getCSOAt(1), /valid are 0 to 0/);
  assert.equal(list.getNumCSOs(), 1);
});
