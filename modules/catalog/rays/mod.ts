export { WEMRayIntersect } from "./wem_ray_intersect.ts";
