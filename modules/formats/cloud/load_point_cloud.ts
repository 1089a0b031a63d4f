import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { colorBytes } from "../../geometry/colors.ts";
import { listCount } from "../../geometry/wem/index_lists.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { type FilePath, toPath, warnAbout } from "../io/mod.ts";
import { withoutMissingPoints } from "../mesh/patches.ts";
import { type LoadGeometryOptions, readGeometry } from "../mesh/read_geometry.ts";
import { columnsOf, merged } from "../mesh/writing.ts";
import type { LoadPointsOptions } from "../table/point_table.ts";

/**
 * Reads a cloud from a PCD, PLY or XYZ file, or the nodes of any mesh file, gzipped or not. The
 * result is in LPS. Points that are not finite are left out, with a warning.
 */
export function loadPointCloud(
  path: FilePath,
  options: LoadPointsOptions & Pick<LoadGeometryOptions, "viewerFrame"> = {},
): PointCloud {
  const file = toPath(path);
  const whole = merged(
    readGeometry(file, options, "loadPointCloud").map((data) => new WEMPatch(data)),
  );
  const patch = new WEMPatch(withoutMissingPoints(whole.data));
  const missing = whole.getNumNodes() - patch.getNumNodes();
  if (missing > 0) {
    warnAbout(file, `Left out ${missing} of ${whole.getNumNodes()} points: they are not finite`);
  }
  const columns = columnsOf(patch, "node");
  // CloudCompare puts "scalar_" before its names.
  const column = (name: RegExp): Float64Array | undefined =>
    columns.find((each) => name.test(each.name.replace(/^scalar_/i, "")))?.values;
  const { positions, normals, colors, faces } = patch.data, labels = column(/^labels?$/i);
  return new PointCloud({
    positions,
    normals: normals?.map((value) => Number.isFinite(value) ? value : 0),
    colors: colors && colorBytes(colors),
    intensity: column(/^(intensity|i)$/i),
    curvature: column(/^curvature$/i),
    labels: labels?.every((label) => label >>> 0 === label) ? new Uint32Array(labels) : undefined,
    polygons: listCount(faces) > 0 ? faces : undefined,
  });
}
