// Entry point of the binary that this folder's jobs run.
export { convert } from "./conversions";
export { columnDistances, reaches, sliceDistances, spreadReaches } from "./distances";
export { bindInput, runFormula } from "./formula";
export { markInterval, replaceByInterval } from "./intervals";
export { extremes, weightedSums } from "./neighbours";
export { operate } from "./operators";
export { findRuns } from "./runs";
export { smoothColumns, smoothRows } from "./smoothing";
