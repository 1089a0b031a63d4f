export { Centerline } from "./centerline.ts";
export { DtfSkeletonization } from "./dtf_skeletonization.ts";
export { WEMCrossSections } from "./wem_cross_sections.ts";
