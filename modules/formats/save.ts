import { PointCloud } from "../geometry/cloud/point_cloud.ts";
import { CurveList } from "../geometry/curves/curves.ts";
import { PagedImage } from "../geometry/image/paged_image.ts";
import { XMarkerList } from "../geometry/markers/marker_list.ts";
import { WEM } from "../geometry/wem/wem.ts";
import { describe } from "../math/checks.ts";
import { checkOptions } from "../network/suggest.ts";
import { savePointCloud } from "./cloud/save_point_cloud.ts";
import { saveCurves } from "./curves/save_curves.ts";
import { saveImage } from "./image/save_image.ts";
import type { FilePath } from "./io/mod.ts";
import { saveMarkers, type SaveMarkersOptions } from "./markers/save_markers.ts";
import { saveWEM } from "./mesh/save_wem.ts";
import type { SaveGeometryOptions } from "./mesh/writing.ts";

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
  if (object instanceof WEM) return saveWEM(object, path, options);
  if (object instanceof PointCloud) return savePointCloud(object, path, options);
  if (object instanceof XMarkerList) return saveMarkers(object, path, options);
  if (object instanceof CurveList) return saveCurves(object, path, options);
  if (object instanceof PagedImage) {
    checkOptions(options, [], "save");
    return saveImage(object, path);
  }
  const hint = object === null
    ? ". An empty output has its reason in the module's statusMessage"
    : "";
  throw new TypeError(
    `save takes a WEM, PointCloud, XMarkerList, PagedImage or CurveList, got ${
      describe(object)
    }${hint}`,
  );
}
