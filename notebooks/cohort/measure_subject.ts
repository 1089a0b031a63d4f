/** The analysis of one subject: the size and shape of a closed surface. */
import { ctx, getArgument, setResult, show } from "fieldbook";

const surface = ctx.addModule("WEMLoad", "Surface", { filename: getArgument("file") });
const info = ctx.addModule("WEMInfo", "Info", { inWEM: surface });

const area = info.field("globalSurfaceArea").value;
const volume = info.field("globalSurfaceVolume").value;

setResult("area_mm2", area);
setResult("volume_mm3", volume);
// The area of the sphere with this volume, over the surface's own: 1 for a sphere.
setResult("sphericity", Math.cbrt(36 * Math.PI * volume ** 2) / area);

await show(surface.field("outWEM"));
