import type { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { type FilePath, toPath } from "../io/mod.ts";
import { toValueLists } from "../mesh/columns.ts";
import { noFaces } from "../mesh/list_builder.ts";
import { toColors } from "../mesh/mesh_colors.ts";
import { PLY_WRITER } from "../mesh/ply_writer.ts";
import { type SaveGeometryOptions, writeGeometry } from "../mesh/writing.ts";
import { PCD_WRITER } from "./pcd_writer.ts";

const WRITERS = new Map([[".pcd", PCD_WRITER], [".ply", PLY_WRITER]]);

/** Writes a cloud in the format that the extension names. */
export function savePointCloud(
  cloud: PointCloud,
  path: FilePath,
  options: SaveGeometryOptions = {},
): void {
  const { positions, normals, colors, intensity, curvature, labels, polygons } = cloud;
  const columns = Object.entries({
    intensity,
    curvature,
    label: labels && new Float64Array(labels),
  })
    .flatMap(([name, values]) => values ? [{ name, values }] : []);
  const patch = new WEMPatch({
    positions,
    faces: polygons ?? noFaces(),
    normals: normals ?? undefined,
    colors: colors ? toColors(new Float64Array(colors), 4, 255) : undefined,
    valueLists: toValueLists(columns),
  });
  writeGeometry([patch], toPath(path), { options, writers: WRITERS, what: "A point cloud" });
}
