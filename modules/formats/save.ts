import { PointCloud } from "../geometry/cloud/point_cloud.ts";
import { CSOList } from "../geometry/contours/cso_list.ts";
import { CurveData, CurveList } from "../geometry/curves/curves.ts";
import { PagedImage } from "../geometry/image/paged_image.ts";
import { XMarkerList } from "../geometry/markers/marker_list.ts";
import { isRowRecord, Table } from "../geometry/table/table.ts";
import { WEM } from "../geometry/wem/wem.ts";
import { describe } from "../math/checks.ts";
import { savePointCloud } from "./cloud/save_point_cloud.ts";
import { saveContours } from "./contours/save_contours.ts";
import { saveCurves } from "./curves/save_curves.ts";
import { saveImage, type SaveImageOptions } from "./image/save_image.ts";
import type { FilePath } from "./io/mod.ts";
import { saveMarkers, type SaveMarkersOptions } from "./markers/save_markers.ts";
import { saveWEM } from "./mesh/save_wem.ts";
import type { SaveGeometryOptions } from "./mesh/writing.ts";
import { saveTable } from "./table/save_table.ts";
import { isMatrix, saveTransform } from "./transforms/save_transform.ts";

/** What `save` writes. A list of records is saved as a table, and a 4 × 4 matrix as a transform. */
export type Saveable =
  | WEM
  | PointCloud
  | XMarkerList
  | CSOList
  | PagedImage
  | CurveList
  | CurveData
  | Table
  | readonly object[];

/** The options of the formats. */
export type SaveOptions = SaveGeometryOptions | SaveMarkersOptions;

/**
 * Writes an object in the format that the extension names, gzipped if `.gz` follows it. Missing
 * folders are made, and a failure leaves an existing file as it was. One warning names what the
 * format cannot hold.
 *
 * | Object | Extensions |
 * | --- | --- |
 * | `WEM` | `.stl`, `.ply`, `.obj`, `.off`, `.vtp`, `.glb`, `.gii` |
 * | `PointCloud` | `.pcd`, `.ply` |
 * | `XMarkerList` | `.xml`, `.txt`, `.fcsv`, `.mrk.json`, `.csv`, `.tsv`, `.vtp` |
 * | `CSOList` | `.vtp`, `.mrk.json` |
 * | `PagedImage` | `.nii`, `.nrrd`, `.seg.nrrd`, `.mha` |
 * | A matrix | `.tfm`, `.txt` |
 * | `CurveList`, `CurveData`, `Table`, a list of records | `.csv`, `.tsv` |
 *
 * `null` is let through by the types so that a module's `object()` needs no cast; it throws.
 */
export function save(
  object: Saveable | null,
  path: FilePath,
  options: SaveOptions = {},
): void {
  if (object instanceof WEM) return saveWEM(object, path, options);
  if (object instanceof PointCloud) return savePointCloud(object, path, options);
  if (object instanceof XMarkerList) return saveMarkers(object, path, options);
  if (object instanceof CurveList || object instanceof CurveData) {
    return saveCurves(object, path, options);
  }
  if (object instanceof CSOList) return saveContours(object, path, options);
  if (isMatrix(object)) return saveTransform(object, path, options);
  if (object instanceof Table) return saveTable(object, path, options);
  if (Array.isArray(object) && object.every(isRowRecord)) {
    return saveTable(Table.from(object), path, options);
  }
  if (object instanceof PagedImage) return saveImage(object, path, options as SaveImageOptions);
  const hint = object === null
    ? ". An empty output has its reason in the module's statusMessage"
    : "";
  throw new TypeError(
    `save takes a WEM, PointCloud, XMarkerList, CSOList, PagedImage, CurveList, Table or matrix, got ${
      describe(object)
    }${hint}`,
  );
}
