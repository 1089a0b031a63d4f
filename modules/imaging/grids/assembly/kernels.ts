export { filterSlice } from "./filter";
export { sampleRows } from "./sample";
