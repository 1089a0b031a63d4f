// Entry point of the binary that blocks.ts runs.
export { columnDistances, reaches, sliceDistances, spreadReaches } from "./distances";
export { markInterval, replaceByInterval } from "./intervals";
