export { CloseGap } from "./close_gap.ts";
export { Convolution } from "./convolution.ts";
export { GaussSmoothing } from "./gauss_smoothing.ts";
export { Morphology } from "./morphology.ts";
