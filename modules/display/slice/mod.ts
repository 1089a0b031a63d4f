export type { WireSlices } from "../../viewer/slice/wire_slices.ts";
export { encodeSlices } from "./encode_slices.ts";
export { slicePNG } from "./slice_png.ts";
