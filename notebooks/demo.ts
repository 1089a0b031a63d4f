/** The first lesson as a script. */
import { loadImage, MLAB, runModule, saveReport, show, XMarkerList } from "fieldbook";
import { headMRI } from "./data.ts";

const { outWEM: inWEM } = runModule("WEMIsoSurface", {
  input0: loadImage(await headMRI()),
  isoMinValue: 110,
  useVoxelSampling: false,
  cellExtend: [3, 3, 0.4],
});
const smoothing = { smoothingFactor: 0.6, smoothingPassesLaplace: 30 };
const skin = runModule("WEMSmooth", { inWEM, ...smoothing }).outWEM;
const bvh = MLAB.createMLBaseObject("WEMBoundingVolumeHierarchy", [skin]);

/** Where `count` rays from all around meet the skin. */
function fan(count: number): XMarkerList {
  return XMarkerList.from(Array.from({ length: count + 1 }, (_, i) => {
    const angle = 2 * Math.PI * i / count;
    const [x, y, z] = [Math.sin(angle), Math.cos(angle), -0.2 * Math.cos(angle)];
    return bvh.rayIntersectClosest([200 * x, 12 + 200 * y, 22 + 200 * z], [-x, -y, -z])!;
  }));
}

const [sparse, dense] = [fan(12), fan(3600)];
const path = runModule("InterpolateXMarkerList", { inMarkerList: sparse }).outMarkerList;
const gaps = runModule("XMarkerListDistance", {
  inMarkerList0: path,
  inMarkerList1: dense,
  inAllowDifferentListSizes: true,
  inSelectClosestMarker: true,
});

const figures = `Around the head, by 3600 rays: ${dense.getLength().toFixed(2)} mm
Around the head, by 12 and a path: ${path.getLength().toFixed(2)} mm
Path to skin, largest: ${gaps.outEuclideanDistanceMaxField.toFixed(2)} mm`;
await show(
  figures,
  [skin, { label: "Skin", color: "#e9c4a9" }],
  [sparse, { label: "12 hits", color: "#d1335b", size: 3.6 }],
  [path, { label: "Distance (mm)", colorBy: gaps.outDistanceCurves.getCurveData(1).y, size: 1.7 }],
);
await show(gaps.outDistanceCurves, { title: "From the path to the skin" });
await saveReport("out/demo.html", { title: "How far is it around a head?" });
console.log(`${figures}\nWrote out/demo.html`);
