/**
 * MeVisLab-style geometry scripting for Deno and Jupyter.
 *
 * @module
 */
import { installDisplayHooks } from "./modules/display/hooks.ts";
import { installWrapperMethods } from "./modules/scripting/wrapper_methods.ts";

export { defineModule } from "./modules/network/definition.ts";
export { InvalidObjectError, InvalidParameterError } from "./modules/network/errors.ts";
export { field } from "./modules/network/field_spec.ts";
export { updates } from "./modules/network/updates.ts";
export { getArgument, setResult } from "./modules/scripting/analysis.ts";
export { createContext, ctx } from "./modules/scripting/context.ts";
export { MLAB } from "./modules/scripting/mlab.ts";
export { loadNetwork } from "./modules/scripting/saved/load_network.ts";
export { saveNetwork } from "./modules/scripting/saved/save_network.ts";

export { PointCloud } from "./modules/geometry/cloud/point_cloud.ts";
export { CurveData, CurveList } from "./modules/geometry/curves/curves.ts";
export { PagedImage } from "./modules/geometry/image/paged_image.ts";
export { XMarkerList } from "./modules/geometry/markers/marker_list.ts";
export { diagnoseWEM } from "./modules/geometry/wem/diagnosis/diagnose.ts";
export { WEMDiagnosis } from "./modules/geometry/wem/diagnosis/diagnosis.ts";
export { WEM } from "./modules/geometry/wem/wem.ts";
export { WEMBoundingVolumeHierarchy } from "./modules/spatial/bvh.ts";

export { loadPointCloud } from "./modules/formats/cloud/load_point_cloud.ts";
export { loadImage } from "./modules/formats/image/load_image.ts";
export { FormatError } from "./modules/formats/io/format_error.ts";
export { loadMarkers } from "./modules/formats/markers/load_markers.ts";
export { loadWEM } from "./modules/formats/mesh/load_wem.ts";
export { save } from "./modules/formats/save.ts";

export * from "./modules/scene/mod.ts";

export { panel } from "./modules/display/panel.ts";
export { saveReport } from "./modules/display/report.ts";
export { renderPNG, show } from "./modules/display/show.ts";

installWrapperMethods();
installDisplayHooks();
