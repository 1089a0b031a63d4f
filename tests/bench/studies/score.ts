/** Scores an atlas against a brain mask on another grid, and shows where they differ. */
import { loadImage, runModule, save } from "fieldbook";

const [data, out] = Deno.args, scan = loadImage(`${data}/sample_image.nii.gz`);
const bright = runModule("Threshold", { input0: scan, threshold: 60 }).output0;
const atlas = loadImage(`${data}/Talairach_labels_1mm.nii.gz`);
const grid = { input1: scan, interpolation: "NearestNeighbor" } as const;
const [input0, input1] = [bright, runModule("Reformat", { input0: atlas, ...grid }).output0]
  .map((input0) => runModule("CleanMask", { input0, keepLargest: 1, fillHoles: true }).output0);
save(runModule("CompareLabels", { input0, input1 }).outTable, `${out}/table.csv`);

const differ =
  runModule("Arithmetic", { input0, input1, expression: "a == b ? 0 : 1 + b" }).output0;
const depth = runModule("DistanceMap", { input0: input1, signed: true }).output0;
const inWEM = runModule("LabelSurfaces", { input0 }).outWEM;
const map = runModule("WEMImageData", { inWEM, input0: depth, interpolation: "Trilinear" }).outWEM;
const style = {
  label: "Outside (mm)",
  colorBy: "LUT",
  colorMap: "PuOr",
  range: [-15, 15],
} as const;
const look = { layout: "four", at: [4, 28, -8], view: "left", width: 1000, height: 900 } as const;
save(
  [scan, differ.withLabels({ 1: "Missed", 2: "Extra" }), [map, style]],
  `${out}/figure.png`,
  look,
);
