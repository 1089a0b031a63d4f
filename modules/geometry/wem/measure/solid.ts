/** The measures that meshes and patches offer to scripts. Each is right, or throws. */
import { type Vec3, vectorAt } from "../../../math/vector.ts";
import { InvalidObjectError } from "../../../network/errors.ts";
import { unknownName } from "../../../network/suggest.ts";
import { buildEdgeTable } from "../edge_table.ts";
import { triangleLists } from "../index_lists.ts";
import { closureOf, type Triangles } from "../topology/closure.ts";
import { invertedFaces } from "../topology/winding.ts";
import { PartVolumes } from "./part_volumes.ts";
import { type Moments, momentsAbout } from "./size.ts";

/** What a centroid is the centre of: the enclosed solid, or the surface as a thin shell. */
export type CentroidKind = "volume" | "area";

export function isClosed(mesh: Triangles): boolean {
  return mesh.indices.length > 0 && closureOf(mesh).openEdges === 0;
}

/** Why a mesh with faces encloses no definite volume, and the remedy; `null` if it does. */
export function volumeProblem(mesh: Triangles): string | null {
  const { openEdges, conflictingEdges, indices } = closureOf(mesh);
  if (openEdges > 0) {
    return `the surface is open along ${openEdges} edges. Mend it with WEMPurge, and WEMModify's closeBoundaries`;
  }
  if (conflictingEdges > 0) {
    return `faces are wound against each other along ${conflictingEdges} edges. Turn them with WEMPurge`;
  }
  return hasInvertedPart({ positions: mesh.positions, indices })
    ? "some closed parts are inside out, and others are not. Turn them with WEMPurge"
    : null;
}

/** Of a closed mesh. Cavities do not count, and neither does a mesh that is wholly inside out. */
function hasInvertedPart(mesh: Triangles): boolean {
  const volumes = new PartVolumes(mesh).at(mesh.positions);
  if (!volumes.some((volume) => volume < 0) || !volumes.some((volume) => volume > 0)) return false;
  const { positions } = mesh, faces = triangleLists(mesh.indices);
  const inverted = invertedFaces({ positions, faces }, buildEdgeTable(faces, positions.length / 3));
  return inverted.includes(0) && inverted.includes(1);
}

export function areaOf(mesh: Triangles): number {
  return momentsOf(mesh, "area").area.size;
}

export function volumeOf(mesh: Triangles): number {
  const { volume } = momentsOf(mesh, "volume");
  requireVolume(mesh);
  return Math.abs(volume.size);
}

export function centroidOf(mesh: Triangles, of?: CentroidKind): Vec3 {
  const moments = momentsOf(mesh, "centroid"), kind = of ?? (isClosed(mesh) ? "volume" : "area");
  if (!Object.hasOwn(moments, kind)) throw unknownName("centroid", kind, Object.keys(moments));
  if (kind === "volume") requireVolume(mesh);
  // A solid as flat as rounding would give a centre made of rounding errors.
  const least = kind === "volume" ? 1e-12 * moments.area.size ** 1.5 : 0;
  if (Math.abs(moments[kind].size) > least) return moments[kind].center;
  throw new InvalidObjectError(`The centroid is undefined: the mesh has no ${kind}`);
}

function requireVolume(mesh: Triangles): void {
  const problem = volumeProblem(mesh);
  if (problem) throw new InvalidObjectError(`The volume is undefined: ${problem}`);
}

function momentsOf(mesh: Triangles, wanted: string): Moments {
  const undefinedBy = (cause: string): Error =>
    new InvalidObjectError(`The ${wanted} is undefined: ${cause}`);
  if (mesh.indices.length === 0) throw undefinedBy("the mesh has no faces");
  // Measuring from a node of the mesh keeps the sums exact far from the origin.
  const moments = momentsAbout(mesh, vectorAt(mesh.positions, mesh.indices[0]));
  if (Number.isFinite(moments.area.size + moments.volume.size)) return moments;
  throw undefinedBy("a face has a node that is not finite");
}
