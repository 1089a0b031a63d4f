// The halves of a smoothing pass, each for the nodes from `first` up to `end`.
import { END, Mesh, OWN, TRIPLE_BYTES, TURN_BYTES } from "./mesh";

export { findNeighbours, gatherSides } from "./neighbours";

/** Finds the step from each triple to the mean of its neighbours'. Stores it, or adds a multiple. */
@inline
function towardNeighbours(mesh: Mesh, first: u32, end: u32, from: usize, to: usize, adds: bool, factor: f64): void {
  const last = mesh.turns + TURN_BYTES * end, factors = f64x2.splat(factor);
  for (let turn = mesh.turns + TURN_BYTES * first; turn < last; turn += TURN_BYTES) {
    // Deno checks each access to memory, so numbers are read in pairs.
    const ownAndFirst = load<u64>(turn, OWN), own = u32(ownAndFirst), stop = load<u32>(turn, END);
    let at = u32(ownAndFirst >> 32), xy = f64x2.splat(0), z = 0.0;
    if (at < stop) {
      const count = f64(i32(stop - at >> 2));
      const ownXY = v128.load(from + own), ownZ = load<f64>(from + own, 16);
      if (stop - at & 4) {
        const other = from + load<u32>(at);
        xy = f64x2.add(xy, f64x2.sub(v128.load(other), ownXY));
        z += load<f64>(other, 16) - ownZ;
        at += 4;
      }
      for (; at < stop; at += 8) {
        const pair = load<u64>(at), a = from + u32(pair), b = from + u32(pair >> 32);
        xy = f64x2.add(f64x2.add(xy, f64x2.sub(v128.load(a), ownXY)), f64x2.sub(v128.load(b), ownXY));
        z = z + (load<f64>(a, 16) - ownZ) + (load<f64>(b, 16) - ownZ);
      }
      xy = f64x2.div(xy, f64x2.splat(count));
      z /= count;
    }
    v128.store(to + own, adds ? f64x2.add(v128.load(to + own), f64x2.mul(factors, xy)) : xy);
    store<f64>(to + own, adds ? load<f64>(to + own, 16) + factor * z : z, 16);
  }
}

export function findSteps(mesh: Mesh, first: u32, end: u32): void {
  towardNeighbours(mesh, first, end, mesh.values, mesh.steps, false, 0);
}

/** Moves each node by a multiple of the step from its own step to the mean of its neighbours'. */
export function moveByStepsOfSteps(mesh: Mesh, first: u32, end: u32, factor: f64): void {
  towardNeighbours(mesh, first, end, mesh.steps, mesh.values, true, factor);
}

export function moveBySteps(mesh: Mesh, first: u32, end: u32, factor: f64): void {
  const values = mesh.values, steps = mesh.steps;
  for (let at = TRIPLE_BYTES * first; at < TRIPLE_BYTES * end; at += 8) {
    store<f64>(values + at, load<f64>(values + at) + factor * load<f64>(steps + at));
  }
}
