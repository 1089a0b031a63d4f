/** Finds the needle path that keeps furthest from deep fluid and from the motor cortex. */
import { loadImage, runModule, save, XMarkerList } from "fieldbook";

const [data, out] = Deno.args, scan = loadImage(`${data}/sample_image.nii.gz`);
const names = Deno.readTextFileSync(`${data}/Talairach.xml`).match(/(?<=<label>)[^<]*/g)!;
const atlas = loadImage(`${data}/Talairach_labels_1mm.nii.gz`, {
  labels: new Map(names.entries()),
});
const motor = runModule("SelectLabels", { input0: atlas, labels: "Precentral Gyrus" }).output0;
const grid = { input1: scan, interpolation: "NearestNeighbor" } as const;
const input2 = runModule("Reformat", { input0: motor, ...grid }).output0;
const air = runModule("Arithmetic", { input0: scan, expression: "a == 0" }).output0;
const input1 = runModule("DistanceMap", { input0: air }).output0;
const expression = "(a <= 145 and b > 12) or c";
const avoid = runModule("Arithmetic", { input0: scan, input1, input2, expression }).output0;
const input0 = runModule("DistanceMap", { input0: avoid }).output0, target = [15, 16, 2];

const inWEM = runModule("WEMIsoSurface", { input0: scan, isoMinValue: 60.5 }).outWEM;
const inEntries = runModule("WEMClip", { inWEM, plane: [1, 0, 1, 40] }).outWEM;
const paths = runModule("StraightPaths", { input0, inEntries, target }).outTable;
const best = paths.filter((row) => row.length <= 80).sortBy("min", { descending: true }).head(5);
save(best, `${out}/table.csv`);

const inPath = XMarkerList.from([best.rows[0].entry, target]);
const map = [inEntries, { label: "Clearance (mm)", colorBy: paths.numbers("min") }];
const look = { layout: "four", at: target, width: 1000, height: 900 } as const;
save([scan, avoid, map, [inPath, { line: true }]], `${out}/figure.png`, look);
save(runModule("ImageProfile", { input0, inPath }).outCurves, `${out}/plot.png`);
