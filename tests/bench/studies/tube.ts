/** Finds the narrowest place of a lateral ventricle, and straightens the scan along it. */
import { loadImage, runModule, save, XMarkerList } from "fieldbook";

const [data, out] = Deno.args, scan = loadImage(`${data}/sample_image.nii.gz`);
const start = [9, -2, 20], end = [15, 27, 21], inMarkerList = XMarkerList.from([start]);
const dark = { enableAutoThresholdInterval: false, upperThreshold: 120, posFillValue: 1 };
const input0 = runModule("RegionGrowing", { input0: scan, inMarkerList, ...dark }).output0;
const path = runModule("Centerline", { input0, start, end }).outPath;
const inWEM = runModule("LabelSurfaces", { input0 }).outWEM;
const { outTable, outCSOList, outCurves } = runModule("WEMCrossSections", { inWEM, inPath: path });
save(outTable.sortBy("area"), `${out}/table.csv`);

const straight = runModule("MPRPath", { input0: scan, inputMarkerList: path, fieldOfView: 30 });
const scene = [[inWEM, { opacity: 0.4 }], [path, { line: true }], outCSOList];
save([scene, straight.output2], `${out}/figure.png`, { sideBySide: true, width: 1000 });
save(outCurves, `${out}/plot.png`);
