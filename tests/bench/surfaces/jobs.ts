import assert from "node:assert/strict";
import { runModule, WEM } from "fieldbook";
import type { Triangles } from "../../../modules/geometry/wem/topology/closure.ts";
import { add, dot, normalize, scale, vectorAt } from "../../../modules/math/vector.ts";
import { pythonPeer } from "../python_peers.ts";
import { type Jobs, race, type Row, timed } from "../race.ts";

/** A bumpy torus of 2 × `around` × `across` triangles. */
function bumpyTorus(around: number, across: number): Triangles {
  const positions = new Float64Array(3 * around * across),
    indices = new Uint32Array(6 * around * across);
  const at = (i: number, j: number) => i % around * across + j % across;
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const u = 2 * Math.PI * i / around, v = 2 * Math.PI * j / across;
      const tube = 30 + 3 * Math.sin(9 * u) * Math.cos(7 * v), reach = 70 + tube * Math.cos(v);
      positions.set([reach * Math.cos(u), reach * Math.sin(u), tube * Math.sin(v)], 3 * at(i, j));
      indices.set([
        at(i, j),
        at(i + 1, j),
        at(i + 1, j + 1),
        at(i, j),
        at(i + 1, j + 1),
        at(i, j + 1),
      ], 6 * at(i, j));
    }
  }
  return { positions, indices };
}

/** A unit sphere of 20 × `steps`² nearly equilateral triangles. */
function sphere(steps: number): Triangles {
  const base = runModule("WEMInitialize", { initModel: "Icosahedron" }).outWEM.toTriangles();
  const numbers = new Map<string, number>(), positions: number[] = [], indices: number[] = [];
  for (let at = 0; at < base.indices.length; at += 3) {
    const node = (i: number, j: number): number => {
      const weights = [steps - i - j, i, j].map((weight, k) => [base.indices[at + k], weight])
        .filter(([, weight]) => weight > 0).sort(([a], [b]) => a - b);
      return numbers.getOrInsertComputed(String(weights), () => {
        const parts = weights.map(([corner, weight]) =>
          scale(vectorAt(base.positions, corner), weight)
        );
        return positions.push(...normalize(parts.reduce(add))) / 3 - 1;
      });
    };
    for (let i = 0; i < steps; i++) {
      for (let j = 0; i + j < steps; j++) {
        const b = node(i + 1, j), c = node(i, j + 1);
        indices.push(node(i, j), b, c);
        if (i + j + 1 < steps) indices.push(b, node(i + 1, j + 1), c);
      }
    }
  }
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}

const distancesOn = ({ positions, indices }: Triangles) =>
  timed(() =>
    runModule("WEMGeodesic", {
      inWEM: WEM.from({ positions, faces: indices }),
      start: vectorAt(positions, 0),
    }).outWEM
      .getWEMPatchAt(0).getPrimitiveValueList("Geodesic distance")!.values
  );

async function againstHeat(steps: number, size: string): Promise<Row[]> {
  const mesh = sphere(steps), own = distancesOn(mesh), source = vectorAt(mesh.positions, 0);
  using python = await pythonPeer("heat", { ...mesh }, new URL("peers.py", import.meta.url));
  const settings = ["default", "tuned"], peers = settings.map(python.contender);
  const [ours, ...times] = await race([own, ...peers], 1);
  const errors = (distances: Float64Array): Float64Array =>
    distances.subarray(1).map((distance, i) => {
      const arc = Math.acos(Math.max(-1, dot(source, vectorAt(mesh.positions, i + 1))));
      return 100 * Math.abs(distance / arc - 1);
    });
  const meanError = (distances: Float64Array): number =>
    errors(distances).reduce((sum, error) => sum + error) / (distances.length - 1);
  assert(errors(own.answer()).every((error) => error < 1), "A distance of ours is off by 1%");
  return settings.flatMap((setting, i): Row[] => {
    const peer = `potpourri3d, ${setting}`;
    return [
      { job: `Sphere, ${size} triangles`, peer, ours, theirs: times[i], must: 1, aim: 3 },
      {
        job: `Mean error, ${size}`,
        peer,
        ours: meanError(own.answer()),
        theirs: meanError(peers[i].answer()),
        unit: "%",
      },
    ];
  });
}

export const JOBS: Jobs = {
  "geodesic, tenth": () => againstHeat(71, "0.1 M"),
  "geodesic, million": () => againstHeat(224, "1 M"),
  async "geodesic, tenfold"() {
    const [small, ours] = await race(
      [bumpyTorus(1000, 500), bumpyTorus(3162, 1581)].map(distancesOn),
      1,
    );
    return [{
      job: "Bumpy torus, 10 M triangles",
      peer: "ten times our 1 M",
      ours,
      theirs: 10 * small,
    }];
  },
};
