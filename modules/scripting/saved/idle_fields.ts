/**
 * Fields that saved networks hold and Fieldbook's modules lack, but that no result or picture here
 * would depend on. Reporting them would bury the few that matter.
 *
 * @module
 */
import { isIdleByPattern } from "./idle_patterns.ts";

/** State of panels and windows, snapshots, OpenGL settings, and values that MeVisLab computed. */
const WITH_ANY_VALUE: Record<string, string> = {
  "": `selectedTab outputTabSelected taskVerboseLogging forwardRepaintNotifications
    forwardSelectionNotifications listenToFinishingNotifications listenToRepaintNotifications
    listenToSelectionChangedNotifications editable usePolygonOffset`,
  Diagram2D: `antiAlias autoBorderH autoBorderV borderH borderV button1 button2 button3 shift ctrl
    alt curveSelection maskValid mousePosValid mousePosX mousePosY selectedCurve selectedPoint
    selectedSeries selectedSeriesGlobal selectionTolerance`,
  LocalImage: "localname",
  SoExaminerViewer: `animationEnabled antialiasing antialiasingNumPasses autoIncreaseFile
    autoRedrawWhenRecording autoUpdateML border cursor enableKeyCommands externalCamera feedback
    feedbackSize forceRedrawOnInteraction frameRate frameRateAvi grabKeyFocus inputDevicesList
    interactiveDrawStyle isCameraStored mouseInteraction numSamples outputAviFile outputSnapshotFile
    outputSnapshotFileWritten perspective popupMenuEnabled recordRotation rotationAngle rotationAxis
    rotationCurrentStep rotationSteps saveCamera showSnapshotWithShell snapCount snapshotFormat
    status stereoOffset storeCurrentState useSampleBuffers userSettingOrientation viewAllFlag
    wheelRotationEnabled wheelZoomEnabled writeSnapshot`,
  SoLUTEditor: `allowNewPoints alphaLineColor alphaLineWidth backgroundColor borderColor
    colorEditorHeight colorIsValid currentColor currentIndex currentOpacity currentPosition
    drawColoredMarkers histogramColor marginColor markerColor markerRadius newRangeMax newRangeMin
    newRangeMode opacityIsValid rangeInfo selectedMarkerColor selectedMarkerRadius
    selectedTriangleSize showAlphaEditor showColorEditor snapMarkerRadius triangleSize
    updateLutWhileDragging useAntiAliasing viewMax viewMin viewRangeInfo`,
  SoPostEffectMainGeometry: `auxiliaryBufferName auxiliaryBufferType colorBufferName depthBufferName
    emissiveBufferName forceEmissiveBuffer forceNormalBuffer normalBufferName writeAuxiliaryBuffer`,
  SoPostEffectRenderer: "debugPixels debugProfiling debugTempBuffers enableStencilBuffers",
  SoWEMDiagnosis: "hitFaceEntryNum",
  // The renderer's own edge, node and box settings seem to count only if an `overwrite…` switch is on.
  SoWEMRenderer: `autoApply autoClear autoUpdate boundingBoxColor boundingBoxMode cachePatches
    cursorShape drawBoundingBoxes drawEdges drawNodes edgeColor highlightColor highlightIntensity
    interactionProviderID lineWidth maxWEMPatchIndex nodeColor nodeRenderingMode performPreHitTest
    pointSize primitiveValueListAlphaValid primitiveValueListValid primitiveValueLists
    selectedPrimitiveValueAlphaList sendAdjacency useEdgeColoringMode useShapeHints`,
  View2D: `annoCoords annoCTValue annotationCol annotationFontSize annotationMode
    annotationSizeMode borderColor borderOn cineAlwaysReset cineDirection cineMode cineRepeat
    cineSpeed colorChannelSeparator enableSlicing inventorInputOn inventorOutputOn margin
    maxPrecision showColorChannelValues sliceOrigin sliceStep
    sliceZoomSynced snapToCenter standardKeys unzoomOnImageChange useManagedInteraction useShaders
    valueHighPrecision view2DExtensionsOn zoomMode`,
  WEMInfo: `curveScaleFactor description edgeLengthUnits faceAreaUnits hasEdges
    informationFieldsValid label patchType primitiveValueListUnits uniqueId`,
  WEMLoad: "loading",
};

/** By saved text, the fields that with this value ask for nothing but what happens anyway. */
const WITH_VALUE: Record<string, string> = {
  FALSE: `addEdgesToNearestNodes autoApplyUserSettingOrientation clearColorBuffer drawBoundingBox
    drawBoundingBoxes drawEdges drawFaceNormals drawNodeNormals drawNodes lutUseTraceColors
    modifyAttributes onlyRenderOpaqueObjects overwriteAlphaWithPVL overwriteBoundingBoxParameters
    overwriteColorMode overwriteEdgeParameters overwriteFaceParameters overwriteNodeParameters
    stereoViewing useEdgeColoringMode useEdgeRemoval useFaceValueList useHighlightSelected`,
  TRUE: `copyInputWEMs drawAxisX drawAxisY drawFaces drawLabelsX drawLabelsY drawTicksX drawTicksY
    removePreviousWEMs show useFaceAmbientColor useFaceDiffuseColor useFaceSpecularColor`,
  "0": "subdivision",
  "0 0 0": "edgeColor",
  "1": `faceAlphaValue faceNormalScaling faceNormalsScale faceShininessValue lineWidth
    nodeNormalScaling nodeNormalsScale numSlices numXSlices pointSize slab`,
  "1 1 1": `baseColor boundingBoxColor faceNormalColor faceNormalsColor nodeColor nodeNormalColor
    nodeNormalsColor`,
  "0.0667 0.0667 0.0667": "faceSpecularColor",
  "0.267 0.267 0.267": "faceAmbientColor",
  "0.792 0.792 0.792": "faceDiffuseColor",
  "65535": "linePattern",
  "Axis Aligned": "boundingBoxMode",
  AllModifiersMask: "hitModifierKey",
  BLEND_REPLACE: "blendMode",
  General: "colorMode",
  LeftBottom: "axisRotation",
  Normal: "nodeRenderingMode",
  OVERWRITE_MODE_ALL: "parameterOverwriteMode",
  Strip: "triangulationMode",
  VIEW_AS_IS: "drawStyle",
};

/** Whether a saved field that the module lacks can be passed over in silence. */
export function isIdleField(type: string, name: string, text: string): boolean {
  const value = words(text).map((word) => /^\d\./.test(word) ? rounded(word) : word).join(" ");
  const like = type === "SoRenderArea" ? "SoExaminerViewer" : type;
  const lists = [[WITH_ANY_VALUE, ""], [WITH_ANY_VALUE, like], [WITH_VALUE, value]] as const;
  return isIdleByPattern(type, name, value) ||
    lists.some(([table, key]) => Object.hasOwn(table, key) && words(table[key]).includes(name));
}

/** MeVisLab saves single-precision numbers with digits that mean nothing. */
function rounded(word: string): number {
  return Number(Number(word).toPrecision(3));
}

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}
