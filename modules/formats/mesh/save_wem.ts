import type { WEM } from "../../geometry/wem/wem.ts";
import { type FilePath, toPath } from "../io/mod.ts";
import { GIFTI_WRITER } from "./gifti_writer.ts";
import { GLB_WRITER } from "./glb_writer.ts";
import { OBJ_WRITER } from "./obj_writer.ts";
import { OFF_WRITER } from "./off_writer.ts";
import { PLY_WRITER } from "./ply_writer.ts";
import { STL_WRITER } from "./stl_writer.ts";
import { VTP_WRITER } from "./vtp_writer.ts";
import { type SaveGeometryOptions, writeGeometry } from "./writing.ts";

const MESH_WRITERS = new Map([
  [".stl", STL_WRITER],
  [".ply", PLY_WRITER],
  [".obj", OBJ_WRITER],
  [".off", OFF_WRITER],
  [".vtp", VTP_WRITER],
  [".glb", GLB_WRITER],
  [".gii", GIFTI_WRITER],
]);

/** Writes a mesh in the format that the extension names. */
export function saveWEM(wem: WEM, path: FilePath, options: SaveGeometryOptions = {}): void {
  writeGeometry(wem.patches, toPath(path), { options, writers: MESH_WRITERS, what: "A mesh" });
}
