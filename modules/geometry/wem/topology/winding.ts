import { type Box, unionOfBoxes } from "../../../math/box.ts";
import type { EdgeTable } from "../edge_table.ts";
import { dotAt } from "../measure/size.ts";
import { faceAreaVectors } from "../normals.ts";
import type { WEMPatch } from "../patch.ts";
import { edgeUses, facesDisagree } from "./edge_uses.ts";

/** Faces that hang together across manifold edges. */
interface Shell {
  readonly faces: Uint32Array;
  readonly closed: boolean;
}

interface MeasuredShell extends Shell {
  /** 0 for an open shell. */
  volume: number;
  readonly box: Box;
}

/**
 * 1 for each face that is wound the wrong way. In each shell the majority is right, unless a closed
 * shell is inside out and cannot be a cavity of the others.
 */
export function invertedFaces(patch: WEMPatch, edges: EdgeTable): Uint8Array {
  const inverted = new Uint8Array(patch.getNumFaces());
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
  const total = shells.reduce((sum, shell) => sum + shell.volume, 0);
  if (total < 0 && shells.every((shell) => shell.closed)) {
    for (const shell of shells) {
      flip(shell);
      shell.volume *= -1;
    }
  }
  const walls = unionOfBoxes(shells.filter(({ volume }) => volume >= 0).map(({ box }) => box));
  shells.filter(({ volume, box }) => volume < 0 && !contains(walls, box)).forEach(flip);
  return inverted;
}

/** Finds the shells, and marks the faces that disagree with the first face of theirs. */
function floodShells(patch: WEMPatch, edges: EdgeTable, inverted: Uint8Array): Shell[] {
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
  { positions, faces: { starts, items } }: WEMPatch,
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

function contains(outer: Box | null, inner: Box): boolean {
  return outer !== null &&
    [0, 1, 2].every((i) => outer.min[i] <= inner.min[i] && inner.max[i] <= outer.max[i]);
}
