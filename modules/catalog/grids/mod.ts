export { BoundingBox } from "./bounding_box.ts";
export { MPR } from "./mpr.ts";
export { MPRPath } from "./mpr_path.ts";
export { OrthoReformat3 } from "./ortho_reformat_3.ts";
export { Reformat } from "./reformat.ts";
export { Resample3D } from "./resample_3d.ts";
export { SubImage } from "./sub_image.ts";
export { TransformWorldMatrix } from "./transform_world_matrix.ts";
