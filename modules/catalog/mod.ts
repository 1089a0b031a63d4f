// Each folder lists its modules, exported under their MeVisLab type names.
export * from "./coordinates/mod.ts";
export * from "./image/mod.ts";
export * from "./image_files/mod.ts";
export * from "./marker_files/mod.ts";
export * from "./markers/mod.ts";
export * from "./mesh/mod.ts";
export * from "./mesh_files/mod.ts";
export * from "./rays/mod.ts";
export * from "./scene/mod.ts";
