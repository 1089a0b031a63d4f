// Entry point of the binary that answers queries, in memory that threads share.
export { nearestPoints } from "./kd_queries";
export { closestPoints, insidePoints, signedDistances } from "./point_queries";
export { castRays } from "./ray_batch";
export { beginAllHits, castRay, nextHits } from "./ray_queries";
export { scratch } from "./ray_stream";
