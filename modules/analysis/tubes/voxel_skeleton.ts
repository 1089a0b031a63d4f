/** The skeleton of a mask as chains of voxels between forks and tips. @module */
import { rowsOf } from "../../geometry/contours/flat.ts";
import { arcLengths } from "../../math/spline.ts";
import type { Vec3 } from "../../math/vector.ts";
import { Flood } from "./flood.ts";
import type { Lumen } from "./lumen.ts";
import { flat, resampled } from "./polyline.ts";
import { thin } from "./thinning.ts";

export interface VoxelChain {
  /** Indices into `knots`. */
  ends: [number, number];
  /** From a voxel of the first knot to one of the second. */
  voxels: number[];
}

export interface VoxelSkeleton {
  voxels: number[];
  /** The voxels of each tip, fork or lone point. A plain ring has one knot too. */
  knots: number[][];
  chains: VoxelChain[];
}

/** A side branch stays if it is longer than `spurFactor` times the depth at its fork. */
export function voxelSkeleton(lumen: Lumen, spurFactor: number): VoxelSkeleton {
  const { mask } = lumen, solid = mask.slice();
  let voxels: number[] = [];
  for (let voxel = 0; voxel < mask.length; voxel++) if (mask[voxel]) voxels.push(voxel);
  for (let tips = farPoints(lumen, voxels);;) {
    thin(lumen, solid, voxels, tips);
    voxels = voxels.filter((voxel) => solid[voxel]);
    const skeleton = traced(lumen, solid, voxels), chainsAt = chainsByKnot(skeleton);
    const spurs = new Set(
      chainsAt.flatMap((_, knot) => spursAt(lumen, chainsAt, knot, spurFactor)),
    );
    const real = new Set(
      skeleton.knots.flatMap(([voxel], knot) =>
        chainsAt[knot].length < 2 && !spurs.has(knot) ? [voxel] : []
      ),
    );
    if (real.size === tips.size) return skeleton;
    tips = real;
  }
}

/** A chain that returns to its knot is listed there twice. */
export function chainsByKnot({ knots, chains }: VoxelSkeleton): VoxelChain[][] {
  const lists = knots.map((): VoxelChain[] => []);
  for (const chain of chains) for (const knot of chain.ends) lists[knot].push(chain);
  return lists;
}

/**
 * One voxel of each piece, and those that are further from it than all their neighbours. Every tip is
 * among them, which thinning by local rules cannot promise.
 */
function farPoints(lumen: Lumen, voxels: readonly number[]): Set<number> {
  const flood = new Flood(lumen, () => 1, 1 / 3), { costs } = flood, points = new Set<number>();
  for (const voxel of voxels) {
    if (costs[voxel] === 0) {
      flood.spread(voxel);
      points.add(voxel);
    }
    const own = costs[voxel];
    const isBehind = (offset: number): boolean =>
      offset < 0 ? costs[voxel + offset] < own : costs[voxel + offset] <= own;
    if (lumen.offsets.every(isBehind)) points.add(voxel);
  }
  return points;
}

/** The tips of the short branches at a fork. Two chains stay, so that no line loses its end. */
function spursAt(
  lumen: Lumen,
  chainsAt: VoxelChain[][],
  fork: number,
  factor: number,
): number[] {
  if (chainsAt[fork].length < 3) return [];
  const branches = chainsAt[fork].map(({ ends, voxels: given }) => {
    const voxels = ends[0] === fork ? given : given.toReversed();
    const points = voxels.map((voxel) => lumen.centerOf(voxel)), along = arcLengths(flat(points));
    // Near a blunt end the fork itself is shallow, and the ball that covers its spurs lies further in.
    const cover = voxels.reduce(
      (most, voxel, i) => Math.max(most, factor * lumen.depths[voxel] - along[i]),
      0,
    );
    return { tip: ends[0] + ends[1] - fork, length: along.at(-1)!, cover, points, along };
  });
  const cover = branches.reduce((most, branch) => Math.max(most, branch.cover), 0);
  // The corners of a flattened tube lie further out, but no notch parts them from the rest.
  const isCorner = (end: Vec3, length: number): boolean =>
    length <= 2 * cover &&
    branches.every(({ points, along }) =>
      staysInside(lumen, end, points[along.findLastIndex((way) => way <= length)])
    );
  return branches.filter(({ tip, length, points }) =>
    chainsAt[tip].length === 1 && (length <= cover || isCorner(points.at(-1)!, length))
  )
    .sort((a, b) => a.length - b.length).slice(0, branches.length - 2).map(({ tip }) => tip);
}

function staysInside(lumen: Lumen, from: Vec3, to: Vec3): boolean {
  return rowsOf(resampled(flat([from, to]), lumen.finest / 2)).every((point) =>
    lumen.depthAt(point) > 0.1 * lumen.finest
  );
}

function traced({ offsets }: Lumen, solid: Uint8Array, voxels: number[]): VoxelSkeleton {
  const steps = [...offsets], knots: number[][] = [], chains: VoxelChain[] = [];
  const links = new Map(
    voxels.map((
      voxel,
    ) => [voxel, steps.map((step) => voxel + step).filter((other) => solid[other])]),
  );
  const knotOf = new Map<number, number>(), passed = new Set<number>();
  const isFork = (voxel: number): boolean => links.get(voxel)!.length > 2;
  const tie = (first: number): void => {
    const members = [first];
    knotOf.set(first, knots.length);
    for (const voxel of members) {
      for (const other of isFork(first) ? links.get(voxel)! : []) {
        // A voxel between two of the same fork belongs to it, and is no loop.
        const joins = isFork(other) ||
          (links.get(other)!.length === 2 &&
            links.get(other)!.every((end) => knotOf.get(end) === knots.length));
        if (!joins || knotOf.has(other)) continue;
        knotOf.set(other, knots.length);
        members.push(other);
      }
    }
    knots.push(members);
  };
  const follow = (knot: number): void => {
    for (const first of knots[knot]) {
      for (const second of links.get(first)!) {
        if (passed.has(second) || (knotOf.get(second) ?? Infinity) <= knot) continue;
        const way = [first, second];
        for (let voxel = second; !knotOf.has(voxel); way.push(voxel)) {
          passed.add(voxel);
          voxel = links.get(voxel)!.find((other) => other !== way.at(-2))!;
        }
        chains.push({ ends: [knot, knotOf.get(way.at(-1)!)!], voxels: way });
      }
    }
  };
  for (const voxel of voxels) if (links.get(voxel)!.length !== 2 && !knotOf.has(voxel)) tie(voxel);
  knots.forEach((_, knot) => follow(knot));
  for (const voxel of voxels) {
    if (knotOf.has(voxel) || passed.has(voxel)) continue;
    tie(voxel);
    follow(knots.length - 1);
  }
  return { voxels, knots, chains };
}
