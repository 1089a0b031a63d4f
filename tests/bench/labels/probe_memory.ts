/** Prints the working bytes for each voxel of one case. Its large inputs lie in a folder. */
import { join } from "node:path";
import { type PagedImage, runModule, type WEM } from "fieldbook";
import { rotationMatrix } from "../../../modules/math/matrix.ts";
import { workingMemory } from "../images/peak_memory.ts";
import { LARGE_VOXELS, onLargeGrid } from "../images/volumes.ts";
import { torus } from "./torus.ts";

type Load = (name: "scan" | "mask" | "atlas") => PagedImage;
/** Loads the inputs, and returns the operation, which returns the bytes of its output. */
type Case = (load: Load) => () => number;

const bytesOf = ({ output0 }: { output0: PagedImage }) => output0.data.byteLength;
const meshBytes = (wem: WEM) => 24 * wem.getNumNodes() + 12 * wem.getNumFaces();

const reformat = (fillValue: number): Case => (load) => {
  const input0 = load("scan");
  const input1 = input0.with({ voxelToWorld: rotationMatrix([1, 2, 3, 0.3]) });
  return () => bytesOf(runModule("Reformat", { input0, input1, fillValue }));
};

const surfaces = (name: "mask" | "atlas"): Case => (load) => {
  const input0 = load(name);
  return () => meshBytes(runModule("LabelSurfaces", { input0 }).outWEM);
};

const statistics = (labels: (load: Load) => PagedImage): Case => (load) => {
  const input0 = labels(load), input1 = load("scan");
  return () => (runModule("LabelStatistics", { input0, input1 }), 0);
};

const voxelize = (values: object): Case => (load) => {
  const voxelToWorld = [[0.5, 0, 0, 0], [0, 0.5, 0, 0], [0, 0, 0.43, 0], [0, 0, 0, 1]];
  const input0 = load("mask").with({ voxelToWorld }), inWEM = torus(1e6);
  // Pages of the output that stay 0 take no room, so none of it is deducted.
  return () => (runModule("VoxelizeWEM", { input0, inWEM, ...values }), 0);
};

export const MEMORY_CASES: Record<string, Case> = {
  "Reformat": reformat(0),
  "Reformat, to float": reformat(0.5),
  "Resample3D": (load) => {
    const input0 = load("scan"), imageSize = [384, 384, 600];
    return () => bytesOf(runModule("Resample3D", { input0, imageSize }));
  },
  "LabelSurfaces, 100 labels": surfaces("atlas"),
  "LabelSurfaces, noisy mask": surfaces("mask"),
  "LabelStatistics, 100 labels": statistics((load) => load("atlas")),
  "LabelStatistics, one label everywhere": statistics((load) =>
    onLargeGrid((load("mask").data as Uint8Array).fill(1))
  ),
  "VoxelizeWEM, mask": voxelize({}),
  "VoxelizeWEM, signed distance": voxelize({ mode: "SignedDistance" }),
};

if (import.meta.main) {
  const [folder, name] = Deno.args;
  const work = MEMORY_CASES[name]((file) => {
    const { buffer } = Deno.readFileSync(join(folder, file));
    return onLargeGrid(file === "scan" ? new Int16Array(buffer) : new Uint8Array(buffer));
  });
  console.log(String(workingMemory(work) / LARGE_VOXELS));
}
