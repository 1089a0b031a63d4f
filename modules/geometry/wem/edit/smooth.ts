import { normalizeAll } from "../../../math/vector.ts";
import type { EdgeTable } from "../edge_table.ts";
import type { IndexLists } from "../index_lists.ts";
import type { WEMPatch } from "../patch.ts";
import { edgeUses, impliedEdges, nodesOfEdges } from "../topology/edge_uses.ts";
import { volumeRestorer } from "./keep_volume.ts";

/** Bring a volume that each pass has nearly restored to its last digits. */
const FINAL_STEPS = 8;

export interface SmoothingOptions {
  /** From 0 to 1: how far a node goes toward the mean of its neighbours in one pass. */
  factor: number;
  passes: number;
  /** Takes back the part of each move that the neighbours share, which is what shrinks a shape. */
  counterShrinking: boolean;
  /** Leaves the nodes on open edges where they are. */
  keepBorder: boolean;
  /** Gives each connected part its volume back after each pass. */
  keepVolume?: boolean;
  /** Is told the share of the passes that is done. */
  progress?: (share: number) => void;
}

/** Laplacian smoothing. All nodes move at once, so their order does not matter. */
export function smoothNodes(patch: WEMPatch, options: SmoothingOptions): WEMPatch {
  const edges = impliedEdges(patch), uses = edgeUses(edges), neighbours = neighboursOf(edges);
  const border = nodesOfEdges(edges, patch.getNumNodes(), (edge) => uses[edge] === 1);
  const fixed = options.keepBorder ? border : new Uint8Array(border.length);
  const restoreVolume = options.keepVolume && options.passes > 0
    ? volumeRestorer(patch.triangles, { fixed, border })
    : undefined;
  const positions = patch.positions.slice();
  const pull = new Float64Array(positions.length);
  const pullOnPull = new Float64Array(options.counterShrinking ? positions.length : 0);
  // Half of the difference between a node's pull and its neighbours' is Vollmer's HC correction.
  const [move, factor] = options.counterShrinking
    ? [pullOnPull, -options.factor / 2]
    : [pull, options.factor];
  for (let pass = 0; pass < options.passes; pass++) {
    towardNeighbours(positions, neighbours, fixed, pull);
    if (options.counterShrinking) towardNeighbours(pull, neighbours, fixed, pullOnPull);
    addScaled(positions, move, factor);
    restoreVolume?.(positions);
    options.progress?.((pass + 1) / options.passes);
  }
  for (let step = 0; step < FINAL_STEPS; step++) restoreVolume?.(positions);
  return patch.with({ positions, normals: patch.data.normals });
}

/** In each pass, a node's normal becomes the direction half way to the mean of its neighbours'. */
export function smoothNormals(
  patch: WEMPatch,
  passes: number,
  progress?: (share: number) => void,
): WEMPatch {
  const neighbours = neighboursOf(impliedEdges(patch)), fixed = new Uint8Array(patch.getNumNodes());
  const normals = patch.normals.slice(), pull = new Float64Array(normals.length);
  for (let pass = 0; pass < passes; pass++) {
    towardNeighbours(normals, neighbours, fixed, pull);
    addScaled(normals, pull, 0.5);
    normalizeAll(normals);
    progress?.((pass + 1) / passes);
  }
  return patch.with({ normals });
}

function neighboursOf({ tail, head, nodeEdges: { starts, items } }: EdgeTable): IndexLists {
  const others = new Uint32Array(items.length);
  for (let node = 0; node + 1 < starts.length; node++) {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      others[at] = tail[items[at]] + head[items[at]] - node;
    }
  }
  return { starts, items: others };
}

/** Writes the step from each free node's triple to the mean of its neighbours' triples. */
function towardNeighbours(
  values: Float64Array,
  { starts, items }: IndexLists,
  fixed: Uint8Array,
  steps: Float64Array,
): void {
  for (let node = 0; node < fixed.length; node++) {
    const count = starts[node + 1] - starts[node], own = 3 * node;
    if (count === 0 || fixed[node]) continue;
    let x = 0, y = 0, z = 0;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const other = 3 * items[at];
      x += values[other] - values[own];
      y += values[other + 1] - values[own + 1];
      z += values[other + 2] - values[own + 2];
    }
    steps[own] = x / count;
    steps[own + 1] = y / count;
    steps[own + 2] = z / count;
  }
}

function addScaled(values: Float64Array, steps: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] += factor * steps[i];
}
