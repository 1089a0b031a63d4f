// Entry point of the binary that builds trees, in memory of its own.
export { allocatedEnd } from "./allocate";
export { buildHierarchy, prepareTriangles } from "./bvh_build";
export { buildPointTree, preparePoints } from "./kd_build";
