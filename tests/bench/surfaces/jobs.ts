import { runModule, Vector, WEM } from "fieldbook";
import { vectorAt } from "../../../modules/math/vector.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Jobs, race, type Row, timed } from "../race.ts";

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

async function geodesics(
  size: string,
  around: number,
  across: number,
  rounds: number,
): Promise<Row[]> {
  const { positions, indices } = bumpyTorus(around, across), start = vectorAt(positions, 0);
  using python = await pythonPeer(
    "heat",
    { positions, indices, source: 0 },
    new URL("peers.py", import.meta.url),
  );
  const own = timed(() =>
    runModule("WEMGeodesic", { inWEM: WEM.from({ positions, faces: indices }), start }).outWEM
      .getWEMPatchAt(0).getPrimitiveValueList("Geodesic distance").values
  );
  const peer = python.contender("distances"), [ours, theirs] = await race([own, peer], rounds);
  assertAgree(own.answer(), peer.answer(), { tolerance: 0.03 * Vector.length(start) });
  return [{
    job: `Distance to all nodes, ${size} triangles`,
    peer: "potpourri3d",
    ours,
    theirs,
    must: 1,
    aim: 3,
  }];
}

export const JOBS: Jobs = {
  "geodesic, million": () => geodesics("1 M", 1000, 500, 2),
  "geodesic, tenfold": () => geodesics("10 M", 3200, 1563, 1),
};
