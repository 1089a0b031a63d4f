export { CompareLabels } from "./compare_labels.ts";
export { LabelStatistics } from "./label_statistics.ts";
export { LabelSurfaces } from "./label_surfaces.ts";
export { SelectLabels } from "./select_labels.ts";
export { VoxelizeWEM } from "./voxelize_wem.ts";
export { WEMImageData } from "./wem_image_data.ts";
