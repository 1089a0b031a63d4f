/**
 * Open Inventor's nodes, paths, actions and events.
 *
 * @module
 */
export { type ActionTarget, SoAction } from "./graph/action.ts";
export type { ViewName } from "./view/camera.ts";
export { LUTFunction } from "./color/lut.ts";
export type { Camera } from "./draw/draw_list.ts";
export type {
  FieldProperties,
  OptionalProperties,
  SectionValues,
} from "./graph/field_properties.ts";
export { SoNode, SoShape } from "./graph/node.ts";
export { SbList, SoPath, SoPathList } from "./graph/path.ts";
export type { SceneOptions, Style } from "./quick/style.ts";
export type { SceneSource } from "./quick/quick_scene.ts";
export { SoType, SoTypedObject } from "./graph/type_id.ts";
export type { SliceHit, ViewEvent, ViewFeedback } from "./view/view_event.ts";
export { ViewSession } from "./view/view_session.ts";
export { SbViewportRegion } from "./view/viewport_region.ts";

export { SoDrawStyle, SoMaterial } from "./nodes/appearance.ts";
export { SoCamera, SoOrthographicCamera, SoPerspectiveCamera } from "./nodes/cameras.ts";
export { SoExaminerViewer } from "./nodes/examiner_viewer.ts";
export { Diagram2D, SoDiagram2D } from "./nodes/diagram_2d.ts";
export { SoGroup, SoSeparator, SoSwitch } from "./nodes/groups.ts";
export { SoBackground, SoLUTEditor } from "./nodes/lut_editor.ts";
export { So3DMarkerRenderer, SoMarkerListPointSet } from "./nodes/marker_renderers.ts";
export { SoPointSpriteRenderer } from "./nodes/point_sprite_renderer.ts";
export {
  SoPostEffectAdditionalGeometry,
  SoPostEffectAmbientOcclusion,
  SoPostEffectBackground,
  SoPostEffectMainGeometry,
  SoPostEffectRenderer,
  SoPostEffectTransparentGeometry,
} from "./nodes/post_effects.ts";
export { SoCube, SoSphere } from "./nodes/solids.ts";
export {
  SoRotation,
  SoRotationXYZ,
  SoScale,
  SoTransform,
  SoTranslation,
} from "./nodes/transforms.ts";
export { SoVertexAttribute1f, SoVertexProperty } from "./nodes/vertex_property.ts";
export { SoIndexedFaceSet, SoLineSet, SoPointSet } from "./nodes/vertex_shapes.ts";
export { SoWEMDiagnosis } from "./nodes/wem_diagnosis.ts";
export {
  SoWEMRendererEdges,
  SoWEMRendererNodes,
  SoWEMRendererNormals,
} from "./nodes/wem_extensions.ts";
export { SoWEMRenderer } from "./nodes/wem_renderer.ts";
export { SoCone, SoCylinder } from "./nodes/round_solids.ts";
export { SoToggle } from "./nodes/toggle.ts";
export { SoDepthPeelRenderer } from "./nodes/depth_peel_renderer.ts";
export { SoClipPlane } from "./nodes/clip_plane.ts";
export { SoText2 } from "./nodes/text_2.ts";
export { SoTexture2 } from "./nodes/texture_2.ts";
export { SoCoordinateSystem } from "./nodes/coordinate_system.ts";
export { SoRenderArea } from "./nodes/render_area.ts";
export { SoCameraInteraction } from "./nodes/camera_interaction.ts";
export { SoGVRDrawOnPlane, SoGVRVolumeRenderer } from "./nodes/volume_renderer.ts";
export { View3D } from "./nodes/view_3d.ts";

export {
  SoDetail,
  SoFaceDetail,
  SoLineDetail,
  SoMarkerDetail,
  SoPointDetail,
  SoSliceDetail,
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
export { SoMouseGrabber } from "./events/mouse_grabber.ts";
export { SoMIDraggerContainer, SoMITranslate1Dragger } from "./events/managed_draggers.ts";
export { BulgeSettings, SoWEMBulgeEditor } from "./events/bulge_editor.ts";
export { CurveStyles } from "./color/curve_styles.ts";
export { SoCSOLiveWireEditor } from "./contours/live_wire_editor.ts";
export { SoTranslate1Dragger } from "./events/translate1_dragger.ts";
export { SoTransformerDragger } from "./events/transformer_dragger.ts";
export { SoDragger } from "./events/dragger.ts";

export { View2D } from "./slices/view_2d.ts";
export { SoView2D } from "./slices/so_view_2d.ts";
export { View2DExtensions } from "./slices/view_2d_extensions.ts";
export { OrthoView2D } from "./slices/ortho_view_2d.ts";
export { SynchroView2D } from "./slices/synchro_view_2d.ts";
export { SoView2DOverlay, SoView2DOverlayMPR } from "./slices/overlay.ts";
export { SoView2DAnnotation } from "./slices/annotation.ts";
export { SoView2DPosition } from "./slices/position.ts";
export { SoView2DRectangle } from "./slices/rectangle.ts";
export { SoView2DScene } from "./slices/slice_scene.ts";
export { SoRenderSurfaceIntersection } from "./slices/surface_intersection.ts";
export { SoView2DMarkerEditor } from "./slices/marker_editor.ts";
export { SoView2DExtension } from "./slices/extension.ts";

export { SoCSO3DRenderer } from "./contours/renderer.ts";
export { SoView2DCSOExtensibleEditor } from "./contours/extensible_editor.ts";
export {
  SoCSOEditor,
  SoCSOPolygonEditor,
  SoCSORectangleEditor,
  SoCSOSplineEditor,
} from "./contours/editors.ts";
export { CSOVisualizationSettings } from "./contours/settings.ts";
