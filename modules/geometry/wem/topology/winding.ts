import { type Box, boxesWithin } from "../../../math/box.ts";
import { concatenated, meanPoint } from "../../../math/statistics.ts";
import { add, scale, vectorsAt, vectorsFrom } from "../../../math/vector.ts";
import type { EdgeTable } from "../edge_table.ts";
import { listCount, pickLists, triangleLists } from "../index_lists.ts";
import { dotAt } from "../measure/size.ts";
import { computeFaceNormals, faceAreaVectors } from "../normals.ts";
import type { WEMPatch } from "../patch.ts";
import { triangulate } from "../triangulation.ts";
import { edgeUses, facesDisagree } from "./edge_uses.ts";
import { enclosedPoints } from "./enclosure.ts";

type Mesh = Pick<WEMPatch, "positions" | "faces">;

/** A shell lies in another if this many points, from all over it, do. */
const PROBES = 12;

/** Faces that hang together across manifold edges. */
interface Shell {
  readonly faces: Uint32Array;
  readonly closed: boolean;
}

interface MeasuredShell extends Shell {
  /** 0 for an open shell. */
  readonly volume: number;
  readonly box: Box;
}

/**
 * 1 for each face that is wound the wrong way. In each shell the majority is right, unless a closed
 * shell is inside out and is no cavity in a solid. Then it turns, with all that it holds.
 */
export function invertedFaces(patch: Mesh, edges: EdgeTable): Uint8Array {
  const inverted = new Uint8Array(listCount(patch.faces));
  const flip = (shell: Shell): void => shell.faces.forEach((face) => inverted[face] ^= 1);
  const found = floodShells(patch, edges, inverted);
  for (const shell of found) {
    if (2 * shell.faces.reduce((sum, face) => sum + inverted[face], 0) > shell.faces.length) {
      flip(shell);
    }
  }
  if (!found.some((shell) => shell.closed)) return inverted;

  const areaVectors = faceAreaVectors(patch.positions, patch.faces);
  const shells = found.map((shell) => measure(shell, patch, { areaVectors, inverted }));
  if (shells.every(({ volume }) => volume >= 0)) return inverted;

  const around = shellsAround(shells, patch, inverted), turns = new Int8Array(shells.length);
  const facing = (shell: number): number => turns[shell] * (shells[shell].volume < 0 ? -1 : 1);
  // A shell has more shells around it than any of those has, so this goes from the outside in.
  for (const shell of [...shells.keys()].sort((a, b) => around[a].length - around[b].length)) {
    const nearest = around[shell].toSorted((a, b) => around[b].length - around[a].length)[0];
    turns[shell] = (shells[shell].closed && turns[nearest]) || 1;
    const isInSolid = around[shell].reduce((sum, outer) => sum + facing(outer), 0) > 0;
    if (!isInSolid && facing(shell) < 0) turns[shell] *= -1;
    if (turns[shell] < 0) flip(shells[shell]);
  }
  return inverted;
}

/** For each solid shell, the shells that enclose it. Those may have holes. */
function shellsAround(shells: MeasuredShell[], mesh: Mesh, inverted: Uint8Array): number[][] {
  const around = shells.map((): number[] => []), within = boxesWithin(shells.map(({ box }) => box));
  const probes: Float64Array[] = [];
  shells.forEach(({ box, faces, volume }, outer) => {
    const inner = within(box).filter((shell) => {
      const size = Math.abs(shells[shell].volume);
      return size > 0 && (volume === 0 || size < Math.abs(volume));
    });
    if (inner.length === 0) return;
    const points = inner.map((shell) => probes[shell] ??= probesOf(shells[shell], mesh, inverted));
    const inside = enclosedPoints(
      mesh.positions,
      pickLists(mesh.faces, faces),
      concatenated(Float64Array, points),
    );
    inner.forEach((shell, i) => {
      if (!inside.subarray(PROBES * i, PROBES * (i + 1)).includes(0)) around[shell].push(outer);
    });
  });
  return around;
}

/** Points just within a shell, so that a wall which it touches does not decide. */
function probesOf(
  shell: MeasuredShell,
  { positions, faces }: Mesh,
  inverted: Uint8Array,
): Float64Array {
  const depth = -1e-6 * Math.cbrt(shell.volume);
  return vectorsFrom(PROBES, (i) => {
    const face = shell.faces[Math.floor(i * shell.faces.length / PROBES)];
    const first = triangulate(positions, pickLists(faces, Uint32Array.of(face))).indices.slice(
      0,
      3,
    );
    const middle = meanPoint(vectorsAt(positions, first));
    const normal = computeFaceNormals(positions, triangleLists(first));
    return add(middle, scale(normal, inverted[face] ? -depth : depth));
  });
}

/** Finds the shells, and marks the faces that disagree with the first face of theirs. */
function floodShells(patch: Mesh, edges: EdgeTable, inverted: Uint8Array): Shell[] {
  const { faceEdges: { starts, items }, leftFace, rightFace } = edges;
  const uses = edgeUses(edges), disagree = facesDisagree(edges, patch);
  const queue = new Uint32Array(inverted.length), seen = new Uint8Array(inverted.length);
  const shells: Shell[] = [];
  for (let seed = 0, end = 0; seed < seen.length; seed++) {
    if (seen[seed]) continue;
    const first = end;
    let closed = true;
    seen[queue[end++] = seed] = 1;
    for (let next = first; next < end; next++) {
      const face = queue[next];
      for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
        const edge = items[corner], other = leftFace[edge] + rightFace[edge] - face;
        if (uses[edge] !== 2) closed = false;
        else if (!seen[other]) {
          seen[queue[end++] = other] = 1;
          inverted[other] = inverted[face] ^ disagree[edge];
        }
      }
    }
    shells.push({ faces: queue.subarray(first, end), closed });
  }
  return shells;
}

function measure(
  shell: Shell,
  { positions, faces: { starts, items } }: Mesh,
  { areaVectors, inverted }: { areaVectors: Float64Array; inverted: Uint8Array },
): MeasuredShell {
  const apex = items[starts[shell.faces[0]]], offset = new Float64Array(3);
  const box: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  let volume = 0, area = 0;
  for (const face of shell.faces) {
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[3 * items[corner] + axis];
        if (value < box.min[axis]) box.min[axis] = value;
        if (value > box.max[axis]) box.max[axis] = value;
        offset[axis] = value - positions[3 * apex + axis];
      }
    }
    volume += (inverted[face] ? -1 : 1) * dotAt(areaVectors, face, offset, 0) / 3;
    area += Math.sqrt(dotAt(areaVectors, face, areaVectors, face));
  }
  // A shell as flat as rounding has no inside.
  const solid = shell.closed && Math.abs(volume) > 1e-12 * area ** 1.5;
  return { ...shell, volume: solid ? volume : 0, box };
}
