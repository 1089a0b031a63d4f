import { runModule, WEM, XMarkerList } from "../../../mod.ts";
import { vectorsFrom } from "../../../modules/math/vector.ts";
import { onTorus, swept } from "../../catalog/contours/support.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Contender, type Jobs, race, type Row, timed } from "../race.ts";

const CUTS = 500, BEND = 3;

async function crossSections(
  job: string,
  rings: number,
  peers: string[],
  rounds: number,
): Promise<Row[]> {
  const radius = (share: number) => 6 - 3 * Math.exp(-(((share - 0.6) / 0.08) ** 2));
  const tube = swept(
    rings,
    rings / 2,
    (share, angle) => onTorus(60, radius(share), BEND * share, angle),
  );
  const turnAt = (i: number) => BEND * (i + 0.37) / CUTS;
  const origins = vectorsFrom(CUTS, (i) => onTorus(60, 0, turnAt(i), 0));
  const normals = vectorsFrom(CUTS, (i) => [-Math.sin(turnAt(i)), Math.cos(turnAt(i)), 0]);
  using vtk = await pythonPeer(
    "cross_sections",
    { ...tube, origins, normals },
    new URL("peers.py", import.meta.url),
  );

  let inWEM: WEM;
  const inPath = XMarkerList.from(origins);
  const cutting = timed(() =>
    runModule("WEMCrossSections", { inWEM, inPath }).outTable.numbers("area")
  );
  const ours: Contender<Float64Array> = {
    ...cutting,
    // A new mesh for each run, so that nothing is cached.
    run() {
      inWEM = WEM.from(tube);
      return cutting.run();
    },
  };
  const theirs = peers.map(vtk.contender), [own, ...times] = await race([ours, ...theirs], rounds);
  return peers.map((peer, i) => {
    assertAgree(ours.answer(), theirs[i].answer(), { tolerance: 1e-6 });
    return { job, peer, ours: own, theirs: times[i], must: 10, aim: 100 };
  });
}

export const JOBS: Jobs = {
  "cross-sections-small": () =>
    crossSections("500 cross-sections, 1M triangles", 1000, ["vtkCutter", "vtkPlaneCutter"], 2),
  "cross-sections-large": () =>
    crossSections("500 cross-sections, 10M triangles", 3162, ["vtkPlaneCutter"], 1),
};
