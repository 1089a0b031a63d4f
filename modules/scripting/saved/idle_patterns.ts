/**
 * The idle fields of the modules that save dozens: viewers, editors, contours and some filters.
 * A `*` stands for any letters, and `=` limits a name to the value that asks for nothing.
 *
 * @module
 */

const FAMILIES: [type: RegExp, fields: string][] = [
  [
    /^(So)?(Ortho|Synchro)?View2D/,
    `annotation*Col* annotationFontSize border* cine* fixZOn wants*Events ignoreHandledEvents
    setEventHandled createNewMode renderOnSlab clipToSlice lutPrecision maxTimePoint snapToCenter*
    useManagedInteraction useRelativeLUTIfNoInputImage scaleLUTForNewImage computeLUTOnImageChange
    *InventorInputOn background*`,
  ],
  [
    /^SoView2D(Overlay|OverlayMPR|Annotation|Scene|CSOExtensibleEditor|Position|Rectangle)$/,
    "editingOn color selectionTolerance needsValidVoxel button* shift control alt",
  ],
  [
    /^So(View2D|CSO)/,
    "interactionProviderID cursorShape* *Cursor autoApply *Anti* *Shadow* shadow*",
  ],
  [
    /^SoView2D$/,
    `viewerId sliceStep keepSlicesInView lowerLeft upperRight margin spacing sliceZoomSynchronized
    zoom* minSliceZoomKeyboard sliceOrigin *iewingCenter unzoomOnImageChange standardKeys* cacheMode
    passHandledFlagToInventor sliceAlign* useShaders invertKey* overrideAspectRatioValue enableZ*
    clipBackgroundToImage deletingEnabled handle*Events devicePixelSize applyLut=TRUE alphaFactor=1
    reverseExtensionDrawingOrder=FALSE overrideAspectRatio=FALSE`,
  ],
  [
    /^View2DExtensions$/,
    `anno* *Mouse* mouseGrabberMode position* autoCenterOn lutAlpha* lutSetDefaultOnce maxPrecision
    valueHighPrecision showColorChannelValues colorChannelSeparator slicerOn=TRUE zoomOn=TRUE
    panOn=TRUE lutOn=TRUE lutColorFactor=1,1,1`,
  ],
  [
    /^SynchroView2D$/,
    "disconnectOnHide drawCurrentPos=FALSE showCurrentPos=FALSE synchZooming=TRUE synchTiming=TRUE",
  ],
  [/^SoView2DOverlay/, "cacheTextures useWorldCoords"],
  [
    /^SoView2DAnnotation$/,
    `*rientation* *Ruler* ruler* showTechnicalInfo showAnnotation *FontSize annotationCT* annotationMR*
    short* abreviate* fontWidthDummyString target* margin* drawBackgroundBox`,
  ],
  [
    /^SoView2DMarkerEditor$/,
    `maskValid *IconFile icon* actOnReleaseOnly text* cutText maxNumberOfLines vectorArrow current*Index
    vectorLineWidth depthVectorDrawMode selectionBoxesForCurrentOnly cooperative ownsList action*
    upToDate minimumAlpha drawMarkerShapesWithLines alwaysPerformHitTest highlightSelection
    newCurrentTimePoint showTextOnlyForSelectedMarker selectiveDrawing=FALSE
    useVectorLengthAsMarkerSize=FALSE overwriteCurrentTimePoint=FALSE
    depthVisibilityMode=DEPTH_IN_SLICES`,
  ],
  [
    /^SoView2DCSOExtensibleEditor$/,
    `update* enableRemoveAll allowSelection* keyCommandsEnabled=TRUE always*CSOs=FALSE
    interactOnlyWithSelectedCSO=FALSE renderCSOsOnImagesDependingOnCreationMode=ON_ALL_IMAGES`,
  ],
  [
    /^SoCSO\w+Editor$/,
    `pointDensityMode densityFactor shouldMoveOnlyGrabbedSide=FALSE shouldCloseFreehandOnRelease=TRUE
    doubleClickMode=CSO_SPLINE_EDITOR_DOUBLE_CLICK_FINISH
    moduleCreator* *ointerPosition* shouldEmptyGroupBeforeGenerating addCSOToGroupId defaultSeedPoint*
    allowSeedPointInteraction=TRUE defaultPathPointStyle=PATH_POINTS_STYLE_SOLID
    defaultPathPointAlpha=1 defaultVoxelWriteMode=VOXEL_WRITE_MODULE defaultVoxelWriteValue
    doubleClickMode=CSO_EDITOR_DOUBLE_CLICK_FINISH neighborhoodMode=CSO_LIVE_WIRE_8_NEIGHBORHOOD
    inputImageIsCostImage=FALSE`,
  ],
  [
    // Its many styles count only while one of its switches is on, and that is then reported.
    /^SoCSOVisualizationSettings$/,
    `should*=FALSE overwrite*=FALSE shouldOverwriteSelectionSettings !should* !overwrite*
    pathPointsOnSliceLineStyle=PATH_POINTS_STYLE_SOLID !pathPointsOnSliceLineStyle *`,
  ],
  [
    /^SoCSO3DRenderer$/,
    `highlightSelectedGroups useRenderTimeDelay timerDelay* stylePaletteUseIndexAs performPreHitTest
    provideVertexProperties useStylePalette=FALSE useLUT=FALSE enableSelection=FALSE`,
  ],
  [
    /^SoGVRVolumeRenderer$/,
    `*Caching *Culling autoLoad *Quality* *SamplingRate octree* maxTimePoint force8bit filterLut zbuffer
    sizeOutput* incrementalUpdate staticRendering* rayCast* enhancementAlphaMix selection* material*
    light* reduceLighting* useWorldCoords drawOnPlanes=TRUE blendMode=Blend *Enhancement=FALSE
    toneShading=FALSE !*Enhancement !toneShading *Enhancement* toneShading*`,
  ],
  [/^SoCoordinateSystem$/, "*FontAlpha=1 *Shadow* fontSize *Offset* arrowLengthFactor"],
  [
    /^SoDepthPeelRenderer$/,
    "useStencilBuffer opaqueBackgroundPass sceneDepthCompare debugLayers simulatedAlpha=1",
  ],
  [
    /^SoRenderSurfaceIntersection$/,
    "alpha=1 *lbedoMix lineStyle=SOLID lineStyleScale planeOffset=0 planePosition useG*",
  ],
  [/^SoTransformerDragger$/, "minDiscRotDot"],
  [/^SoMI/, "interactionProviderID cursorShape *Caching *Culling"],
  [
    /^(So)?WEMBulgeEditor$/,
    `interactionProviderID cursorShape* dragMode=DRAG_LOCAL dragModifierKey=NoModifier
    influenceRadius* m*InfluenceRadius useMinMaxInfluenceRadius=FALSE primitiveValueLists mouseLeaves*`,
  ],
  [
    /^SoPostEffect(Background|TransparentGeometry)$/,
    "*ufferName layers mode useOcclusionQuery useTextureBuffer useInputDepthBuffer=TRUE writeTo*=FALSE",
  ],
  [/^StylePalette$/, "current* antiAlias* name*= reservedEntries=0"],
  [
    /^SoDiagram2D$/,
    `*Font* *Zoom* zoom* *ChildrenExtensions change*=FALSE curve*Highlighted reorder* *order* antiAlias
    scale*=1 axisRotation=AXIS_ROTATION_LEFT_BOTTOM drawGrid=FALSE gridColor drawLegend=TRUE
    legendPlacement tickMinDistance areaOpacity lineOpacity=1 stylePaletteMode=STYLE_PALETTE_INDEX`,
  ],
  [
    // A group's default style counts only while its `Use` switch is on.
    /^CSOManager$/,
    `update*Tree *TreeView *TabSelected select* numSelected* num*dos *ndo* *Notification *Debug
    *Handling groupDefaultUse*=FALSE !groupDefaultUse* *State=TRUE !*State *AddUniqueId*=FALSE
    *UniqueIdFormat *DefaultLabel= *DefaultDescription= groupDefault*Point* groupDefaultVoxelWrite*
    groupDefaultNumMaximumCSOs=0`,
  ],
  [
    /^CSO(IsoGenerator|SliceInterpolator)$/,
    `id addCSOToGroupMode=AddToGroupByLabel addCSOToGroupWithId pathPointStyle=LineStyleSolid
    pathPointAlpha=1 seedPoint* voxelWriteMode=VoxelWriteModeModule voxelWriteValue allowUndo
    sendCSOEvents autoDescription useSmooth=FALSE numSmoothPasses smoothFactor smoothRange
    reduceCSOsToOnlyOneSeedPoint startCondition=Always ensureClockwiseOrientation=FALSE
    emptyGroupBeforeGeneration=FALSE sliceOrientation=SliceOrientationXY removeOriginalCSOs=FALSE
    handleSlicesWithOriginalCSOs=OriginalSliceHandlingSkip`,
  ],
  [/^CSOToSurface$/, "adaptivity=0"],
  [
    /^RegionGrowing$/,
    `initStackSizeTweak prohibitInputScalingTweak incrementalUpdateMode internalAccuracy
    showPartialResults calcBoundaryOverlap=FALSE
    unitType=UnitTypeGrayValue autoUpdateUnitType=FALSE stretchOutputOverTime=FALSE additionalSeedType
    autoSelectHigherCoords=TRUE *Coord=0 showOuterBoundariesOnly=FALSE upperVolumeLimit_ml
    enableUpperVolumeLimit=FALSE`,
  ],
  [
    /^(CloseGap|Morphology|Convolution)$/,
    `referenceExtentMode=Overlap interval*ForFiltering useIntervalOfVoxelsForFiltering=FALSE
    internalKernel=CloseGap sensitivity`,
  ],
  [
    /^(Mask|Arithmetic2)$/,
    "outputImageSize=InvalidateOutputIfSizesDiffer blending autoReplicate=FALSE",
  ],
  [/^WEMSubdivide$/, "localSubdivision=FALSE localSubdivisionPVL*"],
  [
    /^WEMGenerateStatistics$/,
    "pvlsArePersistent newNodePVLMinValue=0 newNodePVLMaxValue=1 *Units=mm *Units=mm2",
  ],
  [/^Switch$/, "numberOfInputs"],
  [
    /^ImageLoad$/,
    "planarConfig=Contiguous pageSizeHint suppressErrorLog enableCheckSumTests dicomIgnore*=FALSE",
  ],
  [/^Resample3D$/, "isotropic=FALSE filterAlways=FALSE filterAlwaysTolerance subVoxelShift=0,0,0"],
  [/^SubImage$/, "boxInput autoApplyBox=FALSE"],
  [/^(Histogram|CalculateVolume)$/, "curveType=Line curveStyle curveTitle= maxBinCount=25000000"],
  [
    /^Voxelize(WEM|CSO)$/,
    `distanceMode=VoxelDistance *andwidth surfaceThickness=1 outputClosest*=FALSE !outputClosest*
    *PVL* pvlName *ormal*`,
  ],
  [
    /^View3D$/,
    `inventor*On rendererType *SamplingRate *uality orientation* camFar camNear camProjectionType
    decoration initialCameraOrientation=CAMERA_KEEP_AS_IS lutEditorRelativeLut=FALSE
    lutEditorColorInterpolation=InterpolateRGB lutEditorAlphaFactor=1`,
  ],
  [
    /^SoView2DRectangle$/,
    `blendO* lineBlend* label* cooperative lineStyle=SOLID resetToImage=FALSE selectOutside=FALSE
    shadeExterior=0 shadeAllExterior=FALSE`,
  ],
  [/^SoMouseGrabber$/, "interactionProviderID useManagedInteraction cursorShape setWheel*=FALSE"],
  [/^SoLineSet$/, "sendAdjacency independentLines=FALSE"],
  [/^SoWEMConvertInventor$/, "*Caching *Culling convertInfo"],
  [
    /^SoWEMRenderer$/,
    `useOnlyFirstLUT renderPatchSelectionIndex=-1 *Indices=
    renderPatchSelectionMode=WEM_RENDER_PATCH_SELECT_SINGLE`,
  ],
];

/** The first pattern that fits decides; one that starts with `!` against. */
export function isIdleByPattern(type: string, name: string, value: string): boolean {
  const saved = `${name}=${value.replaceAll(" ", ",")}`;
  const patterns = FAMILIES.filter(([types]) => types.test(type)).flatMap(([, fields]) =>
    fields.split(/\s+/)
  );
  const decisive = patterns.find((pattern) =>
    new RegExp(
      `^${pattern.replace("!", "").replaceAll("*", "\\w*")}${pattern.includes("=") ? "$" : "="}`,
    ).test(saved)
  );
  return decisive !== undefined && !decisive.startsWith("!");
}
