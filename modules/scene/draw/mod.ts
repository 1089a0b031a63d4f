/** What nodes and actions use through `drawing()`. @module */
export * from "../color/named_maps.ts";
export * from "../flatten.ts";
export * from "../pick/surfaces.ts";
export * from "./extent.ts";
export * from "./findings.ts";
export * from "./markers.ts";
export * from "./surface.ts";
export * from "./vectors.ts";
export * from "./vertex_layouts.ts";
export * from "./wem.ts";
