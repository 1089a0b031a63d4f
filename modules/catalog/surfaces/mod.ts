export { WEMCurvature } from "./wem_curvature.ts";
export { WEMDemergePatches } from "./wem_demerge_patches.ts";
export { WEMGeodesic } from "./wem_geodesic.ts";
export { WEMRemesh } from "./wem_remesh.ts";
export { WEMSubdivide } from "./wem_subdivide.ts";
export { WEMThickness } from "./wem_thickness.ts";
