import { rotationMatrix } from "../../../modules/math/matrix.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { list, randomPoints, run } from "./support.ts";

const REFERENCE = `
import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import BSpline, make_interp_spline
from scipy.optimize import brentq
from scipy.spatial import KDTree
from scipy.spatial.transform import Rotation

points, others = np.array(data["points"]), np.array(data["others"])
gaps = lambda p: np.linalg.norm(np.diff(p, axis=0), axis=1)
chords = lambda p: np.r_[0, np.cumsum(gaps(p))]

def resampled(spline):
    t = np.linspace(spline.t[spline.k], spline.t[-spline.k - 1], 200001)
    arc = cumulative_trapezoid(np.linalg.norm(spline(t, 1), axis=1), t, initial=0)
    return spline(np.interp(np.linspace(0, arc[-1], round(arc[-1] / 2) + 1), arc, t))

def splines(p):
    k = min(3, len(p) - 1)
    knots = np.r_[[0] * k, np.linspace(0, 1, len(p) - k + 1), [1] * k]
    return [make_interp_spline(chords(p), p, bc_type="natural"), BSpline(knots, p, k)]

def fit(degree):
    grid = chords(points) / gaps(points).sum()
    at = lambda t: np.polynomial.polynomial.polyval(t, np.polyfit(grid, points, degree)[::-1]).T
    def walk(t, way):
        for _ in range(3):
            yield at(t)
            excess = lambda u: np.linalg.norm(at(u) - at(t)) - np.median(gaps(points))
            t = brentq(excess, t, t + 100 * way, xtol=1e-15)
    return [at(grid), np.r_[list(walk(-0.01, -1))[::-1], points, list(walk(1.01, 1))]]

def loops(p):
    ring, n = np.r_[p, p[:1]], len(p)
    periodic = lambda t: make_interp_spline(t, ring, bc_type="periodic")
    wound = BSpline(np.arange(-3, n + 4), p[np.arange(-1, n + 2) % n], 3)
    return [periodic(chords(ring)), periodic(np.r_[0, np.cumsum(gaps(ring) ** 0.5)]), wound]

along = others @ np.array([2, -1, 2]) / 3
turns = [Rotation.from_rotvec(r[3] * np.array(r[:3]) / np.linalg.norm(r[:3])) for r in data["turns"]]
result = {
    "paths": [[resampled(s) for s in splines(points[:n])] for n in data["counts"]],
    "loops": [[resampled(s) for s in loops(points[:n])] for n in (3, 9)],
    "fits": [fit(degree) for degree in range(1, 6)],
    "nearest": [KDTree(points).query(others, p=p)[0] for p in (1, 2, np.inf)],
    "statistics": [others.mean(0), [others.var(0).sum(), along.var()],
                   others[along == np.quantile(along, 0.3, method="nearest")][0]],
    "rotation": (turns[1] * turns[0].inv()).as_matrix(),
}`;

Deno.test("the marker modules agree with NumPy and SciPy", async (t) => {
  const [points, others] = [randomPoints(4, 9), randomPoints(5, 200)];
  const [counts, turns] = [[3, 4, 5, 9], [[1, 2, 3, 4], [-3, 1, 0.5, 2]]];
  const expected = await runPython(REFERENCE, { points, others, counts, turns });

  await t.step("both splines, cut into equal arcs", () => {
    counts.forEach((count, i) =>
      [false, true].forEach((inUseApproximation, kind) => {
        const read = run("InterpolateXMarkerList", {
          inMarkerList: list(points.slice(0, count)),
          inInterpolationFactor: 2,
          inUseApproximation,
        });
        assertClose(read("outMarkerList").positions, expected.paths[i][kind], 1e-6);
      })
    );
  });
  await t.step("the three kinds of loop", () => {
    [3, 9].forEach((count, i) =>
      [{}, { inParameterization: "Centripetal" }, { inUseApproximation: true }].forEach(
        (kind, k) => {
          const inMarkerList = list([...points.slice(0, count), ...points.slice(0, i)]);
          const values = { ...kind, inMarkerList, inInterpolationFactor: 2, inClosed: true };
          const { positions } = run("InterpolateXMarkerList", values)("outMarkerList");
          assertClose(positions, expected.loops[i][k], 1e-6);
        },
      )
    );
  });
  await t.step("least-squares polynomials", () => {
    for (let degree = 1; degree <= 5; degree++) {
      const read = run("ExtrapolateXMarkersPolynomial", {
        inMarkerList: list(points),
        inDegreeOfPolynomial: degree,
        inNumberOfMarkersToPrepend: 3,
        inNumberOfMarkersToAppend: 3,
      });
      assertClose(
        [read("outFittedPoints").positions, read("outMarkerList").positions],
        expected.fits[degree - 1],
        1e-8,
      );
    }
  });
  await t.step("nearest markers", () => {
    const read = run("XMarkerListDistance", {
      inMarkerList0: list(others),
      inMarkerList1: list(points),
      inAllowDifferentListSizes: true,
      inSelectClosestMarker: true,
    });
    assertClose([...read("outDistanceCurves")].map(({ y }) => y), expected.nearest, 1e-12);
  });
  await t.step("statistics", () => {
    const read = run("MarkerStatistics", {
      inMarkerList: list(others),
      direction: [2, -1, 2],
      dirQuantile: 0.3,
    });
    assertClose(
      ["centerOfGravity", "variance", "dirVariance", "dirQuantilePos"].map(read),
      expected.statistics,
      1e-11,
    );
  });
  await t.step("rotations", () => {
    const read = run("ComposeRotation", {
      rotation1: turns[0],
      invert1: true,
      rotation2: turns[1],
    });
    assertClose(
      rotationMatrix(read("result")).slice(0, 3).map((row) => row.slice(0, 3)),
      expected.rotation,
      1e-14,
    );
  });
});
