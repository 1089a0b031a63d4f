/** From an MRI and an atlas to the parts of a brain: a figure, a table and a report. */
import { loadImage, runModule, save, saveReport, show, type ShowOptions } from "fieldbook";
import { atlasNames, brain } from "./data.ts";

const PARTS = [
  { name: "Frontal Lobe", color: "#ee7b5c" },
  { name: "Parietal Lobe", color: "#f3c14f" },
  { name: "Temporal Lobe", color: "#58b88f" },
  { name: "Occipital Lobe", color: "#5b9be0" },
  { name: "Cerebellum", color: "#b086d8" },
  { name: "Thalamus", color: "#e8619f" },
];

const files = await brain();
const scan = loadImage(files.scan);
const bright = runModule("Threshold", { input0: scan, threshold: 135 }).output0;
const tissue = runModule("CleanMask", { input0: bright, openRadius: 1.5, keepLargest: 1 }).output0;

const regions = runModule("SelectLabels", {
  input0: loadImage(files.atlas, { labels: await atlasNames() }),
  labels: PARTS.map(({ name }) => name).join(),
  merge: "EachTerm",
}).output0.withLabels(new Map(PARTS.map((part, i) => [i + 1, part])));
const onScan =
  runModule("Reformat", { input0: regions, input1: scan, interpolation: "NearestNeighbor" })
    .output0;
const parts = runModule("Mask", { input0: onScan, input1: tissue }).output0;

const surfaces = runModule("LabelSurfaces", { input0: parts }).outWEM;
const volumes = runModule("LabelStatistics", { input0: parts }).outTable
  .withColumn("volume", (row) => row.volume / 1000, "ml").select("name", "volume");

const figure = [scan, parts, surfaces];
const look: ShowOptions = {
  layout: "four",
  at: [16, 24, 6],
  view: [1, -0.3, 0.35],
  range: [30, 300],
  background: "black",
};
save(figure, "out/demo.png", { ...look, width: 1100, height: 940 });
await show(figure, { ...look, width: 860, height: 740 });
await show(
  volumes,
  "The atlas draws its regions generously, and leaves out the top of the brain.",
  { digits: 3 },
);
await saveReport("out/demo.html", { title: "What an atlas finds in a brain" });

for (const { name, volume } of volumes) console.log(`${name}: ${volume.toFixed(0)} ml`);
console.log("Wrote out/demo.png and out/demo.html");
