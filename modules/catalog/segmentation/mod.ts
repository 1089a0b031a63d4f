export { CleanMask } from "./clean_mask.ts";
export { ComputeConnectedComponents } from "./compute_connected_components.ts";
export { ConnectedComponentsToImage } from "./connected_components_to_image.ts";
export { DistanceMap } from "./distance_map.ts";
export { FilterConnectedComponents } from "./filter_connected_components.ts";
export { IsoSurface } from "./iso_surface.ts";
export { OtsuThreshold } from "./otsu_threshold.ts";
export { RegionGrowing } from "./region_growing.ts";
