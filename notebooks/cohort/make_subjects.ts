/** Writes a few ellipsoids into subjects/, to try the workflow on. */
import { ctx, save } from "fieldbook";

const organ = ctx.addModule("WEMInitialize");
organ.field("initModel").value = "Icosphere";
for (const number of [1, 2, 3, 4]) {
  organ.field("initialDeformation").value = [20, 20, 10 + 10 * number];
  save(organ.field("outWEM").object(), `subjects/s0${number}.stl`);
}
