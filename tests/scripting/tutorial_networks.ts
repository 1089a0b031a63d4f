/**
 * The module types of 42 of the 60 networks in the repository MeVisLab/examples. `sample` names the
 * copy in `../shared`. Where `partly` is set, only the connections were read, and only the types
 * that Fieldbook lacked are listed.
 */
export const TUTORIALS: Record<string, { types: string; sample?: string; partly?: true }> = {
  "AnimationRecorder": {
    partly: true,
    types: `AnimationRecorder LUTLoad LUTRescale SoPathTracer SoPathTracerAreaLight
      SoPathTracerBackgroundLight SoPathTracerMaterial SoPathTracerVolume`,
  },
  "BasicFilter": { types: `Arithmetic2 LocalImage SynchroView2D` },
  "ContourExample1": {
    sample: "tutorials/ContourExample1",
    types: `CSOManager LocalImage SoCSOPolygonEditor SoCSORectangleEditor SoCSOSplineEditor
      SoCSOVisualizationSettings SoView2DCSOExtensibleEditor View2D`,
  },
  "ContourExample2": {
    types: `CSOManager CSOSliceInterpolator LocalImage SoCSOLiveWireEditor
      SoCSOVisualizationSettings SoView2DCSOExtensibleEditor View2D`,
  },
  "ContourExample3": {
    types: `CSOManager CSOSliceInterpolator LocalImage SoCSOLiveWireEditor
      SoCSOVisualizationSettings SoView2DCSOExtensibleEditor SoView2DOverlay View2D View3D
      VoxelizeCSO`,
  },
  "ContourExample4": {
    types: `CSOManager CSOSliceInterpolator CalculateVolume LocalImage SoCSOLiveWireEditor
      SoCSOVisualizationSettings SoView2DAnnotation SoView2DCSOExtensibleEditor
      SoView2DOverlay View2D View3D VoxelizeCSO`,
  },
  "ContourExample5": {
    sample: "tutorials/ContourExample5",
    types: `CSOIsoGenerator CSOManager LocalImage SoCSO3DRenderer SoCSOVisualizationSettings
      SoExaminerViewer SoView2DCSOExtensibleEditor View2D`,
  },
  "ContourExample6": { partly: true, types: `CSOLabelRenderer SoCSODistanceLineEditor` },
  "Curves": { types: `CurveCreator SoDiagram2D SoRenderArea StylePalette` },
  "DICOMRT": {
    partly: true,
    types: `CSOLabelPlacementGlobal CSOLabelRenderer DicomImport DicomImportExtraOutput
      ExtractRTStruct`,
  },
  "flightControl": {
    sample: "networks/flightControl",
    types: `GenericPointingAction SoCameraViewAll SoGroup SoInteractionMapping SoKeyGrabber
      SoPerspectiveCamera`,
  },
  "ImageMask": { sample: "tutorials/ImageMask", types: `LocalImage Mask SynchroView2D Threshold` },
  "ImageProcessingExample5": {
    sample: "tutorials/ImageProcessingExample5",
    types: `LocalImage OrthoReformat3 SoBackground SoClipPlane SoExaminerViewer SoGVRDrawOnPlane
      SoGVRVolumeRenderer SoLUTEditor SoRenderArea SoView2D Switch View2DExtensions`,
  },
  "Marker_Example1": {
    sample: "networks/Marker_Example1",
    types: `DistanceFromXMarkerList LocalImage SoView2DMarkerEditor View2D XMarkerListContainer`,
  },
  "MatplotlibBaseNetwork": { types: `Histogram LocalImage SubImage` },
  "OpenInventorExample1": {
    types: `SoBackground SoCone SoCube SoExaminerViewer SoGroup SoMaterial SoSeparator SoSphere
      SoTransform`,
  },
  "OpenInventorExample2": { types: `SoCube SoExaminerViewer SoMouseGrabber` },
  "pathtracer1": {
    partly: true,
    types: `SoBorderMenu SoMenuItem SoPathTracer SoPathTracerAreaLight SoPathTracerMaterial
      SoPathTracerMesh`,
  },
  "PathTracer2": {
    partly: true,
    types: `SoPathTracer SoPathTracerAreaLight SoPathTracerBackgroundLight SoPathTracerMaterial
      SoPathTracerVolume`,
  },
  "PathTracer3": {
    partly: true,
    types: `AnimationRecorder LUTLoad LUTRescale SoPathTracer SoPathTracerAreaLight
      SoPathTracerBackgroundLight SoPathTracerMaterial SoPathTracerVolume`,
  },
  "PostEffectTutorial": {
    sample: "networks/PostEffectTutorial",
    types: `LocalImage SoCube SoExaminerViewer SoMaterial SoPostEffectBackground
      SoPostEffectEdges SoPostEffectGlow SoPostEffectMainGeometry SoPostEffectRenderer
      SoPostEffectTransparentGeometry SoSeparator SoShaderPipeline
      SoShaderPipelineCellShading SoSphere SoToggle SoTransform SoWEMRenderer
      WEMIsoSurface`,
  },
  "RegionGrowingExample": {
    types: `CloseGap LocalImage RegionGrowing SoView2DMarkerEditor SoView2DOverlay View2D View3D`,
  },
  "SoGroupSoSeparator": {
    types: `SoCone SoExaminerViewer SoGroup SoMaterial SoSeparator SoTransform`,
  },
  "soviewportregion": { partly: true, types: `SoViewportRegion` },
  "Subtract3DObjects": {
    types: `LocalImage SoBackground SoCylinder SoExaminerViewer SoMaterial SoSeparator SoSwitch
      SoTranslation SoWEMConvertInventor SoWEMRenderer WEMIsoSurface WEMLevelSetBoolean`,
  },
  "SurfaceExample1": {
    types: `CSOManager CSOSliceInterpolator CSOToSurface LocalImage SoBackground
      SoCSOLiveWireEditor SoCSOVisualizationSettings SoExaminerViewer
      SoRenderSurfaceIntersection SoView2DCSOExtensibleEditor SoView2DScene SoWEMRenderer
      View2D VoxelizeWEM WEMIsoSurface`,
  },
  "SurfaceExample2": {
    sample: "networks/SurfaceExample2",
    types: `ConstantImage SoExaminerViewer SoView2D SoView2DAnnotation SoWEMRenderer WEMLoad
      WEMModify WEMSmooth WEMSurfaceDistance`,
  },
  "SurfaceExample3": {
    sample: "tutorials/SurfaceExample3",
    types: `SoBackground SoCoordinateSystem SoCube SoExaminerViewer SoSeparator SoTransform
      SoTransformerDragger`,
  },
  "SurfaceExample4": {
    sample: "networks/SurfaceExample4",
    types: `DecomposeVector3 SoBackground SoCube SoDraggerXYZ SoExaminerViewer SoGroup
      SoMIDraggerContainer SoMITranslate1Dragger SoMaterial SoSwitch SoWEMRenderer
      SyncVector WEMInfo WEMInitialize WEMModify`,
  },
  "SurfaceExample5": {
    sample: "networks/SurfaceExample5",
    types: `SoBackground SoExaminerViewer SoLUTEditor SoTranslate1Dragger SoWEMRenderer
      SyncVector WEMInitialize WEMLoad WEMModify WEMSubdivide WEMSurfaceDistance`,
  },
  "TutorialSummary": {
    types: `CalculateVolume CloseGap IsoSurface LocalImage RegionGrowing SoDepthPeelRenderer
      SoExaminerViewer SoGroup SoSwitch SoView2DMarkerEditor SoView2DOverlay SoWEMRenderer
      View2D`,
  },
  "TutorialSummary.zip": {
    sample: "networks/TutorialSummary",
    types: `CloseGap IsoSurface LocalImage RegionGrowing SoDepthPeelRenderer SoExaminerViewer
      SoGroup SoSwitch SoView2DMarkerEditor SoView2DOverlay SoWEMRenderer View2D`,
  },
  "viewerexample": { types: `ImageLoad View2D View3D` },
  "VisualizationExample2": {
    types: `DecomposeVector3 LocalImage SoView2DRectangle SubImage SynchroView2D`,
  },
  "VisualizationExample3": {
    sample: "tutorials/VisualizationExample3",
    types: `LocalImage SoView2DOverlay Threshold View2D`,
  },
  "VisualizationExample4": {
    sample: "tutorials/VisualizationExample4",
    types: `LocalImage SoRenderArea SoView2D SoView2DOverlay Threshold View2DExtensions`,
  },
  "VisualizationExample5": {
    sample: "tutorials/VisualizationExample5",
    types: `LocalImage SoBackground SoElapsedTime SoExaminerViewer SoGVRVolumeRenderer
      SoLUTEditor SoRotationXYZ`,
  },
  "VisualizationExample7": {
    types: `LocalImage OrthoView2D SoCameraInteraction SoViewportRegion StringUtils View3D`,
  },
  "VisualizationExample8": { partly: true, types: `GraphToVolume SoVascularSystem` },
  "VoxelCoordinates": {
    types: `ConstantImage Info LocalImage Resample3D SoBackground SoCoordinateSystem SoCube
      SoExaminerViewer SoGVRVolumeRenderer SoLineSet SoMaterial SoSeparator SoTransform
      SoVertexProperty`,
  },
  "WEMExample3b": {
    sample: "networks/WEMExample3b",
    types: `SoBackground SoExaminerViewer SoLUTEditor SoWEMBulgeEditor SoWEMRenderer
      WEMBulgeEditor WEMGenerateStatistics WEMLoad`,
  },
  "WorldCoordinates": {
    sample: "tutorials/WorldCoordinates",
    types: `ConstantImage SoCoordinateSystem SoCube SoExaminerViewer SoGroup SoMaterial
      SoTransform`,
  },
};
