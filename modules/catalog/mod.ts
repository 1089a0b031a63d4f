/** The built-in modules. Each file exports its module under the MeVisLab type name. @module */
import { onDemand } from "../math/on_demand.ts";
import { type ModuleDefinition, offerBuiltIn } from "../network/definition.ts";

export const CATALOG = {
  ComposeMatrix: () => import("./coordinates/compose_matrix.ts"),
  ComposeRotation: () => import("./coordinates/compose_rotation.ts"),
  ComposeVector3: () => import("./coordinates/compose_vector3.ts"),
  DecomposeMatrix: () => import("./coordinates/decompose_matrix.ts"),
  DecomposeVector3: () => import("./coordinates/decompose_vector3.ts"),

  Bypass: () => import("./image/bypass.ts"),
  Info: () => import("./image/info.ts"),
  IntervalThreshold: () => import("./image/interval_threshold.ts"),
  PCLMLImageToPointCloud: () => import("./image/pcl_ml_image_to_point_cloud.ts"),
  SetWorldMatrix: () => import("./image/set_world_matrix.ts"),
  Switch: () => import("./image/switch.ts"),
  TestPattern: () => import("./image/test_pattern.ts"),
  Threshold: () => import("./image/threshold.ts"),
  WorldVoxelConvert: () => import("./image/world_voxel_convert.ts"),

  ImageLoad: () => import("./image_files/image_load.ts"),
  itkImageFileReader: () => import("./image_files/itk_image_file_reader.ts"),
  LocalImage: () => import("./image_files/local_image.ts"),

  LoadBase: () => import("./marker_files/load_base.ts"),
  SaveBase: () => import("./marker_files/save_base.ts"),

  ExtrapolateXMarkersPolynomial: () => import("./markers/extrapolate_xmarkers_polynomial.ts"),
  InterpolateXMarkerList: () => import("./markers/interpolate_xmarker_list.ts"),
  MarkerStatistics: () => import("./markers/marker_statistics.ts"),
  MaskToMarkers: () => import("./markers/mask_to_markers.ts"),
  XMarkerListContainer: () => import("./markers/xmarker_list_container.ts"),
  XMarkerListDistance: () => import("./markers/xmarker_list_distance.ts"),
  XMarkerListSort: () => import("./markers/xmarker_list_sort.ts"),
  XMarkerListTransformation: () => import("./markers/xmarker_list_transformation.ts"),

  WEMImageSliceIntensityProfile: () => import("./mesh/wem_image_slice_intensity_profile.ts"),
  WEMInfo: () => import("./mesh/wem_info.ts"),
  WEMInitialize: () => import("./mesh/wem_initialize.ts"),
  WEMIsoSurface: () => import("./mesh/wem_iso_surface.ts"),
  WEMMerge: () => import("./mesh/wem_merge.ts"),
  WEMModify: () => import("./mesh/wem_modify.ts"),
  WEMPurge: () => import("./mesh/wem_purge.ts"),
  WEMReducePolygons: () => import("./mesh/wem_reduce_polygons.ts"),
  WEMSmooth: () => import("./mesh/wem_smooth.ts"),
  WEMSurfaceDistance: () => import("./mesh/wem_surface_distance.ts"),

  LocalWEMLoad: () => import("./mesh_files/local_wem_load.ts"),
  WEMLoad: () => import("./mesh_files/wem_load.ts"),
  WEMSave: () => import("./mesh_files/wem_save.ts"),

  WEMRayIntersect: () => import("./rays/wem_ray_intersect.ts"),

  Diagram2D: () => import("./scene/diagram_2d.ts"),
  GenericPointingAction: () => import("./scene/generic_pointing_action.ts"),
  PCLToInventor: () => import("./scene/pcl_to_inventor.ts"),
  So3DMarkerRenderer: () => import("./scene/so_3d_marker_renderer.ts"),
  SoBackground: () => import("./scene/so_background.ts"),
  SoCube: () => import("./scene/so_cube.ts"),
  SoDrawStyle: () => import("./scene/so_draw_style.ts"),
  SoEventCallback: () => import("./scene/so_event_callback.ts"),
  SoExaminerViewer: () => import("./scene/so_examiner_viewer.ts"),
  SoGroup: () => import("./scene/so_group.ts"),
  SoIndexedFaceSet: () => import("./scene/so_indexed_face_set.ts"),
  SoLineSet: () => import("./scene/so_line_set.ts"),
  SoLUTEditor: () => import("./scene/so_lut_editor.ts"),
  SoMarkerListPointSet: () => import("./scene/so_marker_list_point_set.ts"),
  SoMarkerPlacer: () => import("./scene/so_marker_placer.ts"),
  SoMaterial: () => import("./scene/so_material.ts"),
  SoOrthographicCamera: () => import("./scene/so_orthographic_camera.ts"),
  SoPerspectiveCamera: () => import("./scene/so_perspective_camera.ts"),
  SoPointSet: () => import("./scene/so_point_set.ts"),
  SoPointSpriteRenderer: () => import("./scene/so_point_sprite_renderer.ts"),
  SoPostEffectAmbientOcclusion: () => import("./scene/so_post_effect_ambient_occlusion.ts"),
  SoPostEffectMainGeometry: () => import("./scene/so_post_effect_main_geometry.ts"),
  SoPostEffectRenderer: () => import("./scene/so_post_effect_renderer.ts"),
  SoRotation: () => import("./scene/so_rotation.ts"),
  SoScale: () => import("./scene/so_scale.ts"),
  SoSelection: () => import("./scene/so_selection.ts"),
  SoSeparator: () => import("./scene/so_separator.ts"),
  SoSphere: () => import("./scene/so_sphere.ts"),
  SoSwitch: () => import("./scene/so_switch.ts"),
  SoTransform: () => import("./scene/so_transform.ts"),
  SoTranslation: () => import("./scene/so_translation.ts"),
  SoVertexAttribute1f: () => import("./scene/so_vertex_attribute_1f.ts"),
  SoVertexProperty: () => import("./scene/so_vertex_property.ts"),
  SoWEMDiagnosis: () => import("./scene/so_wem_diagnosis.ts"),
  SoWEMRenderer: () => import("./scene/so_wem_renderer.ts"),
  SoWEMRendererEdges: () => import("./scene/so_wem_renderer_edges.ts"),
  SoWEMRendererNodes: () => import("./scene/so_wem_renderer_nodes.ts"),
  SoWEMRendererNormals: () => import("./scene/so_wem_renderer_normals.ts"),
  View2D: () => import("./scene/view_2d.ts"),
};

for (const [type, load] of Object.entries(CATALOG)) {
  const file = onDemand<Record<string, unknown>>(import.meta, load);
  offerBuiltIn(type, () => file()[type] as ModuleDefinition);
}
