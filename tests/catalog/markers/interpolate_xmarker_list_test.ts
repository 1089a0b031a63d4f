import assert from "node:assert/strict";
import type { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { chordLengths } from "../../../modules/math/spline.ts";
import { add, distance, scale } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { assertFails, list, randomPoints, run } from "./support.ts";

const TYPE = "InterpolateXMarkerList";
const path = (points: Parameters<typeof list>[0], values = {}): XMarkerList =>
  run(TYPE, { inMarkerList: list(points), ...values })("outMarkerList");
const onXAxis = (...xs: number[]) => xs.map((x) => [x, 0, 0]);

Deno.test("unevenly spaced markers on a line give even steps, with either spline", () => {
  for (const inUseApproximation of [false, true]) {
    for (const xs of [[0, 8], [0, 1, 8], [0, 1, 2, 8], [0, 0.1, 1, 7, 7.5, 8]]) {
      const result = path(onXAxis(...xs), { inUseApproximation, inInterpolationFactor: 1.9 });
      assertClose(result.positions, onXAxis(0, 2, 4, 6, 8), 1e-8);
    }
  }
});

Deno.test("a path that turns back on itself is measured along its length", () => {
  const result = path(onXAxis(0, 3, 0), { inInterpolationFactor: 6 / 5 });
  assertClose(result.positions, onXAxis(0, 1.2, 2.4, 2.4, 1.2, 0), 1e-6);
});

Deno.test("the path is the same when tiny, huge or far from the origin, and keeps its ends", () => {
  const points = randomPoints(1, 7);
  const { positions } = path(points);
  assert(chordLengths(positions).every((chord) => chord < 1.01));
  for (const [size, offset] of [[1e-9, 0], [1e9, 0], [1, 1e8]]) {
    const moved = points.map((point) => point.map((v) => v * size + offset));
    const result = path(moved, { inInterpolationFactor: size }).positions;
    assertClose(result.map((v) => (v - offset) / size), positions, 1e-6);
    assertClose([result.subarray(0, 3), result.subarray(-3)], [moved[0], moved[6]], 0);
  }
});

Deno.test("repeated markers count once, and one marker gives itself", () => {
  const [a, b, c] = randomPoints(2, 3);
  const almostB = add(b, [1e-9, 0, 0]);
  for (const inUseApproximation of [false, true]) {
    const values = { inUseApproximation };
    assertClose(
      path([a, a, b, almostB, c, c], values).positions,
      path([a, b, c], values).positions,
      0,
    );
    assertClose(path([a], values).positions, a, 0);
    assertClose(path([a, a], values).positions, a, 0);
    assertClose(path([a, b, c], { ...values, inInterpolationFactor: 1e6 }).positions, [a, c], 0);
  }
});

Deno.test("each time point gets its own path", () => {
  const result = path([
    { pos: [0, 0, 0, 3, 2, 4], type: 7 },
    [5, 0, 0, 0, 1, 0],
    [2, 0, 0, 0, 2, 0],
    [6, 0, 0, 0, 1, 0],
    [9, 0, 0, 0, 8, 0],
  ]);
  assertClose(result.getMarkers().map(({ pos, type }) => [pos[0], ...pos.slice(3), type]), [
    [5, 0, 1, 0, 0],
    [6, 0, 1, 0, 0],
    [0, 3, 2, 4, 7],
    [1, 3, 2, 4, 7],
    [2, 3, 2, 4, 7],
    [9, 0, 8, 0, 0],
  ]);
});

Deno.test("vectors are zero, follow the spline, or mix those of the two nearest markers", () => {
  const markers = randomPoints(3, 30).map((pos) => ({ pos, vec: scale(pos, 2) }));
  assert(path(markers).columns.vectors.every((v) => v === 0));
  for (const inUseApproximation of [false, true]) {
    // The spline is linear in its values. TRUE is the old name of Spline.
    const { positions, vectors } =
      path(markers, { inShouldInterpolateVectors: "TRUE", inUseApproximation }).columns;
    assertClose(vectors, positions.map((v) => 2 * v));
  }
  for (
    const { pos, vec } of path(markers, {
      inVectorInterpolationMode: "Linear",
      inInterpolationFactor: 5,
    })
  ) {
    const [a, b] = markers.map((m) => ({ ...m, gap: distance(m.pos, pos) })).sort((p, q) =>
      p.gap - q.gap
    );
    assertClose(vec, scale(add(scale(a.vec, b.gap), scale(b.vec, a.gap)), 1 / (a.gap + b.gap)));
  }
});

Deno.test("InterpolateXMarkerList names what is wrong with its input", () => {
  const inMarkerList = list(onXAxis(0, 100));
  assertFails(TYPE, { inMarkerList: list([]) }, "object", /empty/);
  assertFails(TYPE, { inMarkerList, inInterpolationFactor: 0 }, "parameter", /must be positive/);
  assertFails(
    TYPE,
    { inMarkerList, inInterpolationFactor: 1e-9 },
    "parameter",
    /limit is 50000000/,
  );
  assertFails(TYPE, { inMarkerList: list(onXAxis(-1e308, 1e308)) }, "object", /too long/);
});
