import assert from "node:assert/strict";
import { Matrix, PointCloud, runModule, Vector, XMarkerList } from "../../../mod.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { randomPoint, randomPose } from "./support.ts";

const fit = (shape: string, points) =>
  runModule(`Fit${shape}`, { inPoints: PointCloud.from(points) });
const arc = (random) =>
  Array.from({ length: 40 }, () => 1.5 * random()).map((
    a,
  ) => [20 * Math.cos(a), 20 * Math.sin(a), 0]);
const cap = (random) =>
  Array.from({ length: 60 }, () => Vector.scale(Vector.normalize([random(), random(), 1]), 20));

Deno.test("each fit recovers its shape from exact points, however far or small", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 30; round++) {
    const size = [1, 1e-5, 1e3][round % 3];
    const pose = Matrix.multiply(
      randomPose(random, undefined, (round % 2 ? 1e5 : 10) * size),
      Matrix.scaling(size),
    );
    const placed = (points) => Matrix.applyBatch(pose, points),
      center = Matrix.apply(pose, [0, 0, 0]);
    const up = Vector.normalize(Matrix.applyToDirection(pose, [0, 0, 1]));
    const [plane, circle] = ["Plane", "Circle"].map((shape) => fit(shape, placed(arc(random))));
    const sphere = fit("Sphere", placed(cap(random))),
      line = fit("Line", placed([[0, 0, 1], [0, 0, -5], [0, 0, 9]]));
    assertClose(
      [plane.normal, circle.normal].map((n) => Math.abs(Vector.dot(n, up))),
      [1, 1],
      1e-12,
    );
    assertClose(plane.plane[3], Vector.dot(plane.normal, center), 1e-6 * size);
    for (const round of [circle, sphere]) {
      assertClose([...round.center, round.radius], [...center, 20 * size], 1e-6 * size);
    }
    assertClose(line.direction, up, 1e-9);
    assertClose([...line.start, ...line.end], placed([[0, 0, -5], [0, 0, 9]]), 1e-8 * size);
    for (const { maxDistance } of [plane, circle, sphere, line]) assert(maxDistance < 1e-8 * size);
  }
});

Deno.test("noisy fits have the least true distances, as SciPy finds them", async () => {
  const random = seededRandom(2), pose = randomPose(random, 0.5, 0);
  const noisy = (points) =>
    points.map((p) => Vector.add(Matrix.apply(pose, p), randomPoint(random, 0.5)));
  const data = { arc: noisy(arc(random)), cap: noisy(cap(random)) };
  const theirs = await runPython(
    `
    import numpy as np
    from scipy.optimize import least_squares
    arc, cap = np.array(data["arc"]), np.array(data["cap"])
    def to_circle(x):
        normal = np.array([x[4], x[5], 1]) / np.linalg.norm([x[4], x[5], 1])
        offsets = arc - x[:3]
        return np.r_[offsets @ normal, np.linalg.norm(np.cross(offsets, normal), axis=1) - x[3]]
    def best(residuals, start):
        return least_squares(residuals, start, xtol=1e-15, ftol=1e-15, gtol=1e-15)
    circle = best(to_circle, [0, 0, 0, 20, 0, 0])
    sphere = best(lambda x: np.linalg.norm(cap - x[:3], axis=1) - x[3], [0, 0, 0, 20])
    spreads = np.linalg.svd(arc - arc.mean(0))[1] / np.sqrt(len(arc))
    result = {
        "circle": [*circle.x[:4], np.sqrt(2 * circle.cost / len(arc))],
        "sphere": [*sphere.x, *sphere.fun],
        "flat": [spreads[2], np.hypot(*spreads[1:])],
    }`,
    data,
  );
  const circle = fit("Circle", data.arc), sphere = fit("Sphere", data.cap);
  assertClose([...circle.center, circle.radius, circle.rms], theirs.circle, 1e-5);
  assertClose(
    [...sphere.center, sphere.radius, ...sphere.outTable.column("distance")],
    theirs.sphere,
    1e-5,
  );
  assertClose([fit("Plane", data.arc).rms, fit("Line", data.arc).rms], theirs.flat, 1e-10);
});

Deno.test("a fit refuses points that do not settle its shape", () => {
  const line = [[0, 0, 0], [1, 2, 3], [2, 4, 6], [3, 6, 9]];
  assert.throws(() => fit("Line", []), /inPoints is empty/);
  assert.throws(() => fit("Line", [[0.1, 2, 3], [0.1, 2, 3]]), /at one place/);
  assert.throws(() => fit("Plane", line.slice(0, 2)), /at least 3 points, got 2/);
  for (const shape of ["Plane", "Circle"]) assert.throws(() => fit(shape, line), /on one line/);
  assert.throws(() => fit("Sphere", arc(seededRandom(3))), /in one plane/);
});

Deno.test("a fit takes markers and the nodes of a mesh", () => {
  const { outWEM } = runModule("WEMInitialize", {
    initModel: "Icosphere",
    initialDeformation: [7, 7, 7],
  });
  for (const inPoints of [outWEM, XMarkerList.from(outWEM)]) {
    assertClose(runModule("FitSphere", { inPoints }).radius, 7, 1e-9);
  }
});
