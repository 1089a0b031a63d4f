/**
 * The idle fields of slice viewers, their extensions and the volume renderer, which save hundreds.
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
    defaultPathPointAlpha=1 defaultVoxelWriteMode=VOXEL_WRITE_MODULE defaultVoxelWriteValue`,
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
    "alpha=1 *lbedoMix lineStyle=SOLID planeOffset=0 planePosition",
  ],
  [/^SoTransformerDragger$/, "minDiscRotDot"],
];

/** The first pattern that fits decides; one that starts with `!` against. */
export function isIdleSceneField(type: string, name: string, value: string): boolean {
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
