/** Exact Boolean operations on closed meshes. @module */
import { volumeProblem } from "../../geometry/wem/measure/solid.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { selfCrossing } from "../../geometry/wem/topology/self_crossing.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import { unionOfBoxes } from "../../math/box.ts";
import { toDigits } from "../../math/digits.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { carriedOnto, gathered, type Places } from "./carry.ts";
import { withManifold } from "./manifold.ts";
import { solidsOf } from "./shells.ts";
import { frameAround, fromManifold, toManifold, type Traced } from "./transfer.ts";

export const BOOLEAN_MODES = ["Union", "Intersection", "Difference"] as const;
export type BooleanMode = typeof BOOLEAN_MODES[number];

const METHODS = { Union: "add", Intersection: "intersect", Difference: "subtract" } as const;

/** Of both inputs together. More would not fit into the library's 4 GiB. */
const MAX_TRIANGLES = 3e6;

/** Counting more would tell nothing new, and a heap of faces in one place has very many. */
const MOST_CROSSINGS = 1000;

/** A mesh without faces is the empty solid. `null` if nothing remains. */
export function combineExactly(
  first: WEM,
  second: WEM,
  mode: BooleanMode,
  warn: (text: string) => void,
): WEMPatch | null {
  const patches = [first, second].flatMap((wem) => wem.patches);
  const total = patches.reduce((sum, patch) => sum + patch.triangulation.indices.length / 3, 0);
  if (total > MAX_TRIANGLES) {
    throw new InvalidObjectError(
      `The inputs have ${total} triangles, and the limit is ${MAX_TRIANGLES}. Use WEMReducePolygons`,
    );
  }
  if (total === 0) return null;
  const meshes = [first.toTriangles(), second.toTriangles()], split = meshes[0].indices.length / 3;
  const operands = meshes.map((mesh, i) => {
    const problem = volumeProblem(mesh);
    if (problem) {
      throw new InvalidObjectError(
        `inWEM${i} is no solid: ${problem}. WEMLevelSetBoolean takes it as it is`,
      );
    }
    const solids = solidsOf(mesh, `inWEM${i}`), crossing = crossingIn(solids);
    if (crossing) {
      warn(
        `inWEM${i} runs through itself: ${crossing}. The result and its volume may be wrong there. WEMLevelSetBoolean takes it as it is`,
      );
    }
    return solids.map((solid) => ({
      ...solid,
      sources: solid.sources.map((source) => source + i * split),
    }));
  });
  const frame = frameAround(unionOfBoxes(patches.map((patch) => patch.getBoundingBox()))!);
  const mesh = withManifold((library) => {
    const [a, b] = operands.map((solids) =>
      library.Manifold.union(solids.map((solid) => toManifold(library, solid, frame)))
    );
    return fromManifold(a[METHODS[mode]](b), frame);
  });
  if (mesh.indices.length === 0) return null;
  return carriedOnto(gathered(patches), mesh, {
    ofTriangles: () => mesh.sources,
    ofNodes: () => nodeSources(mesh, split),
  });
}

/** The library unites solids that cross each other, but takes each one as it comes. */
function crossingIn(solids: readonly Traced[]): string | undefined {
  const found = solids.flatMap((solid) => selfCrossing(solid, MOST_CROSSINGS) ?? []);
  if (found.length === 0) return undefined;
  const pairs = found.reduce((sum, own) => sum + own.pairs, 0);
  const place = found[0].near.map((value) => toDigits(value, 6)).join(", ");
  return `${
    pairs < MOST_CROSSINGS ? pairs : `${MOST_CROSSINGS} or more`
  } pairs of triangles cross, one near (${place})`;
}

/** For each of the two inputs, a triangle of it that each node lies on. Seam nodes lie on both. */
function nodeSources({ positions, indices, sources }: Traced, split: number): Places[] {
  const layers = [0, 1].map(() => new Int32Array(positions.length / 3).fill(-1));
  indices.forEach((node, corner) => {
    const source = sources[Math.floor(corner / 3)];
    layers[Number(source >= split)][node] = source;
  });
  return layers.map((triangle) => ({ triangle, position: positions }));
}
