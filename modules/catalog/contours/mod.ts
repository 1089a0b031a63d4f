export { CSOInfo } from "./cso_info.ts";
export { CSOIsoGenerator } from "./cso_iso_generator.ts";
export { CSOListContainer } from "./cso_list_container.ts";
export { CSOManager } from "./cso_manager.ts";
export { VoxelizeCSO } from "./voxelize_cso.ts";
export { WEMClip } from "./wem_clip.ts";
export { WEMClipPlaneToCSO } from "./wem_clip_plane_to_cso.ts";
