/** What must hold for any mesh, however broken, small or far off. */
import assert from "node:assert/strict";
import { diagnoseWEM, Matrix, runModule, Vector, WEM } from "../../../mod.ts";
import {
  cubeAt,
  insideOut,
  joined,
  type Solid,
  soupOf,
  without,
} from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";
import { imageOf, moduleWith } from "./support.ts";

/** Cubes on a small grid, so that they nest, touch and overlap; some of them damaged. */
function awkwardSolid(random: () => number): Solid {
  const below = (count: number) => Math.floor(count * random());
  const damages: ((solid: Solid) => Solid)[] = [
    (solid) => solid,
    insideOut,
    soupOf,
    (solid) => without(solid, below(6), below(6)),
    (solid) => ({ ...solid, faces: solid.faces.with(0, solid.faces[0].toReversed()) }),
    (solid) => ({ ...solid, faces: [...solid.faces, [0, 1, below(8)]] }),
  ];
  return joined(
    ...Array.from(
      { length: 1 + below(3) },
      () =>
        damages[Math.max(0, below(8) - 2)](cubeAt(1 + below(5), [below(3), below(3), below(3)])),
    ),
  );
}

const STEPS: [string, Record<string, unknown>][] = [
  ["WEMModify", {}],
  ["WEMModify", { closeBoundaries: true }],
  ["WEMPurge", {}],
  ["WEMSmooth", { preserveVolume: true }],
  ["WEMReducePolygons", {}],
];

Deno.test("a volume is a number or a warning, and does not depend on size or place", () => {
  for (let seed = 0; seed < 40; seed++) {
    const solid = awkwardSolid(seededRandom(seed));
    for (const [type, values] of STEPS) {
      const [plain, ...others] = [[1, 0], [2 ** -30, 0], [1, 2 ** 20]].map(([size, far]) => {
        const inWEM = WEM.from({
          ...solid,
          positions: solid.positions.flat().map((x) => size * x + far),
        });
        let wem = inWEM, volume = 0;
        captureLog(() => wem = moduleWith(type, { ...values, inWEM }).wem());
        assert(wem.toTriangles().positions.every(Number.isFinite), `${type}, seed ${seed}`);
        const log = captureLog(() => volume = runModule("WEMInfo", { inWEM: wem }).surfaceVolume);
        assert.equal(Number.isNaN(volume), /undefined/.test(log.join()));
        if (Number.isNaN(volume)) assert.throws(() => wem.getVolume(), /undefined/);
        else assertClose(wem.getVolume() / size ** 3, Math.abs(volume) / size ** 3, 1e-6);
        return Number.isNaN(volume) ? "none" : (volume / size ** 3 + 0.123456).toFixed(4);
      });
      // Collapses of equal cost may be taken in another order far from the origin.
      if (type !== "WEMReducePolygons") {
        assert.deepEqual(others, [plain, plain], `${type}, seed ${seed}`);
      }
    }
  }
});

Deno.test("the cavities of a sponge are sound, and come back after it is turned inside out", () => {
  for (let seed = 0; seed < 6; seed++) {
    const random = seededRandom(seed), turn = Matrix.rotation([1, 2, 3], seed);
    const input0 = imageOf([11, 11, 11], () => Number(random() < 0.45 + seed / 11), turn);
    const sponge = runModule("WEMIsoSurface", { input0, isoMinValue: 0.5 }).outWEM!;
    assert(diagnoseWEM(sponge).groups.every(({ kind }) => kind !== "faceInverted"));
    const inWEM = runModule("WEMModify", { inWEM: sponge, mirrorFaces: true }).outWEM!;
    const { outWEM, numFlippedFaces } = runModule("WEMPurge", { inWEM });
    assert.equal(numFlippedFaces, sponge.getNumFaces());
    assertClose([inWEM.getVolume(), outWEM!.getVolume()], [sponge.getVolume(), sponge.getVolume()]);
    assertClose(Vector.distance(inWEM.getCentroid(), sponge.getCentroid()), 0);
  }
});
