// A smoothing pass finds each node's step, and then moves it. A node may move once its neighbours
// have their steps. So `beginPass` moves most blocks while they are still in the cache, and
// `endPass` moves those with neighbours in another chunk.
import { BLOCK, END, GROUPS, Mesh, OWN, TRIPLE_BYTES, TURN_BYTES } from "./mesh";

export { findNeighbours, gatherSides } from "./neighbours";

/**
 * Finds the step from each triple to the mean of its neighbours', and stores it or adds a multiple.
 * All nodes have `count` neighbours, from 4 to 8; or any number, if that is 0. Deno checks each
 * access to memory, so numbers are read in pairs.
 */
@inline
function stepGroup(
  count: i32,
  turn: usize,
  last: usize,
  from: usize,
  to: usize,
  adds: bool,
  factor: f64,
): void {
  for (const factors = f64x2.splat(factor); turn < last; turn += TURN_BYTES) {
    const ownAndFirst = load<u64>(turn, OWN), own = u32(ownAndFirst), list = u32(ownAndFirst >> 32);
    const length = count ? count : i32(load<u32>(turn, END) - list >> 2);
    const ownXY = v128.load(from + own), ownZ = load<f64>(from + own, 16);
    let xy = f64x2.splat(0), z = 0.0;
    if (count) {
      const first = load<u64>(list), second = load<u64>(list, 8);
      xy = plusTwoXY(xy, from, first, ownXY), z = plusTwoZ(z, from, first, ownZ);
      xy = plusTwoXY(xy, from, second, ownXY), z = plusTwoZ(z, from, second, ownZ);
      if (count >= 6) {
        const third = load<u64>(list, 16);
        xy = plusTwoXY(xy, from, third, ownXY), z = plusTwoZ(z, from, third, ownZ);
      }
      if (count == 8) {
        const fourth = load<u64>(list, 24);
        xy = plusTwoXY(xy, from, fourth, ownXY), z = plusTwoZ(z, from, fourth, ownZ);
      }
      if (count & 1) {
        const other = from + load<u32>(list + 4 * (count - 1));
        xy = plusXY(xy, other, ownXY), z = plusZ(z, other, ownZ);
      }
    } else {
      for (let at = list; at < list + 4 * length; at += 4) {
        const other = from + load<u32>(at);
        xy = plusXY(xy, other, ownXY), z = plusZ(z, other, ownZ);
      }
    }
    if (length) xy = f64x2.div(xy, f64x2.splat(length)), z /= f64(length);
    v128.store(to + own, adds ? f64x2.add(v128.load(to + own), f64x2.mul(factors, xy)) : xy);
    store<f64>(to + own, adds ? load<f64>(to + own, 16) + factor * z : z, 16);
  }
}

@inline
function plusXY(sum: v128, other: usize, own: v128): v128 {
  return f64x2.add(sum, f64x2.sub(v128.load(other), own));
}

@inline
function plusZ(sum: f64, other: usize, own: f64): f64 {
  return sum + (load<f64>(other, 16) - own);
}

@inline
function plusTwoXY(sum: v128, from: usize, pair: u64, own: v128): v128 {
  return plusXY(plusXY(sum, from + u32(pair), own), from + u32(pair >> 32), own);
}

@inline
function plusTwoZ(sum: f64, from: usize, pair: u64, own: f64): f64 {
  return plusZ(plusZ(sum, from + u32(pair), own), from + u32(pair >> 32), own);
}

/** With `else`, the optimiser would merge these loops into one that branches. */
@inline
function towardNeighbours(
  mesh: Mesh,
  first: u32,
  end: u32,
  from: usize,
  to: usize,
  adds: bool,
  factor: f64,
): void {
  let turn = mesh.turns + TURN_BYTES * first;
  for (let group = GROUPS * (first / BLOCK); turn < mesh.turns + TURN_BYTES * end; group++) {
    const last = load<u32>(mesh.groups + 4 * group), count = group % GROUPS;
    if (count == 4) stepGroup(4, turn, last, from, to, adds, factor);
    if (count == 5) stepGroup(5, turn, last, from, to, adds, factor);
    if (count == 6) stepGroup(6, turn, last, from, to, adds, factor);
    if (count == 7) stepGroup(7, turn, last, from, to, adds, factor);
    if (count == 8) stepGroup(8, turn, last, from, to, adds, factor);
    if (count < 4 || count > 8) stepGroup(0, turn, last, from, to, adds, factor);
    turn = last;
  }
}

function findSteps(mesh: Mesh, block: u32): void {
  towardNeighbours(mesh, block, min(mesh.nodes, block + BLOCK), mesh.values, mesh.steps, false, 0);
}

/**
 * By a multiple of its step or, if `ofSteps`, of the step from that to the mean of its neighbours'.
 */
function move(mesh: Mesh, block: u32, ofSteps: bool, factor: f64): void {
  const values = mesh.values, steps = mesh.steps, end = min(mesh.nodes, block + BLOCK);
  if (ofSteps) return towardNeighbours(mesh, block, end, steps, values, true, factor);
  for (let at = TRIPLE_BYTES * block; at < TRIPLE_BYTES * end; at += 8) {
    store<f64>(values + at, load<f64>(values + at) + factor * load<f64>(steps + at));
  }
}

function staysWithin(mesh: Mesh, block: u32, first: u32, end: u32): bool {
  const reach = mesh.reaches + 8 * (block / BLOCK);
  return load<u32>(reach) >= first && load<u32>(reach, 4) < end;
}

export function beginPass(mesh: Mesh, first: u32, end: u32, ofSteps: bool, factor: f64): void {
  for (let block = first, waiting = first; block < end; block += BLOCK) {
    findSteps(mesh, block);
    for (; waiting <= block; waiting += BLOCK) {
      if (staysWithin(mesh, waiting, first, min(end, block + BLOCK))) {
        move(mesh, waiting, ofSteps, factor);
      } else if (staysWithin(mesh, waiting, first, end)) break;
    }
  }
}

export function endPass(mesh: Mesh, first: u32, end: u32, ofSteps: bool, factor: f64): void {
  for (let block = first; block < end; block += BLOCK) {
    if (!staysWithin(mesh, block, first, end)) move(mesh, block, ofSteps, factor);
  }
}
