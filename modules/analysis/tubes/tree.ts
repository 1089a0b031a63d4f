/** From chains of voxels to smooth branches that lead away from a root. @module */
import { meanPoint, percentile } from "../../math/statistics.ts";
import { distance, type Vec3, vectorAt, vectorsAt, vectorsFrom } from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { centeredLine, type TubeLine } from "./centering.ts";
import type { End } from "./line_ends.ts";
import type { Lumen } from "./lumen.ts";
import { SkeletonEdge, SkeletonGraph, SkeletonNode } from "./skeleton_graph.ts";
import { chainsByKnot, type VoxelChain, type VoxelSkeleton } from "./voxel_skeleton.ts";

/** Each piece starts at its tip nearest to `root`, or without one at that of its widest end branch. */
export function treeOf(lumen: Lumen, skeleton: VoxelSkeleton, root?: Vec3): SkeletonGraph {
  const { knots, chains } = skeleton, chainsAt = chainsByKnot(skeleton);
  const places = knots.map((voxels) =>
    meanPoint(vectorsFrom(voxels.length, (i) => lumen.centerOf(voxels[i])))
  );
  const lines = new Map(chains.map((chain, done) => {
    reportProgress(2 + done / chains.length, 3);
    const points = chain.voxels.map((voxel) => lumen.centerOf(voxel));
    [points[0], points[points.length - 1]] = chain.ends.map((knot) => places[knot]);
    const ends = chain.ends.map((knot): End => chainsAt[knot].length > 1 ? "fixed" : "tip");
    const line = centeredLine(lumen, points, ends as [End, End], lumen.finest);
    places[chain.ends[0]] = vectorAt(line.positions, 0);
    places[chain.ends[1]] = vectorAt(line.positions, line.radii.length - 1);
    return [chain, line];
  }));

  const ranks = knots.map((_, knot) => {
    const [chain] = chainsAt[knot];
    if (root || !chain) return root ? distance(places[knot], root) : 0;
    // A lone branch has two tips, so each is judged by its own half.
    const { radii } = lines.get(chain)!, half = Math.ceil(radii.length / 2);
    return -percentile(
      chain.ends[0] === knot ? radii.subarray(0, half) : radii.subarray(-half),
      50,
    );
  });
  const isTip = (knot: number): number => Number(chainsAt[knot].length === 1);
  const nodes = new Map<number, SkeletonNode>(), edges = new Map<VoxelChain, SkeletonEdge>();
  const reach = (knot: number): SkeletonNode =>
    nodes.getOrInsert(knot, new SkeletonNode(nodes.size + 1, places[knot]));
  for (
    const first of [...knots.keys()].sort((a, b) => isTip(b) - isTip(a) || ranks[a] - ranks[b])
  ) {
    if (nodes.has(first)) continue;
    const queue: [number, SkeletonEdge | null][] = [[first, null]];
    for (const [knot, parent] of queue) {
      const start = reach(knot);
      for (const chain of chainsAt[knot]) {
        if (edges.has(chain)) continue;
        const other = chain.ends[0] + chain.ends[1] - knot, isNew = !nodes.has(other);
        const line = chain.ends[0] === knot ? lines.get(chain)! : reversed(lines.get(chain)!);
        const edge = new SkeletonEdge(edges.size + 1, line, [start, reach(other)], parent);
        edges.set(chain, edge);
        if (isNew) queue.push([other, edge]);
      }
    }
  }
  return new SkeletonGraph([...nodes.values()], [...edges.values()]);
}

function reversed({ positions, tangents, radii }: TubeLine): TubeLine {
  const order = [...radii.keys()].reverse();
  return {
    positions: vectorsAt(positions, order),
    tangents: vectorsAt(tangents, order).map((x) => 0 - x),
    radii: radii.toReversed(),
  };
}
