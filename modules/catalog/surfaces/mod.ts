export { WEMBulgeEditor } from "./wem_bulge_editor.ts";
export { WEMCurvature } from "./wem_curvature.ts";
export { WEMDemergePatches } from "./wem_demerge_patches.ts";
export { WEMGenerateStatistics } from "./wem_generate_statistics.ts";
export { WEMGeodesic } from "./wem_geodesic.ts";
export { WEMRemesh } from "./wem_remesh.ts";
export { WEMSubdivide } from "./wem_subdivide.ts";
export { WEMThickness } from "./wem_thickness.ts";
