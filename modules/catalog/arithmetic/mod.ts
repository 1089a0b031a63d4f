export { Arithmetic } from "./arithmetic.ts";
export { Arithmetic1 } from "./arithmetic1.ts";
export { Arithmetic2 } from "./arithmetic2.ts";
export { ConstantImage } from "./constant_image.ts";
export { Mask } from "./mask.ts";
export { MinMaxScan } from "./min_max_scan.ts";
export { Scale } from "./scale.ts";
