// Smooths a surface whose nodes each have four neighbours, in order around them.
import { pieceOf, Surface } from "./surface";

/** More passes at once would shrink a single voxel to rounding errors. */
const PASSES_PER_ROUND = 6;
/** How far a pass moves a node towards the mean of its neighbours. */
const STEP: f32 = 0.8;

@inline
function neighbour(from: usize, links: usize, slot: u32): v128 {
  return v128.load(from + load<u32>(links + 4 * slot));
}

function relaxPositions(surface: Surface, from: usize, to: usize, step: f32): void {
  const own = f32x4.splat(1 - step), each = f32x4.splat(step / 4), neighbours = surface.neighbours;
  for (let at: u32 = 0, end = surface.nodes * 16; at < end; at += 16) {
    const links = neighbours + at;
    const sum = f32x4.add(
      f32x4.add(neighbour(from, links, 0), neighbour(from, links, 1)),
      f32x4.add(neighbour(from, links, 2), neighbour(from, links, 3)),
    );
    v128.store(to + at, f32x4.add(f32x4.mul(v128.load(from + at), own), f32x4.mul(sum, each)));
  }
}

@inline
function height(from: usize, links: usize, slot: u32): f32 {
  return load<f32>(from + (load<u32>(links + 4 * slot) >> 2));
}

function relaxHeights(surface: Surface, from: usize, to: usize, step: f32): void {
  const own: f32 = 1 - step, each = step / 4;
  for (let at: u32 = 0, end = surface.nodes * 4, links = surface.neighbours; at < end; at += 4) {
    const sum = (height(from, links, 0) + height(from, links, 1)) +
      (height(from, links, 2) + height(from, links, 3));
    store<f32>(to + at, load<f32>(from + at) * own + sum * each);
    links += 16;
  }
}

@inline
function turned(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 1, 2, 0, 3);
}

/** In each of the first three lanes. */

@inline
function dot(a: v128, b: v128): v128 {
  const product = f32x4.mul(a, b), next = turned(product);
  return f32x4.add(f32x4.add(product, next), turned(next));
}

/** Unit normals of the nodes at `from`; zero where there is none. */
export function findNormals(surface: Surface, from: usize): void {
  const normals = surface.normals, neighbours = surface.neighbours, least = f32x4.splat(1e-30);
  for (let at: u32 = 0, end = surface.nodes * 16; at < end; at += 16) {
    const links = neighbours + at;
    const u = f32x4.sub(neighbour(from, links, 0), neighbour(from, links, 2));
    const v = f32x4.sub(neighbour(from, links, 1), neighbour(from, links, 3));
    const normal = turned(f32x4.sub(f32x4.mul(u, turned(v)), f32x4.mul(turned(u), v)));
    v128.store(normals + at, f32x4.div(normal, f32x4.sqrt(f32x4.add(dot(normal, normal), least))));
  }
}

/**
 * Averages the nodes, then gives back along the normals the average of what they lost. Steps cancel
 * in that average and shrinkage does not, so even a tube of one voxel keeps its width.
 */
function smoothOnce(surface: Surface, passes: u32, step: f32): void {
  const positions = surface.positions, normals = surface.normals, relaxed = surface.spare;
  const nodes = surface.nodes;
  // The normals' array is free until they are found, and so is the positions' once heights are.
  for (let left = passes, from = positions; left > 0; left--) {
    const to = left & 1 ? relaxed : normals;
    relaxPositions(surface, from, to, step);
    from = to;
  }
  findNormals(surface, relaxed);
  for (let node: u32 = 0; node < nodes; node++) {
    const lost = f32x4.sub(v128.load(positions + 16 * node), v128.load(relaxed + 16 * node));
    v128.store32_lane(positions + 4 * node, dot(lost, v128.load(normals + 16 * node)), 0);
  }
  for (let pass: u32 = 0; pass < passes; pass++) {
    const from = positions + 4 * nodes * (pass & 1);
    relaxHeights(surface, from, positions + 4 * nodes * (~pass & 1), step);
  }
  for (let node: u32 = 0, heights = positions + 4 * nodes * (passes & 1); node < nodes; node++) {
    const rise = f32x4.mul(v128.load(normals + 16 * node), v128.load32_splat(heights + 4 * node));
    v128.store(relaxed + 16 * node, f32x4.add(v128.load(relaxed + 16 * node), rise));
  }
  surface.positions = relaxed;
  surface.spare = positions;
}

/** Afterwards no node is over half a voxel from where it began, along any axis. */
export function smooth(surface: Surface, strength: f32): void {
  const passes = <u32> ceil(strength * <f32> PASSES_PER_ROUND);
  const step = STEP * strength * <f32> PASSES_PER_ROUND / <f32> passes;
  for (let done: u32 = 0; done < passes; done += PASSES_PER_ROUND) {
    smoothOnce(surface, min<u32>(PASSES_PER_ROUND, passes - done), step);
  }
  const half = f32x4.splat(0.5);
  for (let node: u32 = 0, nodes = surface.nodes; node < nodes; node++) {
    const start = f32x4.sub(v128.load(surface.centres + 16 * node), pieceOf(surface, node).origin);
    const at = surface.positions + 16 * node;
    v128.store(
      at,
      f32x4.pmin(f32x4.add(start, half), f32x4.pmax(f32x4.sub(start, half), v128.load(at))),
    );
  }
}
