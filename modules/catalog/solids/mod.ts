export { SoWEMConvertInventor } from "./so_wem_convert_inventor.ts";
export { WEMBoolean } from "./wem_boolean.ts";
export { WEMConvexHull } from "./wem_convex_hull.ts";
export { WEMLevelSetBoolean } from "./wem_level_set_boolean.ts";
