/** Surfaces that one lesson makes step by step, ready for the others. @module */
import { loadImage, runModule, WEM } from "fieldbook";
import { bunny, headMRI } from "./data.ts";

/** The skin of the head MRI, as lesson 1 extracts it. */
export async function headSkin(): Promise<WEM> {
  const { outWEM: inWEM } = runModule("WEMIsoSurface", {
    input0: loadImage(await headMRI()),
    isoMinValue: 110,
    useVoxelSampling: false,
    cellExtend: [3, 3, 0.4],
  });
  return runModule("WEMSmooth", { inWEM, smoothingFactor: 0.6, smoothingPassesLaplace: 30 }).outWEM;
}

/** The Stanford bunny, turned upright as in lesson 3, centred, and scaled to about 100 mm. */
export async function uprightBunny(): Promise<WEM> {
  return runModule("WEMModify", {
    inWEM: WEM.from(await bunny()),
    center: true,
    scale: [10, 10, 10],
    rotation: [1, 0, 0, Math.PI / 2],
  }).outWEM;
}
