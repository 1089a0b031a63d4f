export { VoxelizeWEM } from "./voxelize_wem.ts";
export { WEMImageData } from "./wem_image_data.ts";
