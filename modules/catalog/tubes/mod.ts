export { WEMCrossSections } from "./wem_cross_sections.ts";
