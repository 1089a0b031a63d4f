export { CalculateVolume } from "./calculate_volume.ts";
export { Histogram } from "./histogram.ts";
export { ImageProfile } from "./image_profile.ts";
export { ImageStatistics } from "./image_statistics.ts";
export { StraightPaths } from "./straight_paths.ts";
