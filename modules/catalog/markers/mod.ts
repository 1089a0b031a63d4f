export { ExtrapolateXMarkersPolynomial } from "./extrapolate_xmarkers_polynomial.ts";
export { InterpolateXMarkerList } from "./interpolate_xmarker_list.ts";
export { MarkerStatistics } from "./marker_statistics.ts";
export { MaskToMarkers } from "./mask_to_markers.ts";
export { XMarkerListContainer } from "./xmarker_list_container.ts";
export { XMarkerListDistance } from "./xmarker_list_distance.ts";
export { XMarkerListSort } from "./xmarker_list_sort.ts";
export { XMarkerListTransformation } from "./xmarker_list_transformation.ts";
