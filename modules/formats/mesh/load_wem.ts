import { listCount } from "../../geometry/wem/index_lists.ts";
import { computeNodeNormals } from "../../geometry/wem/normals.ts";
import { type PatchData, WEMPatch } from "../../geometry/wem/patch.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { norm } from "../../math/vector.ts";
import { type FilePath, FormatError, stemOf, toPath, warnAbout } from "../io/mod.ts";
import { withoutMissingPoints } from "./patches.ts";
import { type LoadGeometryOptions, readGeometry } from "./read_geometry.ts";

/**
 * Reads a mesh from an STL, PLY, OBJ, OFF, VTK, VTP, glTF, GIfTI, FreeSurfer or MeVisLab `.wem`
 * file, gzipped or not. The result is in LPS and is named after the file.
 * A broken file throws a `FormatError`.
 */
export function loadWEM(path: FilePath, options: LoadGeometryOptions = {}): WEM {
  const file = toPath(path);
  const read = readGeometry(file, options, "loadWEM");
  const patches = options.skipInvalidPoints ? read.map(withoutMissingPoints) : read;
  const faces = faceCount(read) - faceCount(patches);
  if (patches.some((patch, i) => patch !== read[i])) {
    warnAbout(
      file,
      `Left out the nodes that are not finite, and ${faces} of ${faceCount(read)} faces`,
    );
  }
  const wem = new WEM(
    patches.map((data) => new WEMPatch({ ...data, normals: unitNormals(data) })),
    stemOf(file),
  );
  if (wem.getNumNodes() > 0 && wem.getNumFaces() === 0) {
    throw new FormatError(
      `The file has ${wem.getNumNodes()} points but no faces. Read it with loadPointCloud`,
      { file },
    );
  }
  return wem;
}

function faceCount(patches: readonly PatchData[]): number {
  return patches.reduce((sum, { faces }) => sum + listCount(faces), 0);
}

/** Stored normals, scaled where they are not of unit length and computed where they are unusable. */
function unitNormals({ positions, faces, normals }: PatchData): Float64Array | undefined {
  let computed: Float64Array | undefined;
  for (let at = 0; normals && at < normals.length; at += 3) {
    const length = norm(normals[at], normals[at + 1], normals[at + 2]);
    if (Math.abs(length - 1) < 1e-6) continue;
    const usable = length > 0 && length < Infinity;
    for (let i = at; i < at + 3; i++) {
      normals[i] = usable
        ? normals[i] / length
        : (computed ??= computeNodeNormals(positions, faces))[i];
    }
  }
  return normals;
}
