/** Surfaces that one lesson makes step by step, ready for the others. @module */
import { createContext, loadImage, WEM } from "fieldbook";
import { bunny, headMRI } from "./data.ts";

/** The skin of the head MRI, as lesson 1 extracts it. */
export async function headSkin(): Promise<WEM> {
  const network = createContext();
  const iso = network.addModule("WEMIsoSurface");
  iso.field("input0").setObject(loadImage(await headMRI()));
  iso.field("isoMinValue").value = 110;
  iso.field("useVoxelSampling").value = false;
  iso.field("cellExtend").value = [3, 3, 0.4];
  const smooth = network.addModule("WEMSmooth");
  smooth.field("smoothingFactor").value = 0.6;
  smooth.field("smoothingPassesLaplace").value = 30;
  smooth.field("inWEM").connectFrom(iso.field("outWEM"));
  return smooth.field("outWEM").object()!;
}

/** The Stanford bunny, turned upright as in lesson 3, centred, and scaled to about 100 mm. */
export async function uprightBunny(): Promise<WEM> {
  const modify = createContext().addModule("WEMModify");
  modify.field("inWEM").setObject(WEM.from(await bunny()));
  modify.field("center").value = true;
  modify.field("scale").value = [10, 10, 10];
  modify.field("rotation").value = [1, 0, 0, Math.PI / 2];
  return modify.field("outWEM").object()!;
}
