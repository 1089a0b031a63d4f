/**
 * MeVisLab-style geometry scripting for Deno and Jupyter.
 *
 * @module
 */
import "./modules/notebook/needs_deno_2.9_or_later.ts";
import { installDisplayHooks } from "./modules/notebook/hooks.ts";
import { watchFileReads } from "./modules/report/provenance/files.ts";
import { installWrapperMethods } from "./modules/scripting/wrapper_methods.ts";

// Networks
export { defineModule } from "./modules/network/definition.ts";
export { InvalidObjectError, InvalidParameterError } from "./modules/network/errors.ts";
export { field } from "./modules/network/field_spec.ts";
export { updates } from "./modules/network/updates.ts";
export { getArgument, setResult } from "./modules/scripting/analysis.ts";
export { createContext, ctx } from "./modules/scripting/context.ts";
export { findModules } from "./modules/scripting/find_modules.ts";
export { MLAB } from "./modules/scripting/mlab.ts";
export { runModule } from "./modules/scripting/run_module.ts";
export { loadNetwork } from "./modules/scripting/saved/load_network.ts";
export { saveNetwork } from "./modules/scripting/saved/save_network.ts";

// Geometry
export { PointCloud } from "./modules/geometry/cloud/point_cloud.ts";
export { CSOList } from "./modules/geometry/contours/cso_list.ts";
export { CurveData, CurveList } from "./modules/geometry/curves/curves.ts";
export { histogram } from "./modules/geometry/curves/histogram.ts";
export { PagedImage } from "./modules/geometry/image/paged_image.ts";
export { XMarkerList } from "./modules/geometry/markers/marker_list.ts";
export { Table } from "./modules/geometry/table/table.ts";
export { diagnoseWEM } from "./modules/geometry/wem/diagnosis/diagnose.ts";
export { WEMDiagnosis } from "./modules/geometry/wem/diagnosis/diagnosis.ts";
export { WEM } from "./modules/geometry/wem/wem.ts";
export { Matrix } from "./modules/math/matrix_calls.ts";
export { Vector } from "./modules/math/vector_calls.ts";
export { procrustes } from "./modules/analysis/alignment/procrustes.ts";
export { WEMBoundingVolumeHierarchy } from "./modules/spatial/bvh.ts";

// Files
export { loadPointCloud } from "./modules/formats/cloud/load_point_cloud.ts";
export { loadContours } from "./modules/formats/contours/load_contours.ts";
export { loadImage } from "./modules/formats/image/load_image.ts";
export { FormatError } from "./modules/formats/io/format_error.ts";
export { loadLabels } from "./modules/formats/labels/load_labels.ts";
export { loadMarkers } from "./modules/formats/markers/load_markers.ts";
export { loadWEM } from "./modules/formats/mesh/load_wem.ts";
export { loadTransform } from "./modules/formats/transforms/load_transform.ts";

// Scenes
export * from "./modules/scene/mod.ts";

// Display
export { panel } from "./modules/display/panel.ts";
export { save } from "./modules/display/save.ts";
export { saveReport } from "./modules/report/report.ts";
export { renderPNG, show } from "./modules/display/show.ts";

// The types that the names above mention. Scripts get such objects, and do not construct them.
export type { Box } from "./modules/math/box.ts";
export type { Rows } from "./modules/math/checks.ts";
export type { Matrix4, Vec4 } from "./modules/math/matrix.ts";
export type { MatrixCalls } from "./modules/math/matrix_calls.ts";
export type { PointLike, PointsLike } from "./modules/math/points.ts";
export type { Rotation } from "./modules/math/rotation.ts";
export type { Vec3, Vec3Like } from "./modules/math/vector.ts";
export type { VectorCalls } from "./modules/math/vector_calls.ts";

export type {
  AllFields,
  Arguments,
  CommonFields,
  ModuleDeclaration,
  ModuleDefinition,
  ModuleTexts,
  NoFields,
  Results,
} from "./modules/network/definition.ts";
export type { Field, FieldKind, FieldOf, ListenerHandle } from "./modules/network/field.ts";
export type { FieldContainer, FieldSections, SpecsOf } from "./modules/network/field_container.ts";
export type {
  Accepted,
  EnumOptions,
  FieldBuilders,
  FieldOptions,
  FieldSpec,
  FieldSpecs,
  NumberOptions,
  OutputSpecs,
  StatusSpec,
  Unchecked,
  VectorSpec,
} from "./modules/network/field_spec.ts";
export type { ObjectClass } from "./modules/network/field_types.ts";
export type { FieldValue } from "./modules/network/field_value.ts";
export type { Help } from "./modules/network/help.ts";
export type { Module } from "./modules/network/module.ts";
export type { Network } from "./modules/network/network.ts";
export type { Observable } from "./modules/network/observable.ts";
export type { ModuleStatus, StatusCode } from "./modules/network/status.ts";
export type { UpdateConvention, UpdateConventions, UpdateMode } from "./modules/network/updates.ts";
export type {
  GivenValue,
  ModuleResults,
  ModuleValues,
  NamesOfRole,
  Offering,
  OutputValue,
  SourceOf,
} from "./modules/network/value_types.ts";
export type {
  Catalog,
  Context,
  KnownType,
  ModuleOf,
  ModuleTypeName,
  SpecsOfType,
} from "./modules/scripting/context.ts";
export type { FoundModule } from "./modules/scripting/find_modules.ts";
export type { BaseObjects, MLABCalls } from "./modules/scripting/mlab.ts";
export type { LoadNetworkOptions } from "./modules/scripting/saved/load_network.ts";
export type { LoadProblem } from "./modules/scripting/saved/origin.ts";

export type { CloudInput } from "./modules/geometry/cloud/cloud_input.ts";
export type { PointType } from "./modules/geometry/cloud/point_cloud.ts";
export type { CSOGroupInput, CSOInput } from "./modules/geometry/contours/contour_input.ts";
export type { CSO } from "./modules/geometry/contours/cso.ts";
export type { CSOGroup } from "./modules/geometry/contours/cso_group.ts";
export type { CurveInput } from "./modules/geometry/curves/curves.ts";
export type {
  Histogram,
  HistogramBin,
  HistogramOptions,
} from "./modules/geometry/curves/histogram.ts";
export type {
  DimensionInfo,
  ImageInput,
  VoxelArray,
} from "./modules/geometry/image/paged_image.ts";
export type { Label, LabelInput, LabelsInput } from "./modules/geometry/image/labels.ts";
export type { SampleOptions } from "./modules/geometry/image/sample.ts";
export type { MarkerColumns } from "./modules/geometry/markers/columns.ts";
export type { MarkerInput, Vec6, XMarker } from "./modules/geometry/markers/marker.ts";
export type { Cell, StoredCell, StoredRow } from "./modules/geometry/table/cells.ts";
export type { ColumnStatistics } from "./modules/geometry/table/statistics.ts";
export type { TableOptions } from "./modules/geometry/table/table.ts";
export type {
  DiagnosisCounters,
  Finding,
  FindingFilter,
  FindingGroup,
} from "./modules/geometry/wem/diagnosis/diagnosis.ts";
export type {
  FindingCategory,
  FindingKind,
  FindingSubject,
  FindingType,
  Severity,
} from "./modules/geometry/wem/diagnosis/kinds.ts";
export type { EdgeTable } from "./modules/geometry/wem/edge_table.ts";
export type { IndexLists } from "./modules/geometry/wem/index_lists.ts";
export type { CentroidKind } from "./modules/geometry/wem/measure/solid.ts";
export type { WEMPatch } from "./modules/geometry/wem/patch.ts";
export type { PatchInput, PatchParts } from "./modules/geometry/wem/patch_input.ts";
export type { Triangulation } from "./modules/geometry/wem/triangulation.ts";
export type { PrimitiveKind, PrimitiveValueList } from "./modules/geometry/wem/value_list.ts";
export type { Residual } from "./modules/analysis/alignment/landmarks.ts";
export type {
  ProcrustesOptions,
  ProcrustesResult,
  ShapeMode,
} from "./modules/analysis/alignment/procrustes.ts";
export type {
  SkeletonEdge,
  SkeletonGraph,
  SkeletonNode,
  SkeletonPoint,
} from "./modules/analysis/tubes/skeleton_graph.ts";
export type { CameraOptions, Layout } from "./modules/scene/quick/style.ts";
export type { SliceHit } from "./modules/scene/view/view_event.ts";
export type { SelectedClusters } from "./modules/imaging/segmentation/clusters.ts";
export type {
  AllHitsOptions,
  ClosestPoints,
  SurfaceHit,
  SurfaceHits,
} from "./modules/spatial/bvh.ts";
export type {
  BatchOptions,
  RayBatchOptions,
  RayRange,
} from "./modules/spatial/triangle_hierarchy.ts";

export type { LoadContoursOptions } from "./modules/formats/contours/load_contours.ts";
export type { LoadImageOptions } from "./modules/formats/image/load_image.ts";
export type { FileLocation } from "./modules/formats/io/format_error.ts";
export type { FilePath } from "./modules/formats/io/paths.ts";
export type { Space } from "./modules/formats/io/space.ts";
export type { LoadMarkersOptions } from "./modules/formats/markers/load_markers.ts";
export type { MarkerFormat, SaveMarkersOptions } from "./modules/formats/markers/save_markers.ts";
export type { Markup } from "./modules/formats/markers/vtk_markers.ts";
export type { LoadGeometryOptions } from "./modules/formats/mesh/read_geometry.ts";
export type { Encoding, SaveGeometryOptions } from "./modules/formats/mesh/writing.ts";
export type { Saveable, SaveOptions } from "./modules/formats/save.ts";
export type { LoadPointsOptions } from "./modules/formats/table/point_table.ts";
export type { LoadTransformOptions } from "./modules/formats/transforms/load_transform.ts";

export type { Panel, PanelMember, PanelRow } from "./modules/display/panel.ts";
export type { PlotOptions } from "./modules/display/plot/options.ts";
export type { ReportOptions } from "./modules/report/report.ts";
export type { ShowOptions, ShowStyle, Thing } from "./modules/display/things.ts";

installWrapperMethods();
watchFileReads();
installDisplayHooks();
