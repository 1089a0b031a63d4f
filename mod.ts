/**
 * MeVisLab-style geometry scripting for Deno and Jupyter.
 *
 * @module
 */
export { defineModule } from "./modules/network/definition.ts";
export { InvalidObjectError, InvalidParameterError } from "./modules/network/errors.ts";
export { field } from "./modules/network/field_spec.ts";
export { updates } from "./modules/network/updates.ts";
export { createContext, ctx } from "./modules/scripting/context.ts";

export { PointCloud } from "./modules/geometry/cloud/point_cloud.ts";
export { CurveData, CurveList } from "./modules/geometry/curves/curves.ts";
export { PagedImage } from "./modules/geometry/image/paged_image.ts";
export { XMarkerList } from "./modules/geometry/markers/marker_list.ts";
export { WEM } from "./modules/geometry/wem/wem.ts";
