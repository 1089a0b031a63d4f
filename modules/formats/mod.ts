/** The public file functions. Each loads its formats when it is first called. @module */
import type { PointCloud } from "../geometry/cloud/point_cloud.ts";
import type { CurveList } from "../geometry/curves/curves.ts";
import type { PagedImage } from "../geometry/image/paged_image.ts";
import type { XMarkerList } from "../geometry/markers/marker_list.ts";
import type { WEM } from "../geometry/wem/wem.ts";
import { onDemand } from "../math/on_demand.ts";
import type { LoadImageOptions } from "./image/load_image.ts";
import type { FilePath } from "./io/paths.ts";
import type { LoadMarkersOptions } from "./markers/load_markers.ts";
import type { SaveMarkersOptions } from "./markers/save_markers.ts";
import type { LoadGeometryOptions } from "./mesh/read_geometry.ts";
import type { SaveGeometryOptions } from "./mesh/writing.ts";
import type { LoadPointsOptions } from "./table/point_table.ts";

const meshes = onDemand(import.meta, () => import("./mesh/load_wem.ts"));
const clouds = onDemand(import.meta, () => import("./cloud/load_point_cloud.ts"));
const markers = onDemand(import.meta, () => import("./markers/load_markers.ts"));
const images = onDemand(import.meta, () => import("./image/load_image.ts"));
const writers = onDemand(import.meta, () => import("./save.ts"));

/**
 * Reads a mesh from an STL, PLY, OBJ, OFF, VTK, VTP or MeVisLab `.wem` file, gzipped or not. The
 * result is in LPS and is named after the file. A broken file throws a `FormatError`.
 */
export function loadWEM(path: FilePath, options: LoadGeometryOptions = {}): WEM {
  return meshes().loadWEM(path, options);
}

/**
 * Reads a cloud from a PCD, PLY or XYZ file, or the nodes of any mesh file, gzipped or not. The
 * result is in LPS. Points that are not finite are left out, with a warning.
 */
export function loadPointCloud(path: FilePath, options: LoadPointsOptions = {}): PointCloud {
  return clouds().loadPointCloud(path, options);
}

/**
 * Reads markers from MeVisLab XML or `listString` text, 3D Slicer's `.fcsv` or `.mrk.json`, or a
 * table (CSV, TSV). The content decides the format. The result is in LPS millimetres.
 */
export function loadMarkers(path: FilePath, options: LoadMarkersOptions = {}): XMarkerList {
  return markers().loadMarkers(path, options);
}

/**
 * Reads NIfTI, Analyze, NRRD, MetaImage, a DICOM file or a folder of them, into LPS millimetres.
 * The content decides the format. What had to be assumed or left out is logged as a warning.
 */
export function loadImage(path: FilePath, options: LoadImageOptions = {}): PagedImage {
  return images().loadImage(path, options);
}

/**
 * Writes an object in the format that the extension names, gzipped if `.gz` follows it. Missing
 * folders are made, and a failure leaves an existing file as it was.
 *
 * | Object | Extensions |
 * | --- | --- |
 * | `WEM` | `.stl`, `.ply`, `.obj`, `.off`, `.vtp`, `.glb` |
 * | `PointCloud` | `.pcd`, `.ply` |
 * | `XMarkerList` | `.xml`, `.txt`, `.fcsv`, `.mrk.json`, `.csv`, `.tsv` |
 * | `PagedImage` | `.nii`, `.nrrd` |
 * | `CurveList` | `.csv`, `.tsv` |
 *
 * `null` is let through by the types so that a module's `object()` needs no cast; it throws.
 */
export function save(
  object: WEM | PointCloud | XMarkerList | PagedImage | CurveList | null,
  path: FilePath,
  options: SaveGeometryOptions | SaveMarkersOptions = {},
): void {
  writers().save(object, path, options);
}
