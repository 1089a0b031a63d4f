/** Aligns two brains by landmarks and then by surface, maps the gap, and finds shape modes. */
import { loadImage, loadMarkers, procrustes, runModule, save, type WEM } from "fieldbook";
import { WEMBoundingVolumeHierarchy as BVH } from "fieldbook";

const [data, out, marks] = Deno.args;
const [first, second] = Object.entries({ sample_image: 60, dti_FA: 0 }).map(([name, threshold]) => {
  const bright = runModule("Threshold", { input0: loadImage(`${data}/${name}.nii.gz`), threshold });
  const mask = runModule("CleanMask", { input0: bright.output0, keepLargest: 1, fillHoles: true });
  return runModule("LabelSurfaces", { input0: mask.output0, smoothing: 3 }).outWEM;
});
const [inFixed, inMoving] = ["first", "second"].map((n) => loadMarkers(`${marks}/${n}_brain.csv`));
const mode = "Similarity" as const, rough = runModule("AlignMarkers", { inMoving, inFixed, mode });
const start = {
  mode,
  startMatrix: rough.matrix,
  searchPoses: false,
  minOverlap: 1,
  numSamples: 2000,
};
const moved = runModule("AlignSurfaces", { inMoving: second, inFixed: first, ...start }).outWEM;
const gap = runModule("WEMSurfaceDistance", {
  inWEM: moved,
  inWEM2: first,
  distanceMode: "NodeToSurface",
  shouldComputeSignedDistances: true,
  negativeWhere: "InsideSecond",
});

const mirrored = (inWEM: WEM) => runModule("WEMModify", { inWEM, scale: [-1, 1, 1] }).outWEM;
const half = runModule("WEMClip", { inWEM: moved, plane: [1, 0, 0, 5] }).outWEM;
const halves = [first, mirrored(first), moved, mirrored(moved)];
const { modes } = procrustes(halves.map((wem) => new BVH(wem).closestPointBatch(half).position));
const [mode1, mode2] = modes.map(({ share }) => share);
const gaps = { meanGap: gap.meanDistance, rmsGap: gap.rmsDistance };
save([{ landmarks: rough.rms, ...gaps, mode1, mode2 }], `${out}/table.csv`);
const style = { label: "Gap (mm)", colorBy: "LUT", colorMap: "PuOr", range: [-10, 10] } as const;
save(gap.outWEM, `${out}/figure.png`, { ...style, view: "left", width: 1000, height: 750 });
