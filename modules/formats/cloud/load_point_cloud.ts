import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { indicesWhere, listAt, listCount } from "../../geometry/wem/index_lists.ts";
import { type PatchData, WEMPatch } from "../../geometry/wem/patch.ts";
import { type FilePath, toPath, warnAbout } from "../io/mod.ts";
import { colorBytes } from "../mesh/mesh_file.ts";
import { partOf } from "../mesh/patches.ts";
import { readGeometry } from "../mesh/read_geometry.ts";
import { columnsOf, merged } from "../mesh/writing.ts";
import type { LoadPointsOptions } from "../table/point_table.ts";

/**
 * Reads a cloud from a PCD, PLY or XYZ file, or the nodes of any mesh file, gzipped or not. The
 * result is in LPS. Points that are not finite are left out, with a warning.
 */
export function loadPointCloud(path: FilePath, options: LoadPointsOptions = {}): PointCloud {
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

function withoutMissingPoints(patch: PatchData): PatchData {
  const { positions, faces } = patch, count = positions.length / 3;
  const isFinite = (i: number): boolean =>
    Number.isFinite(positions[3 * i]) && Number.isFinite(positions[3 * i + 1]) &&
    Number.isFinite(positions[3 * i + 2]);
  const node = indicesWhere(count, isFinite);
  if (node.length === count) return patch;
  const face = indicesWhere(listCount(faces), (i) => listAt(faces, i).every(isFinite));
  return partOf(patch, { node, face }, new Uint32Array(count));
}
