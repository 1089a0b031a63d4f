export { WEMInfo } from "./wem_info.ts";
export { WEMInitialize } from "./wem_initialize.ts";
export { WEMIsoSurface } from "./wem_iso_surface.ts";
