// Entry point of the binary that marches through volumes.
export { measureBlocks, useBlocks } from "./blocks";
export { useColors } from "./colors";
export { useSegments } from "./composite";
export { useLights } from "./lighting";
export { marchPixels, useCamera } from "./pixels";
export { useVoxels } from "./volume";
