import { runModule, WEM } from "fieldbook";
import { vectorAt } from "../../../modules/math/vector.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Jobs, race, timed } from "../race.ts";

/** A bumpy torus of 2 × `around` × `across` triangles. */
function bumpyTorus(around: number, across: number) {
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

const distancesOn = ({ positions, indices }: ReturnType<typeof bumpyTorus>) =>
  timed(() =>
    runModule("WEMGeodesic", {
      inWEM: WEM.from({ positions, faces: indices }),
      start: vectorAt(positions, 0),
    }).outWEM
      .getWEMPatchAt(0).getPrimitiveValueList("Geodesic distance").values
  );

export const JOBS: Jobs = {
  async "geodesic, million"() {
    const mesh = bumpyTorus(1000, 500), own = distancesOn(mesh);
    using python = await pythonPeer(
      "heat",
      { ...mesh, source: 0 },
      new URL("peers.py", import.meta.url),
    );
    const peer = python.contender("distances"), [ours, theirs] = await race([own, peer], 1);
    assertAgree(own.answer().map(Math.log1p), peer.answer().map(Math.log1p), {
      tolerance: 0.1,
      share: 0.1,
    });
    return [{
      job: "Distance to all nodes, 1 M triangles",
      peer: "potpourri3d",
      ours,
      theirs,
      must: 1,
      aim: 3,
    }];
  },
  async "geodesic, tenfold"() {
    const [small, ours] = await race(
      [bumpyTorus(1000, 500), bumpyTorus(3162, 1581)].map(distancesOn),
      1,
    );
    return [{
      job: "Distance to all nodes, 10 M triangles",
      peer: "ten times our 1 M",
      ours,
      theirs: 10 * small,
    }];
  },
};
