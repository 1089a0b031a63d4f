/** Writes a few ellipsoids into subjects/, to try the workflow on. */
import { runModule, save } from "fieldbook";

for (const number of [1, 2, 3, 4]) {
  const initialDeformation = [20, 20, 10 + 10 * number];
  const { outWEM } = runModule("WEMInitialize", { initModel: "Icosphere", initialDeformation });
  save(outWEM, `subjects/s0${number}.stl`);
}
