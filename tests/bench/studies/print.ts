/** Segments a brain, checks its surface on the slices, and exports it for printing. */
import { loadImage, runModule, save } from "fieldbook";

const [data, out] = Deno.args, scan = loadImage(`${data}/sample_image.nii.gz`);
const bright = runModule("Threshold", { input0: scan, threshold: 130 }).output0;
const steps = { openRadius: 1.5, keepLargest: 1, fillHoles: true };
const mask = runModule("CleanMask", { input0: bright, ...steps }).output0;
const inWEM = runModule("LabelSurfaces", { input0: mask }).outWEM;
const fewer = { targetReduction: 75, vertexPlacementMode: "Optimal" } as const;
const model = runModule("WEMReducePolygons", { inWEM, ...fewer }).outWEM;
save(model, `${out}/brain.stl`);

const voxels = runModule("CalculateVolume", { input0: mask }).totalVolume;
save([{ voxels, mesh: model.getVolume() / 1000, faces: model.getNumFaces() }], `${out}/table.csv`);
const look = { layout: "four", at: [20, 15, 10], width: 1000, height: 900 } as const;
save([scan, [model, { label: "Brain" }]], `${out}/figure.png`, look);
