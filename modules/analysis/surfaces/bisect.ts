import { nodeDistance } from "../../geometry/wem/measure/size.ts";
import { areaOf } from "../../geometry/wem/measure/solid.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { InvalidParameterError } from "../../network/errors.ts";

const MOST_TRIANGLES = 30_000_000;

export interface Bisected extends Triangles {
  /** For each node after the given ones, the two earlier nodes that it lies between. */
  parents: Uint32Array;
  /** The given triangle that each is a part of. */
  sources: Uint32Array;
}

/** Throws if triangles with no edge over `longest` would be too many. `name` is the field to blame. */
export function checkFineness(mesh: Triangles, longest: number, name: string): void {
  if (!(longest > 0)) throw new InvalidParameterError(`${name} must be above 0, got ${longest}`);
  const expected = 6 * areaOf(mesh) / longest ** 2;
  if (expected > MOST_TRIANGLES) throw tooFine(`A ${name} of ${longest}`);
}

/**
 * Halves the longest edge of each triangle until none is over `longest`. An edge that is too long is
 * halved from both sides alike, so the parts meet without cracks.
 */
export function bisect(
  mesh: Triangles,
  longest: number,
  progress?: (share: number) => void,
): Bisected {
  let positions = mesh.positions, nodes = positions.length / 3;
  const given = nodes, parents: number[] = [], indices: number[] = [], sources: number[] = [];
  // The middles of a node's edges to lower nodes, as a chain.
  const firstMiddle: number[] = new Array(nodes).fill(-1), nextMiddle: number[] = [];
  const middleOf = (a: number, b: number): number => {
    const low = Math.min(a, b), high = Math.max(a, b);
    for (let node = firstMiddle[high]; node >= 0; node = nextMiddle[node - given]) {
      if (parents[2 * (node - given)] === low) return node;
    }
    if (3 * nodes === positions.length) {
      const old = positions;
      (positions = new Float64Array(2 * old.length)).set(old);
    }
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * nodes + axis] = (positions[3 * a + axis] + positions[3 * b + axis]) / 2;
    }
    parents.push(low, high);
    nextMiddle.push(firstMiddle[high]);
    firstMiddle.push(-1);
    return firstMiddle[high] = nodes++;
  };
  const split = (a: number, b: number, c: number, source: number): void => {
    const ab = nodeDistance(positions, a, b),
      bc = nodeDistance(positions, b, c),
      ca = nodeDistance(positions, c, a);
    if (Math.max(ab, bc, ca) <= longest) {
      indices.push(a, b, c);
      if (sources.push(source) > MOST_TRIANGLES) throw tooFine(`An edge length of ${longest}`);
    } else if (ab < bc || ab < ca) split(b, c, a, source);
    else {
      const middle = middleOf(a, b);
      split(a, middle, c, source);
      split(middle, b, c, source);
    }
  };
  for (let at = 0; at < mesh.indices.length; at += 3) {
    split(mesh.indices[at], mesh.indices[at + 1], mesh.indices[at + 2], at / 3);
    if (at % 3072 === 0) progress?.(at / mesh.indices.length);
  }
  return {
    positions: positions.slice(0, 3 * nodes),
    indices: Uint32Array.from(indices),
    parents: Uint32Array.from(parents),
    sources: Uint32Array.from(sources),
  };
}

function tooFine(what: string): InvalidParameterError {
  return new InvalidParameterError(`${what} would give over ${MOST_TRIANGLES} triangles. Raise it`);
}
