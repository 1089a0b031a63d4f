import { boxRadius } from "../../../math/box.ts";
import { keepingNodes, rebuildPatch } from "../edit/rebuild.ts";
import { indicesWhere, nextCorner, triangleLists } from "../index_lists.ts";
import { middleOf, nodeDistance } from "../measure/size.ts";
import type { WEMPatch } from "../patch.ts";
import {
  edgeUses,
  facesDisagree,
  impliedEdges,
  nodesOfEdges,
  pinchedNodes,
} from "../topology/edge_uses.ts";
import { CollapsingMesh } from "./collapsing_mesh.ts";
import { Quadrics } from "./quadrics.ts";

export interface ReductionOptions {
  /** The share of the triangles to remove, from 0 to 1. */
  share: number;
  /** Puts a joined node where the error is least, not in the middle of its edge. */
  optimalPlacement: boolean;
  /** The most that one collapse may turn a face, in radians. */
  greatestTurn: number;
  areaWeighted: boolean;
  valenceWeighted: boolean;
  lengthWeighted: boolean;
  /** Stops before a node gets this far from the plane of a face that it stands for. Unweighted. */
  greatestError?: number;
  /** Is told the share of the collapses that is done. */
  progress?: (share: number) => void;
}

/**
 * Collapses the edges of a patch of triangles, least quadric error first (Garland and Heckbert).
 * The topology stays, and nodes on open or otherwise irregular edges neither move nor go.
 */
export function reducePatch(
  patch: WEMPatch,
  options: ReductionOptions,
): { patch: WEMPatch; collapses: number } {
  const wanted = Math.round(options.share * patch.getNumFaces() / 2);
  if (wanted === 0) return { patch, collapses: 0 };
  const reducer = new Reducer(patch, options);
  let collapses = 0;
  for (let done = -1; done !== 0 && collapses < wanted; collapses += done) {
    options.progress?.(collapses / wanted);
    done = reducer.round(wanted - collapses);
  }
  return { patch: reducer.result(), collapses };
}

class Reducer {
  readonly #patch: WEMPatch;
  readonly #options: ReductionOptions;
  readonly #fixed: Uint8Array;
  /** 1 for a node that has moved, 2 for one that has gone. */
  readonly #fate: Uint8Array;
  readonly #mesh: CollapsingMesh;
  readonly #quadrics: Quadrics;
  /** The work is done in a unit ball around the origin. */
  readonly #center: number[];
  readonly #radius: number;
  readonly #target = new Float64Array(3);

  constructor(patch: WEMPatch, options: ReductionOptions) {
    this.#patch = patch;
    this.#options = options;
    this.#fixed = irregularNodes(patch);
    this.#fate = new Uint8Array(this.#fixed.length);
    const box = patch.getBoundingBox()!;
    const center = this.#center = middleOf(box), radius = this.#radius = boxRadius(box) || 1;
    const positions = patch.positions.map((value, i) => (value - center[i % 3]) / radius);
    this.#quadrics = new Quadrics(positions, patch.faces, options.areaWeighted);
    this.#mesh = new CollapsingMesh(positions, patch.faces.items.slice());
  }

  /** Collapses cheap edges that share no node, at most `wanted`, and tells how many. */
  round(wanted: number): number {
    const mesh = this.#mesh, { ends, order } = this.#edgesByCost();
    const leastCosine = Math.cos(this.#options.greatestTurn), target = this.#target;
    // Looking further would take dear edges while cheap ones only wait for the next round.
    let allowance = Math.min(order.length / 3, Math.max(3 * wanted, order.length / 16));
    const greatestCost = ((this.#options.greatestError ?? Infinity) / this.#radius) ** 2;
    let done = 0;
    for (let i = 0; i < order.length && allowance > 0 && done < wanted; i++) {
      const kept = ends[2 * order[i]], lost = ends[2 * order[i] + 1];
      if (!mesh.isSpent(kept) && !mesh.isSpent(lost)) {
        if (!mesh.keepsTopology(kept, lost)) continue;
        if (this.#plan(kept, lost) > greatestCost) break;
        if (!mesh.keepsFacing(lost, kept, target, leastCosine)) continue;
        if (!mesh.keepsFacing(kept, lost, target, leastCosine)) continue;
        mesh.collapse(kept, lost, target);
        this.#quadrics.assignTo(kept);
        this.#fate[kept] = this.#fixed[kept] ? 0 : 1;
        this.#fate[lost] = 2;
        done++;
      }
      allowance--;
    }
    mesh.nextRound();
    return done;
  }

  result(): WEMPatch {
    const mesh = this.#mesh, fate = this.#fate;
    const positions = this.#patch.positions.map((value, i) =>
      fate[Math.floor(i / 3)] === 1 ? mesh.positions[i] * this.#radius + this.#center[i % 3] : value
    );
    const rebuild = { faces: triangleLists(mesh.corners), faceSources: mesh.sources };
    const kept = indicesWhere(fate.length, (node) => fate[node] !== 2);
    const moved = this.#patch.with({ positions, normals: this.#patch.data.normals });
    return rebuildPatch(moved, keepingNodes(rebuild, kept));
  }

  /** Each edge with a free node, as the node to keep and the node to lose. */
  #edgesByCost(): { ends: Uint32Array; order: Uint32Array } {
    const { corners } = this.#mesh, fixed = this.#fixed;
    const ends = new Uint32Array(corners.length), costs = new Float32Array(corners.length >> 1);
    let count = 0;
    for (let corner = 0; corner < corners.length; corner++) {
      const a = corners[corner], b = corners[nextCorner(corner)];
      if (a > b || (fixed[a] && fixed[b])) continue;
      const kept = ends[2 * count] = fixed[b] ? b : a, lost = ends[2 * count + 1] = a + b - kept;
      costs[count++] = this.#plan(kept, lost);
    }
    return { ends, order: roughOrder(costs.subarray(0, count)) };
  }

  /** Sets the target of a collapse, and returns its cost. */
  #plan(kept: number, lost: number): number {
    const mesh = this.#mesh, { positions } = mesh, target = this.#target, options = this.#options;
    const free = this.#fixed[kept] === 0, other = free ? lost : kept;
    const size = nodeDistance(positions, kept, lost);
    for (let i = 0; i < 3; i++) {
      target[i] = (positions[3 * kept + i] + positions[3 * other + i]) / 2;
    }
    this.#quadrics.choose(kept, lost);
    if (free && options.optimalPlacement) this.#quadrics.minimize(target, size);
    return this.#quadrics.errorAt(target, size) * (options.lengthWeighted ? size : 1) *
      (options.valenceWeighted ? mesh.valence(kept) + mesh.valence(lost) : 1);
  }
}

/** 1 for each node that is not surrounded by one evenly wound fan of at least three triangles. */
function irregularNodes(patch: WEMPatch): Uint8Array {
  const edges = impliedEdges(patch), uses = edgeUses(edges), disagree = facesDisagree(edges, patch);
  const pinched = pinchedNodes(edges), { starts } = edges.nodeEdges;
  const irregular = (edge: number): boolean =>
    uses[edge] !== 2 || disagree[edge] === 1 || edges.leftFace[edge] === edges.rightFace[edge];
  return nodesOfEdges(edges, patch.getNumNodes(), irregular)
    .map((flag, node) => flag | pinched[node] | Number(starts[node + 1] - starts[node] < 3));
}

/** Sorts costs that are not negative to within 1%, in one counting pass over their leading bits. */
function roughOrder(costs: Float32Array): Uint32Array {
  const words = new Uint32Array(costs.buffer, 0, costs.length);
  // Counting only over the keys that occur keeps a mesh of many small patches fast.
  let least = 0xffff, most = 0;
  for (let i = 0; i < words.length; i++) {
    least = Math.min(least, words[i] >>> 16);
    most = Math.max(most, words[i] >>> 16);
  }
  const next = new Uint32Array(Math.max(0, most - least) + 2),
    order = new Uint32Array(words.length);
  for (let i = 0; i < words.length; i++) next[(words[i] >>> 16) - least + 1]++;
  for (let key = 1; key < next.length; key++) next[key] += next[key - 1];
  for (let i = 0; i < words.length; i++) order[next[(words[i] >>> 16) - least]++] = i;
  return order;
}
