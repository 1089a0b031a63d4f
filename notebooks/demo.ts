/** The analysis of the first lesson as a script: how far is it around a head? */
import { ctx, MLAB, saveReport, show, XMarkerList } from "fieldbook";
import { headMRI } from "./data.ts";

const REPORT = "out/demo.html";

console.log("Loading the head MRI and extracting its skin…");
ctx.addModule("ImageLoad", "MRI").field("filename").value = await headMRI();

const iso = ctx.addModule("WEMIsoSurface", "Iso");
iso.field("isoMinValue").value = 110;
iso.field("useVoxelSampling").value = false;
iso.field("cellExtend").value = [3, 3, 0.4];
ctx.connectField("Iso.input0", "MRI.output0");

const smooth = ctx.addModule("WEMSmooth", "Skin");
smooth.field("smoothingFactor").value = 0.6;
smooth.field("smoothingPassesLaplace").value = 30;
ctx.connectField("Skin.inWEM", "Iso.outWEM");

const skin = ctx.field("Skin.outWEM").object();
const bvh = MLAB.createMLBaseObject("WEMBoundingVolumeHierarchy", [skin]);

/** Where `count` rays, aimed from all around at the middle of the head, meet the skin. */
function fan(count: number): XMarkerList {
  return XMarkerList.from(Array.from({ length: count + 1 }, (_, i) => {
    const angle = 2 * Math.PI * i / count;
    const [x, y, z] = [Math.sin(angle), Math.cos(angle), -0.2 * Math.cos(angle)];
    const hit = bvh.rayIntersectClosest([200 * x, 12 + 200 * y, 22 + 200 * z], [-x, -y, -z]);
    if (!hit) throw new Error(`Ray ${i} misses the head`);
    return hit.position;
  }));
}

const [sparse, dense] = [fan(12), fan(3600)];

const path = ctx.addModule("InterpolateXMarkerList", "Path");
path.field("onInputChangeBehavior").value = "Update";
path.field("inMarkerList").setObject(sparse);

const distance = ctx.addModule("XMarkerListDistance", "Distance");
distance.field("onInputChangeBehavior").value = "Update";
distance.field("inAllowDifferentListSizes").value = true;
distance.field("inSelectClosestMarker").value = true;
distance.field("inMarkerList1").setObject(dense);
ctx.connectField("Distance.inMarkerList0", "Path.outMarkerList");

function lengthOf(list: XMarkerList): number {
  const markers = list.getMarkers();
  return markers.slice(1).reduce((sum, { x, y, z }, i) => {
    return sum + Math.hypot(x - markers[i].x, y - markers[i].y, z - markers[i].z);
  }, 0);
}

const mm = (value: number): string => `${value.toFixed(2).padStart(6)} mm`;
const figures = [
  `The skin has ${skin.getNumFaces()} faces`,
  `Around the head, by 3600 rays      ${mm(lengthOf(dense))}`,
  `Around the head, by 12 and a path  ${mm(lengthOf(ctx.field("Path.outMarkerList").object()))}`,
  `Path to skin, mean                 ${mm(distance.field("outEuclideanDistanceField").value)}`,
  `Path to skin, largest              ${mm(distance.field("outEuclideanDistanceMaxField").value)}`,
].join("\n");
console.log(figures);

const curves = ctx.field("Distance.outDistanceCurves").object();
await show(figures);
await show(
  [skin, { label: "Skin", color: "#e9c4a9" }],
  [sparse, { label: "12 hits", color: "#d1335b", size: 3.6 }],
  [path, { label: "Distance (mm)", colorBy: curves.getCurveData(1).y, size: 1.7 }],
);
await show(curves, { title: "From the path to the skin" });
await show(ctx.field("MRI.output0"), ctx);
await saveReport(REPORT, { title: "How far is it around a head?" });
console.log(`Wrote ${REPORT}`);
