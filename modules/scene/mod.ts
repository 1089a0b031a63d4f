/**
 * Open Inventor's nodes, paths, actions and events.
 *
 * @module
 */
export { type ActionTarget, SoAction } from "./graph/action.ts";
export type { ViewName } from "./view/camera.ts";
export { LUTFunction } from "./color/lut.ts";
export type { Camera } from "./draw/draw_list.ts";
export { SoNode, SoShape } from "./graph/node.ts";
export { SbList, SoPath, SoPathList } from "./graph/path.ts";
export type { SceneOptions, Style } from "./quick/style.ts";
export type { SceneSource } from "./quick/quick_scene.ts";
export { SoType, SoTypedObject } from "./graph/type_id.ts";
export type { ViewEvent, ViewFeedback } from "./view/view_event.ts";
export { ViewSession } from "./view/view_session.ts";
export { SbViewportRegion } from "./view/viewport_region.ts";

export { SoDrawStyle, SoMaterial } from "./nodes/appearance.ts";
export { SoCamera, SoOrthographicCamera, SoPerspectiveCamera } from "./nodes/cameras.ts";
export { SoExaminerViewer } from "./nodes/examiner_viewer.ts";
export { Diagram2D } from "./nodes/diagram_2d.ts";
export { View2D } from "./nodes/view_2d.ts";
export { SoGroup, SoSeparator, SoSwitch } from "./nodes/groups.ts";
export { SoBackground, SoLUTEditor } from "./nodes/lut_editor.ts";
export { So3DMarkerRenderer, SoMarkerListPointSet } from "./nodes/marker_renderers.ts";
export { SoPointSpriteRenderer } from "./nodes/point_sprite_renderer.ts";
export {
  SoPostEffectAmbientOcclusion,
  SoPostEffectMainGeometry,
  SoPostEffectRenderer,
} from "./nodes/post_effects.ts";
export { SoCube, SoSphere } from "./nodes/solids.ts";
export { SoRotation, SoScale, SoTransform, SoTranslation } from "./nodes/transforms.ts";
export { SoVertexAttribute1f, SoVertexProperty } from "./nodes/vertex_property.ts";
export { SoIndexedFaceSet, SoLineSet, SoPointSet } from "./nodes/vertex_shapes.ts";
export { SoWEMDiagnosis } from "./nodes/wem_diagnosis.ts";
export {
  SoWEMRendererEdges,
  SoWEMRendererNodes,
  SoWEMRendererNormals,
} from "./nodes/wem_extensions.ts";
export { SoWEMRenderer } from "./nodes/wem_renderer.ts";

export {
  SoDetail,
  SoFaceDetail,
  SoLineDetail,
  SoMarkerDetail,
  SoPointDetail,
} from "./pick/details.ts";
export { SoPickedPoint, SoPickedPointList } from "./pick/picked_point.ts";
export { SoRayPickAction } from "./pick/ray_pick_action.ts";

export type { SoCallback } from "./events/callback_list.ts";
export { SoEventCallback } from "./events/event_callback.ts";
export { SoButtonEvent, SoEvent, SoLocation2Event, SoMouseButtonEvent } from "./events/events.ts";
export { SoHandleEventAction } from "./events/handle_event_action.ts";
export { SoKeyboardEvent } from "./events/keyboard_event.ts";
export { SoMarkerPlacer } from "./events/marker_placer.ts";
export { GenericPointingAction } from "./events/pointing_action.ts";
export { SoSelection, type SoSelectionPickFilter } from "./events/selection.ts";
