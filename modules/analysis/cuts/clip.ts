import { keepingNodes, rebuildPatch, usedNodes } from "../../geometry/wem/edit/rebuild.ts";
import {
  type IndexLists,
  indicesWhere,
  joinLists,
  listCount,
  pickLists,
  triangleLists,
} from "../../geometry/wem/index_lists.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { indexRange } from "../../math/order.ts";
import { concatenated } from "../../math/statistics.ts";
import { mergePatches } from "../../geometry/wem/edit/merge.ts";
import { bodiesOf, type Body } from "./bodies.ts";
import { capOf } from "./cap.ts";
import { CutPoints } from "./cut_points.ts";
import { type CutPlane, heightOf } from "./plane.ts";
import { Section } from "./section.ts";

const BELOW = 1, ABOVE = 2;
/** As the source of a face, stands for none. */
const NO_FACE = 2 ** 32 - 1;

export interface Clipped {
  /** Those of which something is left, in their order. */
  patches: WEMPatch[];
  /** How many lines in the plane could not be capped. */
  openLines: number;
}

/** Keeps what lies below the plane, and closes the openings in it if `cap` is set. */
export function clipPatches(patches: readonly WEMPatch[], plane: CutPlane, cap: boolean): Clipped {
  const results = new Map<WEMPatch, WEMPatch>(), sharedCaps: WEMPatch[] = [];
  let openLines = 0;
  for (const body of bodiesOf(patches)) {
    const staysInPlane = levelTrianglesToKeep(body, plane);
    let firstCorner = 0;
    for (const part of body.parts) {
      results.set(part, below(part, plane, (corner) => staysInPlane.has(firstCorner + corner)));
      firstCorner += part.triangulation.indices.length;
    }
    if (!cap) continue;
    const rest = mergePatches(body.parts.map((part) => results.get(part)!));
    const lid = capOf(rest.positions, rest.faces, plane);
    const faces = triangleLists(Uint32Array.from(lid.triangles));
    openLines += lid.openLines;
    if (lid.triangles.length === 0) continue;
    if (body.parts.length > 1) {
      const faceSources = new Uint32Array(listCount(faces)).fill(NO_FACE);
      const own = withFaces(rest, faces, faceSources);
      sharedCaps.push(own.with({ id: undefined, label: "Cap", description: "" }));
    } else {results.set(
        body.parts[0],
        rebuildPatch(rest, { faces: joinLists([rest.faces, faces]) }),
      );}
  }
  const kept = patches.flatMap((patch) => results.get(patch) ?? []);
  return {
    patches: [...kept.filter((patch) => patch.getNumFaces() > 0), ...sharedCaps],
    openLines,
  };
}

/** A face in the plane stays with the solid that it bounds. Without a solid it just stays. */
function levelTrianglesToKeep({ mesh }: Body, plane: CutPlane): Set<number> {
  const section = new Section(mesh, plane), { levelCorners } = section;
  const { covered, closed } = section.solidBelow();
  const keepsAll = !closed || 3 * levelCorners.length === mesh.indices.length;
  return new Set(levelCorners.filter((_, triangle) => keepsAll || covered[triangle]));
}

/** Faces below the plane stay as they are. Those that cross it are split into triangles first. */
function below(
  patch: WEMPatch,
  plane: CutPlane,
  staysInPlane: (corner: number) => boolean,
): WEMPatch {
  const { positions, faces } = patch, { indices, faceOfTriangle } = patch.triangulation;
  const nodeCount = patch.getNumNodes(), sideOfNode = new Uint8Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const height = heightOf(plane, positions, node);
    sideOfNode[node] = height < 0 ? BELOW : height > 0 ? ABOVE : 0;
  }
  const faceAt = (corner: number): number => faceOfTriangle?.[corner / 3] ?? corner / 3;
  const sidesAt = (corner: number): number =>
    sideOfNode[indices[corner]] | sideOfNode[indices[corner + 1]] | sideOfNode[indices[corner + 2]];
  const sidesOfFace = new Uint8Array(listCount(faces));
  for (let corner = 0; corner < indices.length; corner += 3) {
    sidesOfFace[faceAt(corner)] |= sidesAt(corner) || (staysInPlane(corner) ? BELOW : ABOVE);
  }
  const split = indicesWhere(
    indices.length / 3,
    (i) => sidesOfFace[faceAt(3 * i)] === (BELOW | ABOVE),
  );

  const points = new CutPoints(positions, plane, 2 * split.length, false);
  const pieces: number[] = [], sources: number[] = [];
  for (const triangle of split) {
    const first = 3 * triangle, sides = sidesAt(first), ring: number[] = [];
    if (sides === ABOVE || (sides === 0 && !staysInPlane(first))) continue;
    for (let i = 0; i < 3; i++) {
      const from = indices[first + i], to = indices[first + (i + 1) % 3];
      if (sideOfNode[from] !== ABOVE) ring.push(from);
      if ((sideOfNode[from] | sideOfNode[to]) !== (BELOW | ABOVE)) continue;
      ring.push(
        nodeCount +
          (sideOfNode[from] === BELOW ? points.between(from, to) : points.between(to, from)),
      );
    }
    for (let i = 2; i < ring.length; i++) {
      pieces.push(ring[0], ring[i - 1], ring[i]);
      sources.push(faceAt(first));
    }
  }
  const whole = indicesWhere(sidesOfFace.length, (face) => sidesOfFace[face] === BELOW);
  if (whole.length === sidesOfFace.length) return patch;
  const faceSources = new Uint32Array(whole.length + sources.length);
  faceSources.set(whole);
  faceSources.set(sources, whole.length);
  const kept = joinLists([pickLists(faces, whole), triangleLists(Uint32Array.from(pieces))]);
  return withFaces(withPointsAsNodes(patch, points), kept, faceSources);
}

/** Appends the points as nodes that no face uses yet. */
function withPointsAsNodes(patch: WEMPatch, points: CutPoints): WEMPatch {
  const { positions, normals, colors } = patch.data, all = indexRange(points.count);
  const extended = (values: Float64Array, width: number): Float64Array =>
    concatenated(Float64Array, [values, points.valuesAt(all, values, width)]);
  return patch.with({
    positions: concatenated(Float64Array, [
      positions,
      points.positions.subarray(0, 3 * all.length),
    ]),
    normals: normals && extended(normals, 3),
    colors: colors && extended(colors, 4),
    valueLists: patch.getPrimitiveValueLists().map((list) =>
      list.primitive === "node"
        ? new PrimitiveValueList(list.getName(), extended(list.values, 1))
        : list
    ),
  });
}

/** Only the nodes that the new faces use stay. */
function withFaces(patch: WEMPatch, faces: IndexLists, faceSources: Uint32Array): WEMPatch {
  const used = usedNodes(faces, patch.getNumNodes());
  const nodes = indicesWhere(used.length, (node) => used[node] === 1);
  return rebuildPatch(patch, keepingNodes({ faces, faceSources }, nodes));
}
